package org.bctsat.internal.bench;

import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;

/** Tells when each byte of a file was written, by watching it grow. Unlike a pipe, this never holds the writer up. */
final class OutputClock implements AutoCloseable {
    /** Finer than the noise in a JVM's start-up, and too seldom to cost anything. */
    private static final Duration TICK = Duration.ofMillis(10);

    private final NavigableMap<Long, Duration> timeByLength = new ConcurrentSkipListMap<>();
    private final long start = System.nanoTime();
    private final File file;
    private final Duration limit;
    private volatile boolean closed;

    private OutputClock(Path file, Duration limit) {
        this.file = file.toFile();
        this.limit = limit;
    }

    static OutputClock start(Path file, Duration limit) {
        OutputClock clock = new OutputClock(file, limit);
        Thread watcher = new Thread(clock::watch, "bctsat-output-clock");
        watcher.setDaemon(true);
        watcher.start();
        return clock;
    }

    /** The writer has ended by itself, so all that it wrote was in time. */
    void endedAfter(Duration elapsed) {
        timeByLength.putIfAbsent(file.length(), elapsed);
    }

    /** When the file first had so many bytes; empty if that was after the limit. */
    Optional<Duration> timeOf(long length) {
        return Optional.ofNullable(timeByLength.ceilingEntry(length)).map(Map.Entry::getValue);
    }

    @Override
    public void close() {
        closed = true;
    }

    private void watch() {
        while (!closed) {
            long length = file.length();
            Duration now = Duration.ofNanos(System.nanoTime() - start);
            if (now.compareTo(limit) > 0) return;
            timeByLength.putIfAbsent(length, now);
            LockSupport.parkNanos(TICK.toNanos());
        }
    }
}
