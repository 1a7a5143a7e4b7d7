package org.bctsat.internal.support.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Decompressed bytes, which end in a refusal once there are more than the limits allow. */
final class LimitedContent extends ProxyInputStream {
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
    static InputStream of(InputStream raw, String name, @Nullable Path file, InputLimits limits) throws IOException {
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
