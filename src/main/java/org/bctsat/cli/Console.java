package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.bctsat.internal.support.io.Source;
import org.bctsat.internal.support.io.Text;

/** The three standard streams, and a line of progress that gets out of the way of all other output. */
final class Console {
    private static final String STANDARD_INPUT = "-";
    private static final String ERASE_LINE = "\r\033[K";
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A line that wraps cannot be erased. */
    private static final int STATUS_WIDTH = 70;

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream errors;
    private final boolean terminal;
    private volatile boolean resultsBegun;
    private volatile boolean awaitingInput;
    private boolean statusShown;
    private long lastOutput = System.nanoTime();

    Console(InputStream in, OutputStream out, OutputStream errors, boolean terminal) {
        this.in = new WatchedInput(in);
        this.out = new ResultStream(out);
        this.errors = new PrintStream(errors, true, UTF_8);
        this.terminal = terminal;
    }

    /** Java 17 cannot ask this of standard error alone, so the launcher does. */
    static boolean errorsGoToTerminal() {
        return Boolean.getBoolean("bctsat.terminal");
    }

    static boolean isStandardStream(Path file) {
        return file.toString().equals(STANDARD_INPUT);
    }

    /** Opening it anew by such a name would lose its place in a file that it has been redirected to. */
    static boolean isStandardOutput(Path file) {
        return isStandardStream(file) || Set.of("/dev/stdout", "/dev/fd/1").contains(file.toString());
    }

    Source source(Path file) {
        return isStandardStream(file) ? Source.of("standard input", in) : Source.of(file);
    }

    InputStream in() {
        return in;
    }

    OutputStream out() {
        return out;
    }

    /** A failure to write is an {@link UncheckedIOException}. */
    void print(String text) {
        try {
            out.write(text.getBytes(UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** One line on standard error. */
    void message(String text) {
        printError("bctsat: " + Text.printable(text) + "\n");
    }

    synchronized void printError(String text) {
        clearStatus();
        errors.print(text);
    }

    /** Only on a terminal, after a quiet second. Not over typed input, nor once results may be in a pager. */
    synchronized void showStatus(String status) {
        if (!terminal || resultsBegun || awaitingInput || System.nanoTime() - lastOutput < QUIET_NANOS) return;
        errors.print(ERASE_LINE + Text.printable(status.substring(0, Math.min(status.length(), STATUS_WIDTH))));
        statusShown = true;
    }

    synchronized void clearStatus() {
        if (statusShown) errors.print(ERASE_LINE);
        statusShown = false;
        lastOutput = System.nanoTime();
    }

    private final class WatchedInput extends FilterInputStream {
        WatchedInput(InputStream source) {
            super(source);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            awaitingInput = true;
            int count = this.in.read(bytes, offset, length);
            awaitingInput = false;
            return count;
        }
    }

    private final class ResultStream extends FilterOutputStream {
        ResultStream(OutputStream target) {
            super(target);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            resultsBegun = true;
            clearStatus();
            this.out.write(bytes, offset, length);
        }
    }
}
