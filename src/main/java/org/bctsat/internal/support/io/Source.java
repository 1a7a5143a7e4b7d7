package org.bctsat.internal.support.io;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Something to read, compressed or not, and its name for messages. */
public final class Source {
    private interface Opener {
        InputStream open() throws IOException;
    }

    /** Makes something of an open stream. */
    public interface Parser<S, T> {
        T parse(S stream) throws IOException;
    }

    private final String name;
    private final Opener opener;
    private final @Nullable Path regularFile;
    private final @Nullable InputLimits limits;

    private Source(String name, Opener opener, @Nullable Path regularFile, @Nullable InputLimits limits) {
        this.name = name;
        this.opener = opener;
        this.regularFile = regularFile;
        this.limits = limits;
    }

    public static Source of(Path file) {
        Opener opener = () -> {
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
    public <T> T read(Parser<InputStream, T> parser) {
        try (InputStream raw = opener.open();
                InputStream in = limits == null
                        ? Compression.decompress(raw)
                        : LimitedContent.of(raw, name, regularFile, limits)) {
            return parser.parse(in);
        } catch (IOException e) {
            Interrupts.check();
            throw new InputException(name, "cannot be read: " + IoFailures.reason(e));
        }
    }

    /** UTF-8, unless a byte-order mark says UTF-16, as it does after a redirection in Windows PowerShell. */
    public <T> T readText(Parser<BufferedReader, T> parser) {
        return read(in -> parser.parse(new BufferedReader(TextDecoder.open(in, name, null))));
    }
}
