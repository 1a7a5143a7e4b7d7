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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.Source;
import org.bctsat.internal.support.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * The runs so far, and the CSV file to which each is added as it ends. An interruption costs at most one run.
 * All runs had one time limit, and each name stands for one file or one configuration.
 */
public final class Journal implements AutoCloseable {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final String name;
    private final @Nullable FileChannel channel;
    private final Map<Run.Key, Run> runs = new LinkedHashMap<>();
    private final Map<String, Instance> instances = new HashMap<>();
    private final Map<String, Configuration> configurations = new HashMap<>();
    private @Nullable Duration limit;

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
        if (journal.all().isEmpty()) throw new InputException(source.name(), "holds no runs");
        return journal.all();
    }

    /** Creates the file, or takes it up where it ends. Nobody else can until this is closed. */
    public static Journal open(Path file, Consumer<String> warnings) {
        if (Files.exists(file) && !Files.isRegularFile(file))
            throw new InputException(file.toString(), "results are kept only in a regular file");
        return IoFailures.whileWriting(file, () -> {
            FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
            try {
                Journal journal = new Journal(file.toString(), channel);
                journal.resume(channel, warnings);
                return journal;
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        });
    }

    @Override
    public void close() {
        if (channel != null) IoFailures.write(name, channel::close);
    }

    String name() {
        return name;
    }

    void add(Run run) {
        admit(run);
        FileChannel file = channel;
        if (file != null) IoFailures.write(name, () -> append(file, CsvFormat.write(run) + "\n"));
    }

    List<Run> all() {
        return List.copyOf(runs.values());
    }

    Optional<Run> find(Run.Key key) {
        return Optional.ofNullable(runs.get(key));
    }

    /** The time limit of the runs so far, if there are any. */
    public Optional<Duration> limit() {
        return Optional.ofNullable(limit);
    }

    /** Empty also if the run ended in an error. */
    Optional<Run> done(Run.Key key) {
        return find(key).filter(run -> run.outcome() != Outcome.ERROR);
    }

    /** Refuses new runs that would not fit. Returns the files in the families that earlier runs give them, which a user may have edited. */
    List<Instance> fit(Duration wanted, List<Configuration> competitors, List<Instance> files) {
        List<Instance> known = new ArrayList<>();
        for (Instance file : files)
            known.add(new Instance(
                    file.file(), instances.getOrDefault(file.file(), file).family(), file.sha256()));
        try {
            requireFit(wanted);
            competitors.forEach(this::requireFit);
            known.forEach(this::requireFit);
        } catch (IllegalArgumentException e) {
            throw new InputException(name, e.getMessage() + "; keep the new runs in another file");
        }
        return known;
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
            String line = lines[i];
            new Place(name, i + 1).locate(() -> admit(CsvFormat.read(line)));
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

    /** A run replaces an earlier one only if that ended in an error, whose cause may since have been put right. */
    private Run admit(Run run) {
        requireFit(run.limit());
        requireFit(run.configuration());
        requireFit(run.instance());
        if (done(run.key()).isPresent()) {
            throw new IllegalArgumentException(
                    "there is already a run of " + run.configuration().name() + " on " + run.trial());
        }
        limit = run.limit();
        configurations.put(run.configuration().name(), run.configuration());
        instances.put(run.instance().file(), run.instance());
        runs.put(run.key(), run);
        return run;
    }

    private void requireFit(Duration wanted) {
        if (limit != null && !limit.equals(wanted)) {
            throw new IllegalArgumentException(
                    "earlier runs had a limit of " + Text.seconds(limit) + " s, not " + Text.seconds(wanted) + " s");
        }
    }

    private void requireFit(Configuration configuration) {
        Configuration earlier = configurations.getOrDefault(configuration.name(), configuration);
        if (!earlier.equals(configuration)) {
            throw new IllegalArgumentException("in earlier runs, " + earlier.name() + " was '" + earlier.description()
                    + "', not '" + configuration.description() + "'");
        }
    }

    private void requireFit(Instance instance) {
        Instance earlier = instances.getOrDefault(instance.file(), instance);
        if (!earlier.sha256().equals(instance.sha256()))
            throw new IllegalArgumentException(instance.file() + " has changed since earlier runs");
        if (!earlier.family().equals(instance.family())) {
            throw new IllegalArgumentException("in earlier runs, " + instance.file() + " is of the family "
                    + earlier.family() + ", not " + instance.family());
        }
    }
}
