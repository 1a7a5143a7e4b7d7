package org.bctsat.internal.format.csv;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bctsat.internal.support.io.Place;

/** Tells the rows that add up a table from its tuples. */
final class Totals {
    private static final Pattern LABEL = Pattern.compile(
            "(?iU)\\b(?:(?:sub)?tota+l[es]?|sum(?:m?[ae])?|somme|gesamt\\w*|итого|всего)\\b|[合総总總小][計计]|합계");

    private final List<Column> columns;

    Totals(List<Column> columns) {
        this.columns = columns;
    }

    /** Takes the next row. One that may be either is refused. */
    boolean isTotal(Row row, int rowsAbove) {
        if (row.role() == Row.Role.TOTAL) return true;
        if (row.role() == Row.Role.SUM) {
            if (row.filled() < columns.size() || row.cells().stream().anyMatch(Totals::isLabel)) return true;
            throw columns.get(0).position(row).doubt("the row sums up other rows; delete it, or label it Total");
        }
        for (Column column : columns) {
            String cell = column.cell(row);
            if (rowsAbove < 2 || Numbers.isPlainInteger(cell) || column.has(cell) || !isLabel(cell)) continue;
            if (columns.stream().anyMatch(any -> isSum(any, row, rowsAbove)))
                throw column.position(row)
                        .doubt(Place.quote(cell) + " heads the sum of the rows above; delete the row");
        }
        return false;
    }

    private static boolean isLabel(String cell) {
        return LABEL.matcher(cell).find();
    }

    private static boolean isSum(Column column, Row row, int rowsAbove) {
        for (Convention convention : Convention.values()) {
            Optional<BigDecimal> rest = number(column.cell(row), convention);
            for (int above = 0; above < rowsAbove && rest.isPresent(); above++)
                rest = number(column.text(above), convention).map(rest.get()::subtract);
            if (rest.isPresent() && rest.get().signum() == 0) return true;
        }
        return false;
    }

    private static Optional<BigDecimal> number(String text, Convention convention) {
        return Numbers.key(Spelling.normal(text), convention).map(BigDecimal::new);
    }
}
