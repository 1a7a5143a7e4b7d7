package org.bctsat.internal.format.csv;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bctsat.internal.format.csv.Column.Entry;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Symbols;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The columns of one name in all the files. They are one variable, and all spellings of a value in them are one value. */
final class SharedColumn {
    private final boolean asWritten;
    private final List<Column> allowing = new ArrayList<>();
    private final List<Column> forbidding = new ArrayList<>();
    private final Map<Column, List<SpelledValue>> values = new HashMap<>();

    SharedColumn(boolean asWritten) {
        this.asWritten = asWritten;
    }

    void add(Column column, boolean allows) {
        (allows ? allowing : forbidding).add(column);
    }

    List<Column> columns() {
        return Stream.concat(allowing.stream(), forbidding.stream()).toList();
    }

    /** Adds a variable with every value that a cell names. It and its values are spelled as at first. */
    Map<Column, Values> declareIn(Model model) {
        if (first(cell -> cell.isText() || !cell.words().stream().allMatch(Numbers::isPlainInteger))
                .isPresent()) {
            readValues();
            if (!asWritten)
                Slips.refuse(
                        valuesOf(allowing),
                        valuesOf(forbidding),
                        first(CellSyntax.Cell::isText).isPresent());
        }
        List<SpelledValue> all =
                valuesOf(columns()).stream().flatMap(List::stream).toList();
        Map<String, String> symbols = new LinkedHashMap<>();
        for (SpelledValue value : all) symbols.putIfAbsent(value.key(), value.symbol());
        // The first cell that makes the variable symbolic, for a message.
        Optional<String> text = all.stream()
                .filter(value -> !value.isInteger())
                .map(value -> Place.quote(value.text()) + " (" + value.position() + ")")
                .findFirst()
                .or(() -> first(CellSyntax.Cell::isText)
                        .map(entry -> Place.quote(entry.text()) + " (" + entry.position() + ")"));
        Column leading = columns().get(0);
        Optional<Entry> range = first(cell -> !cell.ranges().isEmpty());
        if (text.isPresent() && range.isPresent()) {
            throw range.get()
                    .position()
                    .error("a range needs integers, but " + leading.name() + " also takes " + text.get()
                            + "; list the numbers as a set");
        }
        Domain domain = text.isPresent() ? new Symbols().domain(symbols.values().toArray(String[]::new)) : integers();
        if (domain.isEmpty()) {
            throw leading.header()
                    .error("no cell names a value of " + Place.quote(leading.name()) + "; list its values, here or in a"
                            + " table of one column");
        }
        return bind(
                model.newVariable(leading.name(), domain),
                value -> text.isPresent() ? requireNonNull(symbols.get(value.key())) : value.key());
    }

    /** The variable keeps its domain, and its spelling of the values. */
    Map<Column, Values> joinTo(Variable declared) {
        readValues();
        if (declared.symbols().isEmpty()) {
            return bind(declared, value -> {
                if (value.isNumber() && Numbers.isPlainInteger(value.key())) return value.key();
                throw value.position()
                        .error(Place.quote(value.text()) + " does not fit " + declared
                                + ", which takes 32-bit integers");
            });
        }
        DeclaredSymbols symbols = new DeclaredSymbols(declared);
        return bind(
                declared,
                value -> asWritten
                        ? value.text()
                        : symbols.find(value.text())
                                .orElseThrow(
                                        () -> Slips.unknown(value, "is not a value of " + declared, symbols.all())));
    }

    private void readValues() {
        if (asWritten) {
            for (Column column : columns()) {
                List<SpelledValue> literal = new ArrayList<>();
                column.spellings().forEach((text, position) -> literal.add(SpelledValue.literal(text, position)));
                values.put(column, literal);
            }
        } else {
            Conventions conventions = new Conventions(columns());
            for (Column column : columns()) values.put(column, conventions.values(column));
        }
    }

    /** Takes what the variable calls a value. */
    private Map<Column, Values> bind(Variable variable, Function<SpelledValue, String> naming) {
        Map<Column, Values> bound = new HashMap<>();
        for (Column column : columns()) {
            Map<String, String> names = new HashMap<>();
            for (SpelledValue value : valuesOf(column)) names.put(value.text(), naming.apply(value));
            bound.put(column, new Values(column, variable, text -> names.getOrDefault(text, text)));
        }
        return bound;
    }

    private Domain integers() {
        Domain.Builder domain = Domain.builder();
        for (Column column : columns()) {
            column.forEach(integer -> domain.add(integer, integer), entry -> {
                domain.add(entry.cell().ranges());
                for (String word : entry.cell().words()) {
                    if (Numbers.isPlainInteger(word)) domain.add(Domain.of(Integer.parseInt(word)));
                }
            });
            for (SpelledValue value : valuesOf(column)) domain.add(Domain.of(Integer.parseInt(value.key())));
        }
        return domain.build();
    }

    /** None are listed where all cells are plain integers, as in most large tables. */
    private List<SpelledValue> valuesOf(Column column) {
        return values.getOrDefault(column, List.of());
    }

    private List<List<SpelledValue>> valuesOf(List<Column> columns) {
        return columns.stream().map(this::valuesOf).toList();
    }

    private Optional<Entry> first(Predicate<CellSyntax.Cell> test) {
        return columns().stream()
                .flatMap(column -> column.entries().stream())
                .filter(entry -> test.test(entry.cell()))
                .findFirst();
    }

    /** The cells of a column as values of its variable. A value outside a declared domain matches nothing. */
    static final class Values {
        private final Column column;
        private final Variable variable;
        private final boolean symbolic;
        private final UnaryOperator<String> naming;
        private final List<Domain> entries;
        private final Int2ObjectOpenHashMap<Domain> integersAsSymbols = new Int2ObjectOpenHashMap<>();

        /** Takes what the variable calls each of the column's spellings. */
        Values(Column column, Variable variable, UnaryOperator<String> naming) {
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
            CellSyntax.Cell cell = entry.cell();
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
}
