package org.bctsat.internal.format.csv;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bctsat.internal.format.csv.SharedColumn.Values;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Adds sheets to a model as tables. Columns of one name are one variable, which the model may have already. */
public final class SheetJoin {
    private static final Pattern NOTES = Pattern.compile("notes?|readme|info|about|instructions|comments?|help|cover");
    private static final Pattern SENTENCE = Pattern.compile("(?:\\S++\\s++){3}");
    /** Shorter names, such as day and pay, differ in one letter by chance. */
    private static final Pattern WORD = Pattern.compile("\\D{4,}");

    private final Model model;
    private final ReadingRules rules;
    private final Map<String, SharedColumn> undeclared = new LinkedHashMap<>();
    private final Map<Variable, SharedColumn> declared = new LinkedHashMap<>();

    private SheetJoin(Model model, ReadingRules rules) {
        this.model = model;
        this.rules = rules;
    }

    public static void addTo(Model model, List<Sheet> sheets, ReadingRules rules) {
        new SheetJoin(model, rules).add(sheets);
    }

    private void add(List<Sheet> sheets) {
        group(sheets);
        List<Sheet> tables = new ArrayList<>();
        for (Sheet sheet : sheets) {
            if (rules.asWritten() || !holdsNotes(sheet, sheets)) tables.add(sheet);
            else undeclared.remove(key(sheet.columns().get(0).name()));
            if (!rules.asWritten() && !sheet.allows()) refuseMisspeltNames(sheet, sheets);
        }
        Map<Column, Values> values = new HashMap<>();
        declared.forEach((variable, namesakes) -> values.putAll(namesakes.joinTo(variable)));
        for (SharedColumn namesakes : undeclared.values()) values.putAll(namesakes.declareIn(model));
        for (Sheet sheet : tables) {
            add(
                    sheet,
                    sheet.columns().stream()
                            .map(column -> requireNonNull(values.get(column)))
                            .toList());
        }
    }

    private void group(List<Sheet> sheets) {
        Map<String, List<Variable>> variables =
                model.variables().stream().collect(groupingBy(variable -> key(variable.name())));
        for (Sheet sheet : sheets) {
            for (Column column : sheet.columns()) {
                String key = key(column.name());
                SharedColumn unseen = new SharedColumn(rules.asWritten());
                choose(column, variables.getOrDefault(key, List.of()))
                        .map(variable -> declared.computeIfAbsent(variable, absent -> unseen))
                        .orElseGet(() -> undeclared.computeIfAbsent(key, absent -> unseen))
                        .add(column, sheet.allows());
            }
        }
    }

    private Optional<Variable> choose(Column column, List<Variable> candidates) {
        Optional<Variable> exact = model.variable(column.name());
        if (exact.isPresent()) return exact;
        if (model.declaration(column.name()).isPresent())
            throw column.header().error(column.name() + " is an array; a column must name one of its cells");
        if (candidates.size() > 1) {
            throw column.header()
                    .error(Place.quote(column.name()) + " may mean " + candidates.get(0) + " or " + candidates.get(1));
        }
        return candidates.stream().findAny();
    }

    /** As a table, a workbook's sheet of notes would multiply the solutions by its number of lines. */
    private boolean holdsNotes(Sheet sheet, List<Sheet> sheets) {
        Column column = sheet.columns().get(0);
        Optional<String> title = sheet.origin().id();
        if (title.isEmpty() || sheets.size() == 1 || sheet.width() > 1 || !joinsNothing(column)) return false;
        if (NOTES.matcher(key(title.get())).matches()) {
            rules.warnings().accept(sheet.file() + ": the sheet holds notes, and is skipped");
            return true;
        }
        if (sheet.rows() == 0
                || Stream.concat(Stream.of(column.name()), column.spellings().keySet().stream())
                        .anyMatch(text -> SENTENCE.matcher(text).lookingAt()))
            throw column.header().doubt("the sheet joins no other, and may hold notes; hide it");
        return false;
    }

    private void refuseMisspeltNames(Sheet forbidding, List<Sheet> sheets) {
        for (Column column : forbidding.columns()) {
            if (!joinsNothing(column) || !WORD.matcher(column.name()).matches()) continue;
            Stream.concat(
                            model.variables().stream().map(Variable::name),
                            sheets.stream().filter(Sheet::allows).flatMap(sheet -> sheet.names().stream()))
                    .filter(name -> !forbidding.names().contains(name) && Spelling.distance(name, column.name()) == 1)
                    .findFirst()
                    .ifPresent(name -> {
                        throw column.header()
                                .doubt("no other table has " + Place.quote(column.name()) + ", and the nearest is "
                                        + Place.quote(name) + "; correct it");
                    });
        }
    }

    private boolean joinsNothing(Column column) {
        SharedColumn namesakes = undeclared.get(key(column.name()));
        return namesakes != null && namesakes.columns().size() == 1;
    }

    private String key(String name) {
        return rules.asWritten() ? name : Spelling.key(name);
    }

    private void add(Sheet sheet, List<Values> columns) {
        Table.Builder table = Table.builder();
        for (int row = 0; row < sheet.rows(); row++) {
            Interrupts.check();
            for (Values column : columns) column.addCell(row, table);
            table.endRow();
        }
        List<Variable> scope =
                columns.stream().map(SharedColumn.Values::variable).toList();
        model.add(
                new Constraint("table " + sheet.file(), sheet.allows() ? table.allowed() : table.forbidden(), scope),
                sheet.origin());
    }
}
