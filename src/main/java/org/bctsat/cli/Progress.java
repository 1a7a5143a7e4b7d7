package org.bctsat.cli;

import java.time.Duration;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.internal.simplify.passes.Passes;

/** Keeps the latest step of the work for the status line and, if asked to, logs when each phase begins. */
final class Progress implements Consumer<String> {
    private final long start = System.nanoTime();
    private final Console console;
    private final boolean logging;
    private final Set<String> phases = new HashSet<>();
    private volatile String latest = "reading";

    Progress(Console console, boolean logging) {
        this.console = console;
        this.logging = logging;
    }

    /** A step is a phase, and then perhaps a colon and details. What a pass has done goes only to the log. */
    @Override
    public void accept(String step) {
        if (step.startsWith(Passes.REPORT)) {
            log(step);
            return;
        }
        latest = step;
        if (logging) logIfNew(phase());
    }

    String phase() {
        String step = latest;
        int colon = step.indexOf(':');
        return colon < 0 ? step : step.substring(0, colon);
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - start);
    }

    void show() {
        console.showStatus(latest + " (" + elapsed().toSeconds() + " s)");
    }

    void log(String text) {
        if (logging)
            console.message(String.format(Locale.ROOT, "%7.3f s  %s", elapsed().toMillis() / 1e3, text));
    }

    private synchronized void logIfNew(String phase) {
        if (phases.add(phase)) log(phase);
    }
}
