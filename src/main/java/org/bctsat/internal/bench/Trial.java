package org.bctsat.internal.bench;

/**
 * A task that every configuration is set once.
 *
 * @param seed from 1, or {@link #NO_SEED}
 * @param repeat from 1
 */
public record Trial(Instance instance, int seed, int repeat) {
    /** The solver is left to its default. */
    public static final int NO_SEED = 0;

    @Override
    public String toString() {
        return instance.file() + (seed == NO_SEED ? "" : ", seed " + seed) + (repeat == 1 ? "" : ", repeat " + repeat);
    }
}
