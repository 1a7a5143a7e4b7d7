package org.bctsat.runtime;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.jspecify.annotations.Nullable;

/** Runs work on the calling thread, and interrupts it when its time is up. */
public final class TimeLimit {
    private final Thread worker = Thread.currentThread();
    private boolean running = true;
    private boolean expired;

    private TimeLimit() {}

    /** Throws {@link LimitException} if the work was cut short. The thread never keeps this class's interrupt. */
    public static <T> T call(@Nullable Duration limit, Supplier<T> work) {
        if (limit == null) return work.get();
        TimeLimit timer = new TimeLimit();
        Thread alarm = new Thread(() -> timer.expireAfter(limit), "bctsat-time-limit");
        alarm.setDaemon(true);
        alarm.start();
        try {
            return work.get();
        } catch (CancellationException e) {
            throw timer.hasExpired() ? exceeded(limit) : e;
        } finally {
            timer.disarm();
            alarm.interrupt();
        }
    }

    public static LimitException exceeded(Duration limit) {
        String seconds =
                BigDecimal.valueOf(limit.toMillis(), 3).stripTrailingZeros().toPlainString();
        return new LimitException(LimitException.Limit.TIME, "the time limit of " + seconds + " s has passed");
    }

    private void expireAfter(Duration limit) {
        try {
            TimeUnit.NANOSECONDS.sleep(TimeUnit.NANOSECONDS.convert(limit));
        } catch (InterruptedException finishedInTime) {
            return;
        }
        synchronized (this) {
            expired = running;
            if (expired) worker.interrupt();
        }
    }

    private synchronized boolean hasExpired() {
        return expired;
    }

    private synchronized void disarm() {
        running = false;
        if (expired) Thread.interrupted();
    }
}
