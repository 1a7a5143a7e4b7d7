package org.bctsat.internal.support.runtime;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOSupplier;

/**
 * Holds something outside the JVM, a file or a process, and releases it on {@link #close()} or when the JVM shuts
 * down, whichever comes first. A shutdown cannot slip in between making the thing and holding it.
 */
public final class Cleanup<T> implements AutoCloseable {
    private static final Deque<Cleanup<?>> HELD = new ArrayDeque<>();
    private static boolean hooked;
    private static boolean shuttingDown;

    private final T resource;
    private final Consumer<T> release;

    private Cleanup(T resource, Consumer<T> release) {
        this.resource = resource;
        this.release = release;
    }

    public static <T> Cleanup<T> of(IOSupplier<T> acquisition, Consumer<T> release) throws IOException {
        synchronized (HELD) {
            if (shuttingDown) throw Interrupts.cancelled();
            if (!hooked) hook();
            Cleanup<T> cleanup = new Cleanup<>(acquisition.get(), release);
            HELD.push(cleanup);
            return cleanup;
        }
    }

    public T get() {
        return resource;
    }

    @Override
    public void close() {
        synchronized (HELD) {
            if (HELD.remove(this)) release.accept(resource);
        }
    }

    private static void hook() {
        try {
            Runtime.getRuntime().addShutdownHook(new Thread(Cleanup::releaseAll, "bctsat-cleanup"));
            hooked = true;
        } catch (IllegalStateException alreadyShuttingDown) {
            throw Interrupts.cancelled();
        }
    }

    /** Newest first, so that a process is gone before its files are. */
    private static void releaseAll() {
        synchronized (HELD) {
            shuttingDown = true;
            while (!HELD.isEmpty()) HELD.element().close();
        }
    }
}
