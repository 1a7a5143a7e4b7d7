package org.bctsat.internal.solve.ipasir;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.bctsat.error.SolverException;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.runtime.Cleanup;
import org.bctsat.internal.support.runtime.Interrupts;

/** A running {@link IpasirHost}. */
final class HostProcess implements AutoCloseable {
    /** How long a library may take to notice that it is to stop. */
    private static final long GRACE_MILLIS = 300;

    /** Stands in the queue of replies once the process has ended. */
    private static final String ENDED = "ended";

    private static final List<String> JAVA_OPTIONS = List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:TieredStopAtLevel=1",
            // A crash leaves no report in the user's folder.
            "-XX:+SuppressFatalErrorMessage",
            "--enable-native-access=ALL-UNNAMED");

    private final Path library;
    private final Cleanup<Process> process;
    private final DataOutputStream requests;
    private final BlockingQueue<String> replies = new LinkedBlockingQueue<>();
    private volatile String lastWords = "";
    private volatile boolean isClosed;

    HostProcess(Path library, OptionalLong seed) {
        this.library = library;
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(JAVA_OPTIONS);
        command.addAll(List.of(
                "-cp",
                classPath(library),
                IpasirHost.class.getName(),
                library.toAbsolutePath().toString()));
        seed.ifPresent(number -> command.add(Long.toString(number)));
        try {
            process = Cleanup.of(
                    new ProcessBuilder(command).redirectErrorStream(true)::start,
                    running -> running.toHandle().destroyForcibly());
        } catch (IOException e) {
            throw failure(library, "cannot get a process: " + IoFailures.reason(e));
        }
        requests = new DataOutputStream(process.get().getOutputStream());
        Thread listener = new Thread(this::listen, "bctsat-library");
        listener.setDaemon(true);
        listener.start();
    }

    /** Throws {@link SolverException} if the library's file or JNA is missing. */
    static String classPath(Path library) {
        if (!Files.isRegularFile(library)) throw failure(library, "is not a file");
        try {
            Class<?> jna = Class.forName("com.sun.jna.Native", false, HostProcess.class.getClassLoader());
            return location(HostProcess.class) + File.pathSeparator + location(jna);
        } catch (ClassNotFoundException e) {
            throw failure(library, "needs JNA; add net.java.dev.jna:jna to the class path");
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
            throw failure(library, "needs bctsat and JNA in jar files or folders of their own");
        }
    }

    static SolverException failure(Path library, String what) {
        return new SolverException("the solver library " + library + " " + what);
    }

    boolean isOpen() {
        return !isClosed;
    }

    void send(int request, int[] literals, int count) {
        try {
            requests.writeInt(request);
            requests.writeInt(count);
            for (int i = 0; i < count; i++) requests.writeInt(literals[i]);
            if (request != IpasirHost.ADD) requests.flush();
        } catch (IOException gone) {
            // The next reply tells how it ended.
        }
    }

    /** At an interrupt the solver is asked to stop, and the process is ended unless it does. */
    String reply() {
        try {
            String reply = replies.take();
            if (!reply.equals(ENDED)) return reply;
            close();
            throw failure(library, "crashed with exit code " + process.get().waitFor() + lastWords);
        } catch (InterruptedException e) {
            if (!stops()) close();
            throw Interrupts.cancelled();
        }
    }

    @Override
    public void close() {
        isClosed = true;
        process.close();
    }

    private boolean stops() {
        send(IpasirHost.STOP, new int[0], 0);
        try {
            String reply = replies.poll(GRACE_MILLIS, TimeUnit.MILLISECONDS);
            return reply != null && !reply.equals(ENDED);
        } catch (InterruptedException again) {
            return false;
        }
    }

    private void listen() {
        try (BufferedReader lines = process.get().inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (line.startsWith(IpasirHost.TAG)) replies.add(line.substring(IpasirHost.TAG.length()));
                else if (!line.isBlank()) lastWords = ", after printing: " + line.strip();
            }
        } catch (IOException closed) {
            // That is an end too.
        }
        replies.add(ENDED);
    }

    private static Path location(Class<?> type) throws URISyntaxException {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
