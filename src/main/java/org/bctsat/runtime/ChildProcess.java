package org.bctsat.runtime;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** Runs a program so that neither it nor what it starts outlives the run, however that ends. */
public final class ChildProcess {
    private static final long WATCH_MILLIS = 100;
    private static final long GRACE_MILLIS = 300;

    private final Process process;
    /** Noted while the program runs: once it has died, as of a Ctrl-C, its orphans can no longer be traced. */
    private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();

    private ChildProcess(Process process) {
        this.process = process;
        family.add(process.toHandle());
    }

    /** Returns the exit code. The output must have been redirected, or a full pipe would block the program. */
    public static int run(ProcessBuilder builder) throws IOException {
        try (Cleanup<ChildProcess> child = Cleanup.of(() -> new ChildProcess(builder.start()), ChildProcess::stop)) {
            Process process = child.get().process;
            process.getOutputStream().close();
            while (!process.waitFor(WATCH_MILLIS, TimeUnit.MILLISECONDS))
                child.get().noteFamily();
            return process.exitValue();
        } catch (InterruptedException e) {
            throw Interrupts.cancelled();
        }
    }

    private void noteFamily() {
        family.removeIf(member -> !member.isAlive());
        for (ProcessHandle member : List.copyOf(family)) {
            if (member.parent().filter(family::contains).isEmpty())
                member.descendants().forEach(family::add);
        }
    }

    /** Asks first, so that a wrapper such as mpirun can take its workers down, and then insists. */
    private void stop() {
        noteFamily();
        family.forEach(ProcessHandle::destroy);
        awaitBriefly();
        noteFamily();
        family.forEach(ProcessHandle::destroyForcibly);
        awaitBriefly();
    }

    /** Unlike waitFor, this works on a thread that has been interrupted. */
    private void awaitBriefly() {
        if (process.isAlive())
            process.onExit()
                    .completeOnTimeout(process, GRACE_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
    }
}
