package org.bctsat.internal.format.csv;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import org.bctsat.internal.format.csv.Column.Entry;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The cells of a column as values of its variable. A value outside a declared domain matches nothing. */
final class ColumnValues {
    private final Column column;
    private final Variable variable;
    private final boolean symbolic;
    private final UnaryOperator<String> naming;
    private final List<Domain> entries;
    private final Int2ObjectOpenHashMap<Domain> integersAsSymbols = new Int2ObjectOpenHashMap<>();

    /** Takes what the variable calls each of the column's spellings. */
    ColumnValues(Column column, Variable variable, UnaryOperator<String> naming) {
        this.column = column;
        this.variable = variable;
        this.naming = naming;
        symbolic = variable.symbols().isPresent();
        entries = column.entries().stream().map(this::valuesOf).toList();
    }

    Variable variable() {
        return variable;
    }

    void addCell(int row, Table.Builder table) {
        int content = column.content(row);
        if (!column.holdsEntry(row) && !symbolic) {
            table.cell(content);
            return;
        }
        Domain values = column.holdsEntry(row)
                ? entries.get(content)
                : integersAsSymbols.computeIfAbsent(content, unseen -> valueOf(Integer.toString(content)));
        if (values.size() == 1) table.cell(values.low(0));
        else table.cell(values);
    }

    private Domain valuesOf(Entry entry) {
        CsvCell cell = entry.cell();
        if (cell.star()) return Domain.all();
        if (symbolic && !cell.ranges().isEmpty())
            throw entry.position()
                    .error(Place.quote(entry.text()) + " does not fit " + variable + ", which takes symbols");
        Domain.Builder values = Domain.builder().add(cell.ranges());
        for (String word : cell.words()) values.add(valueOf(word));
        return values.build();
    }

    private Domain valueOf(String spelling) {
        return Domain.of(variable.valueOf(naming.apply(spelling)).stream().toArray());
    }
}
