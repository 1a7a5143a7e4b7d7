package org.bctsat.internal.solve.optimise;

/** A method of optimising that takes turns with others on one engine. */
interface Strategy {
    /** Works for about so long. It must not be idle. */
    void advance(long budget);

    /** A number that changes whenever it gains anything. */
    default long progress() {
        return 0;
    }

    /** Whether it has nothing to do at present. */
    default boolean isIdle() {
        return false;
    }

    /** Whether it deserves most of the time. */
    default boolean leads() {
        return false;
    }

    /** At the end of its turn. */
    default void pause() {}
}
