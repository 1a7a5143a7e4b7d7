package org.bctsat.internal.support.io;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOFunction;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Something to read, compressed or not, and its name for messages. */
public final class Source {
    private final String name;
    private final IOSupplier<InputStream> opener;
    private final @Nullable Path regularFile;
    private final @Nullable InputLimits limits;

    private Source(
            String name, IOSupplier<InputStream> opener, @Nullable Path regularFile, @Nullable InputLimits limits) {
        this.name = name;
        this.opener = opener;
        this.regularFile = regularFile;
        this.limits = limits;
    }

    public static Source of(Path file) {
        IOSupplier<InputStream> opener = () -> {
            // Only Files says why a file cannot be read, and only FileInputStream copes with a pipe.
            file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
            if (Files.isDirectory(file)) throw new IOException("it is a folder");
            return Files.isRegularFile(file) ? Files.newInputStream(file) : new FileInputStream(file.toFile());
        };
        return new Source(file.toString(), opener, Files.isRegularFile(file) ? file : null, null);
    }

    /** The stream is left open. */
    public static Source of(String name, InputStream stream) {
        return new Source(name, () -> CloseShieldInputStream.wrap(stream), null, null);
    }

    public String name() {
        return name;
    }

    /** The same, but reading more decompressed bytes than the limits allow is refused. */
    public Source within(InputLimits limits) {
        return new Source(name, opener, regularFile, limits);
    }

    /** Any failure to read becomes an {@link InputException}. */
    public <T> T read(IOFunction<InputStream, T> parser) {
        try (InputStream raw = opener.get();
                InputStream in = limits == null
                        ? Compression.decompress(raw)
                        : LimitedContent.of(raw, name, regularFile, limits)) {
            return parser.apply(in);
        } catch (IOException e) {
            Interrupts.check();
            throw new InputException(name, "cannot be read: " + IoFailures.reason(e));
        }
    }

    /** UTF-8, unless a byte-order mark says UTF-16, as it does after a redirection in Windows PowerShell. */
    public <T> T readText(IOFunction<BufferedReader, T> parser) {
        return read(in -> parser.apply(new BufferedReader(TextDecoder.open(in, name, null))));
    }

    /** Decompressed bytes, which end in a refusal once there are more than the limits allow. */
    private static final class LimitedContent extends ProxyInputStream {
        private final BoundedInputStream raw;
        private final InputLimits limits;
        private final Supplier<String> subject;
        private final String name;
        private final long fileSize;
        private @Nullable Path file;

        private long bytes;

        private LimitedContent(BoundedInputStream raw, String name, @Nullable Path file, InputLimits limits)
                throws IOException {
            super(Compression.decompress(raw));
            this.raw = raw;
            this.name = name;
            this.file = file;
            this.limits = limits;
            subject = () -> name + ": its content runs";
            fileSize = file == null ? 0 : Files.size(file);
            // A plain file knows its size, and need not be read to be refused.
            limits.checkBytes(in.available(), subject);
        }

        /** Takes the file that the raw bytes come from, if it can be read twice. */
        static InputStream of(InputStream raw, String name, @Nullable Path file, InputLimits limits)
                throws IOException {
            return new LimitedContent(
                    BoundedInputStream.builder().setInputStream(raw).get(), name, file, limits);
        }

        @Override
        protected void afterRead(int count) throws IOException {
            Interrupts.check();
            bytes += Math.max(count, 0);
            limits.checkBytes(bytes, subject);
            if (file == null || (double) bytes * fileSize <= (double) limits.bytes() * raw.getCount()) return;
            // At this rate it will pass the limit, and skipping finds that out far sooner than parsing.
            try (InputStream again = Files.newInputStream(file);
                    InputStream whole = of(again, name, null, limits)) {
                IOUtils.consume(whole);
            }
            file = null;
        }

        @Override
        public boolean markSupported() {
            return false;
        }
    }
}
