package org.bctsat.internal.strength;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.support.runtime.Interrupts;

/** Looks for a counterexample under random assumptions. Finding none proves nothing. */
final class AssumptionSampler {
    /** How many further literals a sample tries for a conflict. That many cost about as much as its call of the solver. */
    private static final int PROBES = 16;

    private final LoadedCnf loaded;
    private final LevelDefinition level;
    private final int[] assumable;
    private final Random random;

    AssumptionSampler(LoadedCnf loaded, LevelDefinition level, Random random) {
        this.loaded = loaded;
        this.level = level;
        this.random = random;
        assumable = level.assumable();
    }

    /** Assumes literals one at a time, stepping round each conflict, and then asks whether a solution is left. */
    Optional<Counterexample> sample() {
        UnitPropagator propagator = loaded.propagate();
        if (propagator.hasConflict()) return Optional.empty();
        boolean inOrder = random.nextInt(3) == 0;
        int[] literals = inOrder ? run() : assumable;
        // A flaw may need no assumptions, a few or many, so their number is uniform in its logarithm.
        int wanted = level.needsEveryInput()
                ? literals.length
                : inOrder
                        ? random.nextInt(literals.length + 1)
                        : (int) Math.pow(literals.length + 2.0, random.nextDouble()) - 1;
        // Fixing a value settles a whole variable, so some samples do little else than remove values.
        double positiveShare = inOrder || random.nextBoolean() ? 1 : random.nextDouble();
        int probes = level.needsPruning() ? PROBES : 0;
        IntArrayList assumed = new IntArrayList();
        for (int next = 0; next < literals.length && (assumed.size() < wanted || probes > 0); next++) {
            Interrupts.check();
            if (!inOrder) IntArrays.swap(literals, next, next + random.nextInt(literals.length - next));
            int literal = literals[next] > 0 && assumed.size() < wanted && random.nextDouble() > positiveShare
                    ? -literals[next]
                    : literals[next];
            if (propagator.isTrue(literal) || propagator.isFalse(literal)) continue;
            if (!tryAssuming(propagator, literal, assumed)) {
                if (level.needsPruning()) return Optional.of(new Counterexample(assumed.toIntArray(), literal));
                if (level.mayAssume(-literal) && !tryAssuming(propagator, -literal, assumed)) break;
            } else if (assumed.size() > wanted) {
                assumed.popInt();
                propagator.undo();
                probes--;
            }
        }
        return Optional.of(new Counterexample(assumed.toIntArray(), Counterexample.NO_LITERAL))
                .filter(example -> level.objectsTo(example, propagator) && !loaded.hasSolution(example.assumed()));
    }

    /**
     * The inputs in order from a random one on, all with the same sign. A flaw in one stage of a counter shows only if the
     * count reaches its limit just there, which scattered assumptions almost never bring about.
     */
    private int[] run() {
        int[] inputs = level.inputs();
        int start = random.nextInt(Math.max(1, inputs.length));
        int step = random.nextBoolean() ? 1 : -1;
        int sign = random.nextBoolean() ? 1 : -1;
        return IntStream.range(0, inputs.length)
                .map(i -> sign * inputs[Math.floorMod(start + step * i, inputs.length)])
                .toArray();
    }

    private static boolean tryAssuming(UnitPropagator propagator, int literal, IntArrayList assumed) {
        boolean consistent = propagator.assume(literal);
        if (consistent) assumed.add(literal);
        else propagator.undo();
        return consistent;
    }
}
