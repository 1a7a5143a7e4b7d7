package org.bctsat.internal.support.io;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.LZMAOutputStream;
import org.tukaani.xz.XZOutputStream;

/** Input is recognised by its first bytes, so that a pipe or a misnamed file works; output goes by the suffix. */
final class Compression {
    /** The library knows more, but would take a table that begins with "x^" for zlib. */
    private static final Set<String> FORMATS = Set.of(
            CompressorStreamFactory.GZIP,
            CompressorStreamFactory.XZ,
            CompressorStreamFactory.BZIP2,
            CompressorStreamFactory.LZMA);

    private static final int BUFFER_SIZE = 1 << 16;
    /** CNF is large and repetitive: higher presets take many times as long and gain little. */
    private static final int XZ_PRESET = 1;

    private Compression() {}

    static InputStream decompress(InputStream raw) throws IOException {
        InputStream in = new BufferedInputStream(raw, BUFFER_SIZE);
        String format;
        try {
            format = CompressorStreamFactory.detect(in);
        } catch (CompressorException notCompressed) {
            return in;
        }
        if (!FORMATS.contains(format)) return in;
        try {
            // Without "true", it would silently stop after the first of several streams.
            return new CompressorStreamFactory(true).createCompressorInputStream(format, in);
        } catch (CompressorException e) {
            throw e.getCause() instanceof IOException cause ? cause : e;
        }
    }

    static OutputStream compress(OutputStream out, String name) throws IOException {
        return switch (FilenameUtils.getExtension(name).toLowerCase(Locale.ROOT)) {
            case "gz" -> new FastGzip(out);
            case "xz" -> new XZOutputStream(out, new LZMA2Options(XZ_PRESET));
            case "bz2" -> new BZip2CompressorOutputStream(new BufferedOutputStream(out, BUFFER_SIZE));
            case "lzma" -> new Lzma(out);
            default -> out;
        };
    }

    private static final class Lzma extends LZMAOutputStream {
        Lzma(OutputStream out) throws IOException {
            super(new BufferedOutputStream(out, BUFFER_SIZE), new LZMA2Options(XZ_PRESET), -1);
        }

        /** The format cannot be flushed, and the library throws if asked to. Closing writes everything. */
        @Override
        public void flush() {}
    }

    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, BUFFER_SIZE);
            def.setLevel(Deflater.BEST_SPEED);
        }
    }
}
