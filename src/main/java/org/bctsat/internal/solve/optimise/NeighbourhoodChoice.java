package org.bctsat.internal.solve.optimise;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.SearchOutcome;

/** Picks the kinds of neighbourhood that have lately paid, and sizes each so that about half its searches run to their end. */
final class NeighbourhoodChoice {
    /** A kind of neighbourhood, with its present size and its recent successes per work. */
    static final class Arm {
        private final Neighbourhoods.Kind kind;
        private double size;
        private double successes = 1;
        private double work = 1;

        private Arm(Neighbourhoods.Kind kind, double size) {
            this.kind = kind;
            this.size = size;
        }

        /** The places of the variables that may change. */
        BitSet choose() {
            BitSet free = new BitSet();
            kind.choose((int) size, free);
            return free;
        }
    }

    private static final double FIRST_SIZE = 8;
    private static final double GROWTH = 1.1;

    /** A kind's record covers about its last hundred steps. */
    private static final double MEMORY = 0.99;

    private final List<Arm> arms;
    private final int variables;
    private final double exploration;
    private final SplittableRandom random;

    NeighbourhoodChoice(List<Neighbourhoods.Kind> kinds, int variables, double exploration, SplittableRandom random) {
        this.exploration = exploration;
        this.variables = variables;
        this.random = random;
        arms = kinds.stream()
                .map(kind -> new Arm(kind, Math.min(variables, Math.max(FIRST_SIZE, variables / 20.0))))
                .toList();
    }

    Arm pick() {
        if (random.nextDouble() < exploration) return arms.get(random.nextInt(arms.size()));
        double ticket = random.nextDouble()
                * arms.stream().mapToDouble(arm -> arm.successes / arm.work).sum();
        for (Arm arm : arms) {
            ticket -= arm.successes / arm.work;
            if (ticket <= 0) return arm;
        }
        return arms.get(0);
    }

    void note(Arm arm, SearchOutcome outcome, long work) {
        arm.successes = arm.successes * MEMORY + (outcome == SearchOutcome.SOLVED ? 1 : 0);
        arm.work = arm.work * MEMORY + (double) work;
        if (outcome == SearchOutcome.PAUSED) arm.size = Math.max(Math.min(2, variables), arm.size / GROWTH);
        else if (outcome == SearchOutcome.REFUTED) arm.size = Math.min(variables, arm.size * GROWTH);
    }
}
