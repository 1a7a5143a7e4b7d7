package org.bctsat.internal.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.Source;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** The runs so far, and the CSV file to which each is added as it ends. An interruption costs at most one run. */
public final class Journal implements AutoCloseable {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final String name;
    private final @Nullable FileChannel channel;
    private final RunSet runs = new RunSet();

    private Journal(String name, @Nullable FileChannel channel) {
        this.name = name;
        this.channel = channel;
    }

    public static Journal inMemory() {
        return new Journal("the results", null);
    }

    /** The runs in a file, which is left as it is. */
    public static List<Run> read(Source source, Consumer<String> warnings) {
        Journal journal = new Journal(source.name(), null);
        journal.load(source.read(InputStream::readAllBytes), warnings);
        if (journal.runs.all().isEmpty()) throw new InputException(source.name(), "holds no runs");
        return journal.runs.all();
    }

    /** Creates the file, or takes it up where it ends. Nobody else can until this is closed. */
    public static Journal open(Path file, Consumer<String> warnings) {
        if (Files.exists(file) && !Files.isRegularFile(file))
            throw new InputException(file.toString(), "results are kept only in a regular file");
        try {
            FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
            try {
                Journal journal = new Journal(file.toString(), channel);
                journal.resume(channel, warnings);
                return journal;
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw unwritable(file.toString(), e);
        }
    }

    /** The time limit of the runs so far, if there are any. */
    public Optional<Duration> limit() {
        return runs.limit();
    }

    @Override
    public void close() {
        try {
            if (channel != null) channel.close();
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    String name() {
        return name;
    }

    RunSet runs() {
        return runs;
    }

    void add(Run run) {
        runs.add(run);
        try {
            if (channel != null) append(channel, CsvFormat.write(run) + "\n");
        } catch (IOException e) {
            throw unwritable(name, e);
        }
    }

    private void resume(FileChannel file, Consumer<String> warnings) throws IOException {
        if (!lock(file)) throw new InputException(name, "another bench is writing to it");
        // Through the channel: closing any other handle on the file would release the lock.
        byte[] bytes = Channels.newInputStream(file).readAllBytes();
        int whole = load(bytes, warnings);
        file.truncate(whole);
        if (whole == 0) append(file, CsvFormat.HEADER + "\n");
        else if (bytes[whole - 1] != '\n') append(file, "\n");
    }

    private static boolean lock(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }

    /** Returns how many of the bytes are whole lines. */
    private int load(byte[] bytes, Consumer<String> warnings) {
        String text = new String(bytes, UTF_8);
        if (CsvFormat.HEADER.startsWith(text)) return 0;
        String[] lines = (text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text).split("\\r\\n?|\\n", -1);
        if (!CsvFormat.isHeader(lines[0]))
            throw new InputException(name, 1, "this is not the header of bench's results in format 1");
        for (int i = 1; i < lines.length; i++) {
            if (lines[i].isBlank()) continue;
            if (i == lines.length - 1 && isTorn(lines[i])) {
                warnings.accept(name + ":" + (i + 1) + ": the last line is cut short, and is dropped");
                return startOfLastLine(bytes);
            }
            try {
                runs.add(CsvFormat.read(lines[i]));
            } catch (IllegalArgumentException e) {
                throw new InputException(name, i + 1, String.valueOf(e.getMessage()));
            }
        }
        return bytes.length;
    }

    /** An editor may also leave the last line without its end, but then with its hash. */
    private static boolean isTorn(String line) {
        return !line.matches("(?s).*,\"?[0-9a-f]{64}\"?");
    }

    private static int startOfLastLine(byte[] bytes) {
        int start = bytes.length;
        while (bytes[start - 1] != '\n' && bytes[start - 1] != '\r') start--;
        return start;
    }

    private static void append(FileChannel file, String text) throws IOException {
        for (ByteBuffer bytes = UTF_8.encode(text); bytes.hasRemaining(); ) file.write(bytes, file.size());
        file.force(false);
    }

    private static InputException unwritable(String name, IOException failure) {
        Interrupts.check();
        return new InputException(name, "cannot be written: " + IoFailures.reason(failure));
    }
}
