package org.bctsat.internal.solve.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Finds the value that is likeliest to be part of a solution, by belief propagation (Pesant 2019). Each diagram and
 * each all-different counts its tuples that have a value, and weighs a tuple by what the others believe of its values.
 */
final class Beliefs {
    /** No message falls below this, so that it can be divided out again. */
    private static final double LEAST = 1e-9;

    /** Nor does a belief fall below this, or rise above its inverse. */
    private static final double TINY = 1e-100;

    /** A new message is mixed with the old in this share, or they would swing. */
    private static final double DAMPING = 0.5;

    private static final int STEPS_PER_WORK = 6;

    /** Counts the tuples of one constraint. */
    interface Counter {
        /**
         * By position and value: replaces each weight by that of the tuples with that value, less its own.
         *
         * @return the steps that it has taken
         */
        long count(double[][] weights);
    }

    /** By position and value: the literal, and what the constraint has last said of it. */
    private record Factor(Counter counter, int[][] literals, double[][] messages) {}

    private final Cdcl cdcl;
    private final BooleanTrail trail;
    private final List<Factor> factors = new ArrayList<>();
    private final Set<int[]> variables = new LinkedHashSet<>();

    /** By literal, the product of its messages, up to a factor for each variable. */
    private final double[] beliefs;

    Beliefs(Engine engine) {
        cdcl = engine.cdcl();
        trail = cdcl.trail();
        beliefs = ones(2 * trail.variables());
        engine.forEachDiagram((diagram, literals) -> add(new DiagramCounter(diagram), literals));
        for (FlatConstraint constraint : engine.flat().constraints()) {
            if (!(constraint instanceof FlatConstraint.AllDifferent distinct)
                    || !trail.isFact(LiteralCodes.of(distinct.guard()))) continue;
            List<View> items = distinct.items().stream()
                    .filter(item -> !item.isConstant()
                            && engine.integers().of(item.variable()).knownEqual() != null)
                    .toList();
            add(
                    new DistinctCounter(items),
                    items.stream()
                            .map(item -> engine.integers().of(item.variable()).equal())
                            .toArray(int[][]::new));
        }
    }

    /** One round of messages, from those of the last. */
    void update() {
        for (Factor factor : factors) {
            Interrupts.check();
            if (Stream.of(factor.literals).noneMatch(this::isOpen)) continue;
            double[][] weights = new double[factor.literals.length][];
            Arrays.setAll(weights, position -> weigh(factor.literals[position], factor.messages[position]));
            cdcl.spend(factor.counter.count(weights) / STEPS_PER_WORK);
            for (int position = 0; position < weights.length; position++)
                send(weights[position], factor.literals[position], factor.messages[position]);
        }
    }

    /** The open literal that has the highest share of its variable's belief, or {@link Literals#NONE}. */
    int likeliest() {
        int best = Literals.NONE;
        double highest = -1;
        for (int[] literals : variables) {
            int likeliest = Literals.NONE;
            double total = Double.MIN_NORMAL;
            for (int literal : literals) {
                if (!trail.isOpen(literal)) continue;
                total += beliefs[literal];
                if (likeliest == Literals.NONE || beliefs[literal] > beliefs[likeliest]) likeliest = literal;
            }
            double score = likeliest == Literals.NONE ? -1 : beliefs[likeliest] / total;
            if (score > highest) best = likeliest;
            highest = Math.max(highest, score);
        }
        return best;
    }

    /** Scales the largest to 1, which keeps long products within the range of a double. */
    static void normalise(double[] numbers) {
        double largest = Double.MIN_NORMAL;
        for (double number : numbers) largest = number > largest ? number : largest;
        double factor = 1 / largest;
        for (int i = 0; i < numbers.length; i++) numbers[i] *= factor;
    }

    private void add(Counter counter, int[][] literals) {
        factors.add(new Factor(
                counter,
                literals,
                Stream.of(literals).map(own -> ones(own.length)).toArray(double[][]::new)));
        variables.addAll(List.of(literals));
    }

    private boolean isOpen(int[] literals) {
        cdcl.spend(1 + literals.length / STEPS_PER_WORK);
        return IntStream.of(literals).anyMatch(trail::isOpen);
    }

    /** What the other constraints believe of the values that are left. */
    private double[] weigh(int[] literals, double[] message) {
        double[] weights = new double[literals.length];
        for (int value = 0; value < weights.length; value++) {
            if (!trail.isFalse(literals[value])) weights[value] = beliefs[literals[value]] / message[value];
        }
        normalise(weights);
        return weights;
    }

    private void send(double[] counts, int[] literals, double[] message) {
        for (int value = 0; value < counts.length; value++) counts[value] *= trail.isOpen(literals[value]) ? 1 : 0;
        normalise(counts);
        double largest = 0;
        for (int value = 0; value < counts.length; value++) {
            if (!trail.isOpen(literals[value])) continue;
            double next = Math.max(LEAST, DAMPING * message[value] + (1 - DAMPING) * counts[value]);
            beliefs[literals[value]] *= next / message[value];
            message[value] = next;
            largest = Math.max(largest, beliefs[literals[value]]);
        }
        for (int literal : literals) {
            if (largest > 0) beliefs[literal] = Math.min(1 / TINY, Math.max(TINY, beliefs[literal] / largest));
        }
        cdcl.spend(2 + literals.length / 2);
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
