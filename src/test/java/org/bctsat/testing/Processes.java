package org.bctsat.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.Callable;

/** Waits on processes. The bounds only keep a broken build from hanging; they measure nothing. */
public final class Processes {
    private static final int PATIENCE_IN_TICKS = 1200;

    private Processes() {}

    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int tick = 0; !condition.call(); tick++) {
            assertTrue(tick < PATIENCE_IN_TICKS, "gave up waiting for " + what);
            Thread.sleep(50);
        }
    }

    /** A killed orphan that nobody has reaped yet still counts as alive, but no longer has a command. */
    public static void assertEnds(long pid) throws Exception {
        await(
                "the end of process " + pid,
                () -> ProcessHandle.of(pid)
                        .flatMap(process -> process.info().command())
                        .isEmpty());
    }
}
