package org.bctsat.internal.format.csv;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.IOUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** The rows of a file, without what an editor or spreadsheet adds that nobody sees. */
final class RowReader {
    /** Many rows of any table, to tell the separator by. */
    private static final int SAMPLE_CHARACTERS = 1 << 16;

    private final String file;
    private final char separator;
    private final CSVParser parser;
    private final Iterator<CSVRecord> records;

    RowReader(String file, Reader in, char separator) throws IOException {
        this.file = file;
        this.separator = separator;
        parser = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(in);
        records = parser.iterator();
    }

    /** With the separator that the text declares in its first line, or else the one that fits its start best. */
    static RowReader open(String file, Reader text) throws IOException {
        BufferedReader in = new BufferedReader(text);
        char[] start = new char[SAMPLE_CHARACTERS];
        in.mark(start.length + 1);
        String sample = new String(start, 0, IOUtils.read(in, start));
        in.reset();
        Optional<Character> declared = TableLayout.declaredSeparator(sample);
        RowReader rows =
                new RowReader(file, in, declared.isPresent() ? declared.get() : TableLayout.guessSeparator(sample));
        if (declared.isPresent()) rows.next();
        return rows;
    }

    /** Null at the end. */
    @Nullable
    Row next() throws IOException {
        while (true) {
            Interrupts.check();
            int line = (int) Math.min(parser.getCurrentLineNumber() + 1, Integer.MAX_VALUE);
            if (!hasNext(line)) return null;
            CSVRecord record = records.next();
            List<String> cells = cells(record.values());
            if (!cells.isEmpty()) return new Row((int) record.getRecordNumber(), line, cells, Row.Role.DATA);
        }
    }

    /** Whether 1.250 is taken for a decimal if nothing else tells. Where decimals have a comma, CSV has semicolons. */
    boolean suggestsDecimalPoint() {
        return separator == ',';
    }

    /** Without surrounding spaces of any kind, and with one spelling for line breaks and for accents. */
    static String tidy(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isInvisible(text.charAt(from))) from++;
        while (from < to && isInvisible(text.charAt(to - 1))) to--;
        String trimmed = text.substring(from, to);
        for (int i = from; i < to; i++) {
            if (text.charAt(i) > '~' || text.charAt(i) == '\r') {
                String plain = trimmed.replace("\r\n", "\n").replace('\r', '\n').replace('\u00a0', ' ');
                return Normalizer.normalize(plain, Normalizer.Form.NFC);
            }
        }
        return trimmed;
    }

    private boolean hasNext(int line) throws IOException {
        try {
            return records.hasNext();
        } catch (UncheckedIOException e) {
            if (!(e.getCause() instanceof CSVException)) throw e.getCause();
            throw new InputException(
                    file,
                    line,
                    "row " + (parser.getRecordNumber() + 1) + " has a quotation mark that is not closed at the end"
                            + " of its cell; inside quotes, write it twice");
        }
    }

    /** Nobody who types {a,b} into a file puts quotes around it, so a set may span separators. */
    private List<String> cells(String[] fields) {
        List<String> cells = new ArrayList<>(fields.length);
        int openSet = -1;
        for (String field : fields) {
            String cell = tidy(field);
            if (cell.startsWith("{")) openSet = cells.size();
            cells.add(cell);
            if (openSet >= 0 && cell.endsWith("}")) {
                List<String> pieces = cells.subList(openSet, cells.size());
                String set = String.join(separator == '\t' ? "," : String.valueOf(separator), pieces);
                pieces.clear();
                cells.add(set);
                openSet = -1;
            }
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) cells.remove(cells.size() - 1);
        return cells;
    }

    /** With the zero-width space, a byte-order mark from joined files, and the end-of-file mark of DOS. */
    private static boolean isInvisible(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b' || c == '\ufeff' || c == 0x1a;
    }
}
