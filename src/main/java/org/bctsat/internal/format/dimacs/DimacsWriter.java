package org.bctsat.internal.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.List;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.support.runtime.Interrupts;

/** Writes clauses as DIMACS text. A literal takes two table look-ups and one eight-byte store, without a branch. */
public final class DimacsWriter extends CountingSink {
    private static final int BUFFER_SIZE = 1 << 18;
    /** A sign, ten digits and a space, and then the "0\n" that may follow. */
    private static final int ROOM_FOR_LITERAL = 16;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long ALL_ZERO_DIGITS = 0x3030303030303030L;
    private static final VarHandle EIGHT_BYTES =
            MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    /** The text of 0000 to 9999, with the first digit in the lowest byte. */
    private static final int[] FOUR_DIGITS = new int[10_000];

    static {
        for (int n = 0; n < FOUR_DIGITS.length; n++) {
            FOUR_DIGITS[n] = 0x30303030 | (n / 1000) | (n / 100 % 10) << 8 | (n / 10 % 10) << 16 | (n % 10) << 24;
        }
    }

    private final OutputStream out;
    private final byte[] buffer = new byte[BUFFER_SIZE + ROOM_FOR_LITERAL];
    private int filled;
    /** The letter before each clause, or 0 for none. */
    private byte mark;

    /** As a sink it cannot throw {@link IOException}, so a failure to write is an {@link UncheckedIOException}. */
    public DimacsWriter(OutputStream out) {
        this.out = out;
    }

    /** The comments, the header and the clauses. The stream is flushed and left open. */
    public static void write(List<String> comments, Formula formula, OutputStream out) throws IOException {
        Writer text = text(out);
        for (String comment : comments) Comments.write(comment, text);
        writeHeader(formula, text);
        writeClauses(formula, text, out);
    }

    static Writer text(OutputStream out) {
        return new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    }

    static void writeHeader(Formula formula, Writer text) throws IOException {
        text.write("p cnf " + formula.size().variables() + " " + formula.size().clauses() + "\n");
    }

    /** Takes the text that has been written to the stream so far, which must come first. */
    static void writeClauses(Formula formula, Writer text, OutputStream out) throws IOException {
        writeClauses(formula, '\0', text, out);
    }

    /** With a letter before each, unless that is 0. */
    static void writeClauses(Formula formula, char mark, Writer text, OutputStream out) throws IOException {
        text.flush();
        DimacsWriter writer = new DimacsWriter(out);
        writer.mark = (byte) mark;
        try {
            formula.emit(writer);
            writer.flush();
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        }
        out.flush();
        if (!writer.size().equals(formula.size()))
            throw new IllegalStateException("predicted " + formula.size() + " but wrote " + writer.size());
    }

    /** With a "d" before it, which deletes it in a DRAT proof. */
    public void addDeletion(int[] literals, int count) {
        mark = 'd';
        accept(literals, count);
        mark = 0;
    }

    public void flush() {
        drain(filled);
        filled = 0;
    }

    @Override
    protected void accept(int[] literals, int count) {
        byte[] bytes = buffer;
        int end = filled;
        if (mark != 0) {
            bytes[end++] = mark;
            bytes[end++] = ' ';
        }
        for (int i = 0; i < count; i++) {
            end = append(literals[i], bytes, end);
            if (end >= BUFFER_SIZE) {
                drain(end);
                end = 0;
            }
        }
        bytes[end] = '0';
        bytes[end + 1] = '\n';
        filled = end + 2;
        if (filled >= BUFFER_SIZE) flush();
    }

    private static int append(int literal, byte[] bytes, int from) {
        bytes[from] = '-';
        int end = from + (literal >>> 31);
        int variable = Math.abs(literal);
        if (variable < EIGHT_DIGITS) {
            end = appendTrimmed(variable, bytes, end);
        } else {
            end = appendTrimmed(variable / EIGHT_DIGITS, bytes, end);
            EIGHT_BYTES.set(bytes, end, eightDigits(variable % EIGHT_DIGITS));
            end += Long.BYTES;
        }
        bytes[end] = ' ';
        return end + 1;
    }

    /** Without leading zeros. The number must be positive. */
    private static int appendTrimmed(int number, byte[] bytes, int from) {
        long digits = eightDigits(number);
        int zeros = Long.numberOfTrailingZeros(digits ^ ALL_ZERO_DIGITS) / Byte.SIZE;
        EIGHT_BYTES.set(bytes, from, digits >>> (zeros * Byte.SIZE));
        return from + Long.BYTES - zeros;
    }

    private static long eightDigits(int number) {
        int high = number / 10_000;
        return FOUR_DIGITS[high] | (long) FOUR_DIGITS[number - high * 10_000] << 32;
    }

    private void drain(int length) {
        Interrupts.check();
        try {
            out.write(buffer, 0, length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
