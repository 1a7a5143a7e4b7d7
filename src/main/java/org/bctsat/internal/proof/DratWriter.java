package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.format.dimacs.DimacsWriter;

/** Writes a proof as text. A failure to write a step is an {@link java.io.UncheckedIOException}. */
public final class DratWriter implements Proof {
    /** A binary proof ends each step with a zero byte, which no text has. A first step is shorter than this. */
    private static final int PEEKED_BYTES = 1 << 16;

    private final OutputStream out;
    private final DimacsWriter lines;

    public DratWriter(OutputStream out) {
        this.out = out;
        lines = new DimacsWriter(out);
    }

    @Override
    public void add(int[] literals, int count) {
        lines.addClause(literals, count);
    }

    /** Checkers ignore the deletion of a unit, and warn of it. */
    @Override
    public void delete(int[] literals, int count) {
        if (count > 1) lines.addDeletion(literals, count);
    }

    /** Goes on with a solver's proof, in text or binary. */
    public void append(Path proof) throws IOException {
        flush();
        try (InputStream in = new BufferedInputStream(Files.newInputStream(proof))) {
            in.mark(PEEKED_BYTES);
            boolean binary = false;
            for (byte peeked : in.readNBytes(PEEKED_BYTES)) binary |= peeked == 0;
            in.reset();
            if (binary) appendBinary(in);
            else in.transferTo(out);
        }
    }

    public void flush() {
        lines.flush();
    }

    private void appendBinary(InputStream in) throws IOException {
        IntArrayList clause = new IntArrayList();
        for (int kind = in.read(); kind >= 0; kind = in.read()) {
            clause.clear();
            for (int code = readNumber(in); code != 0; code = readNumber(in))
                clause.add((code & 1) == 0 ? code >>> 1 : -(code >>> 1));
            if (kind == 'd') delete(clause.elements(), clause.size());
            else add(clause.elements(), clause.size());
        }
    }

    /** Seven bits to a byte, the lowest first. */
    private static int readNumber(InputStream in) throws IOException {
        int number = 0;
        for (int shift = 0; ; shift += 7) {
            int part = in.read();
            if (part < 0) throw new IOException("the solver's proof breaks off");
            number |= (part & 0x7F) << shift;
            if (part < 0x80) return number;
        }
    }
}
