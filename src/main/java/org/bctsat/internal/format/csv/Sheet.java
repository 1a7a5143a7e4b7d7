package org.bctsat.internal.format.csv;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.model.Origin;
import org.jspecify.annotations.Nullable;

/** The columns of one CSV or TSV file, or of one sheet of a workbook. What their cells mean is settled only together with the other files. */
public final class Sheet {
    /** Enough to tell a header from a title. */
    private static final int SAMPLE_ROWS = 200;

    private static final Pattern TOTAL_LABEL = Pattern.compile(
            "(?iU)\\b(?:(?:sub)?tota+l[es]?|sum(?:m?[ae])?|somme|gesamt\\w*|итого|всего)\\b|[合総总總小][計计]|합계");

    private final String file;
    private final Origin origin;
    private final boolean allows;
    private final Row header;
    private final List<Column> columns = new ArrayList<>();
    private final BitSet named = new BitSet();
    private final ReadingRules rules;
    private int rows;

    private Sheet(Origin origin, boolean allows, Row header, boolean suggestsDecimalPoint, ReadingRules rules) {
        this.rules = rules;
        file = nameOf(origin);
        this.origin = origin;
        this.allows = allows;
        this.header = header;
        Map<String, Column> byKey = new HashMap<>();
        for (int index = 0; index < header.cells().size(); index++) {
            if (header.cell(index).isEmpty()) continue;
            Column column = new Column(position(header, index), header.cell(index), suggestsDecimalPoint);
            Column namesake = byKey.put(rules.asWritten() ? column.name() : Spelling.key(column.name()), column);
            if (namesake != null) {
                throw column.header()
                        .error(Place.quote(column.name()) + " is also the name of column "
                                + CellPosition.letters(namesake.header().column()) + "; rename or delete one of them");
            }
            columns.add(column);
            named.set(index);
        }
    }

    /** Takes the decompressed bytes, and whether the rows are the allowed tuples rather than the forbidden ones. */
    public static Sheet read(InputStream in, String file, boolean allows, ReadingRules rules) throws IOException {
        Origin origin = new Origin("table", Optional.empty(), file, 0);
        RowReader rows = RowReader.open(file, rules.decode(in, file));
        return read(rows::next, rows.suggestsDecimalPoint(), origin, allows, rules)
                .orElseThrow(() -> new InputException(file, 1, "there is no header: the file is blank"));
    }

    /** The rows end with null. Empty if there is not even a header. */
    public static Optional<Sheet> read(
            IOSupplier<@Nullable Row> rows,
            boolean suggestsDecimalPoint,
            Origin origin,
            boolean allows,
            ReadingRules rules)
            throws IOException {
        String file = nameOf(origin);
        List<Row> first = new ArrayList<>();
        Row row = rows.get();
        for (; row != null && first.size() < SAMPLE_ROWS; row = rows.get()) first.add(row);
        if (first.isEmpty()) return Optional.empty();
        int header = TableLayout.headerIndex(first, file, rules);
        Sheet sheet = new Sheet(origin, allows, first.get(header), suggestsDecimalPoint, rules);
        for (Row early : first.subList(header + 1, first.size())) sheet.add(early);
        for (; row != null; row = rows.get()) sheet.add(row);
        if (sheet.rows == 0 && allows) rules.warnings().accept(file + ": has no rows, so it allows nothing");
        return Optional.of(sheet);
    }

    /** For messages: the file, with the sheet of a workbook as in {@code van.xlsx[Engines]}. */
    public static String nameOf(Origin origin) {
        return origin.file() + origin.id().map(sheet -> "[" + sheet + "]").orElse("");
    }

    public int width() {
        return columns.size();
    }

    String file() {
        return file;
    }

    Origin origin() {
        return origin;
    }

    boolean allows() {
        return allows;
    }

    List<Column> columns() {
        return columns;
    }

    List<String> names() {
        return columns.stream().map(Column::name).toList();
    }

    int rows() {
        return rows;
    }

    private void add(Row row) {
        if (rules.asWritten() ? row.role() == Row.Role.TOTAL : repeatsHeader(row) || isTotal(row)) {
            rules.warnings()
                    .accept(file + ":" + row.line() + ": row " + row.number()
                            + (row.role() == Row.Role.DATA ? " repeats the header" : " holds totals")
                            + ", and is skipped");
            return;
        }
        for (int index = named.nextClearBit(0); index < row.cells().size(); index = named.nextClearBit(index + 1)) {
            if (row.cell(index).isEmpty()) continue;
            throw position(row, index)
                    .error(Place.quote(row.cell(index)) + " has no name above it in row " + header.number()
                            + "; add one, or put quotes around a value that holds a separator");
        }
        for (Column column : columns) column.add(row);
        rows++;
    }

    /** As where files were joined end to end. In a single column, the name might as well be a value. */
    private boolean repeatsHeader(Row row) {
        String leading = columns.get(0).cell(row);
        if (width() == 1 && leading.equals(columns.get(0).cell(header)))
            throw columns.get(0)
                    .position(row)
                    .doubt(Place.quote(leading) + " is also the column's name; delete the row");
        if (width() > 1 && row.cells().equals(header.cells())) return true;
        if (width() == 1 || Numbers.isPlainInteger(leading) || columns.get(0).has(leading)) return false;
        return IntStream.range(0, Math.max(row.cells().size(), header.cells().size()))
                .allMatch(index -> Spelling.key(row.cell(index)).equals(Spelling.key(header.cell(index))));
    }

    private CellPosition position(Row row, int column) {
        return new CellPosition(file, row.line(), row.number(), column, "");
    }

    /** Whether the next row adds up the table. One that may be either is refused. */
    private boolean isTotal(Row row) {
        if (row.role() == Row.Role.TOTAL) return true;
        if (row.role() == Row.Role.SUM) {
            if (row.filled() < columns.size() || row.cells().stream().anyMatch(Sheet::isLabel)) return true;
            throw columns.get(0).position(row).doubt("the row sums up other rows; delete it, or label it Total");
        }
        for (Column column : columns) {
            String cell = column.cell(row);
            if (rows < 2 || Numbers.isPlainInteger(cell) || column.has(cell) || !isLabel(cell)) continue;
            if (columns.stream().anyMatch(any -> isSum(any, row)))
                throw column.position(row)
                        .doubt(Place.quote(cell) + " heads the sum of the rows above; delete the row");
        }
        return false;
    }

    private static boolean isLabel(String cell) {
        return TOTAL_LABEL.matcher(cell).find();
    }

    private boolean isSum(Column column, Row row) {
        for (Convention convention : Convention.values()) {
            Optional<BigDecimal> rest = number(column.cell(row), convention);
            for (int above = 0; above < rows && rest.isPresent(); above++)
                rest = number(column.text(above), convention).map(rest.get()::subtract);
            if (rest.isPresent() && rest.get().signum() == 0) return true;
        }
        return false;
    }

    private static Optional<BigDecimal> number(String text, Convention convention) {
        return Numbers.key(Spelling.normal(text), convention).map(BigDecimal::new);
    }
}
