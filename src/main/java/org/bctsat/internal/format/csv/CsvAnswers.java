package org.bctsat.internal.format.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.answer.Claim;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Reads solutions from a table, one in each row. A star or an empty cell leaves its variable without a value. */
public final class CsvAnswers {

    /** More than any report puts above its table. */
    private static final int MOST_TITLE_ROWS = 20;

    private CsvAnswers() {}

    /** Whether the text begins with a header, in which some cell names a variable. */
    public static boolean hasHeader(String text, Model model) {
        return text.lines()
                .limit(2)
                .flatMap(Pattern.compile("[,;|\t]")::splitAsStream)
                .anyMatch(cell -> model.variable(CellSyntax.unescape(RowReader.tidy(cell.replace("\"", ""))))
                        .isPresent());
    }

    public static List<Claim> read(String text, String file, Model model, Consumer<String> warnings)
            throws IOException {
        RowReader rows = RowReader.open(file, new StringReader(text));
        Row header = header(rows, file, model, warnings);
        List<Optional<Variable>> columns = header.cells().stream()
                .map(cell -> cell.isEmpty()
                        ? Optional.<Variable>empty()
                        : Optional.of(named(CellSyntax.unescape(cell), model, new Place(file, header.line()))))
                .toList();
        List<Claim> claims = new ArrayList<>();
        for (Row row = rows.next(); row != null; row = rows.next()) {
            Place place = new Place(file, row.line());
            Claim claim = new Claim(row.line(), new LinkedHashMap<>(), List.of());
            for (int column = 0; column < row.cells().size(); column++) {
                String cell = row.cell(column);
                if (cell.isEmpty() || cell.equals("*")) continue;
                if (column >= columns.size() || columns.get(column).isEmpty())
                    throw place.error(Place.quote(cell) + " has no name above it");
                Variable variable = columns.get(column).get();
                claim.give(variable, value(variable, cell), place);
            }
            claims.add(claim);
        }
        return claims;
    }

    /** The first row that names a variable. What stands above it is a title. */
    private static Row header(RowReader rows, String file, Model model, Consumer<String> warnings) throws IOException {
        List<Row> titles = new ArrayList<>();
        for (Row row = rows.next(); row != null && titles.size() < MOST_TITLE_ROWS; row = rows.next()) {
            if (row.cells().stream()
                    .anyMatch(cell -> find(CellSyntax.unescape(cell), model).isPresent())) {
                if (!titles.isEmpty())
                    warnings.accept(file + ":" + row.line() + ": the rows above this header are skipped");
                return row;
            }
            titles.add(row);
        }
        throw new InputException(file, 1, "there is no header that names a variable of the model");
    }

    private static Variable named(String name, Model model, Place place) {
        return find(name, model).orElseThrow(() -> place.error(Place.quote(name) + " is not a declared variable"));
    }

    private static Optional<Variable> find(String name, Model model) {
        return model.variable(name)
                .or(() -> model.variables().stream()
                        .filter(variable -> Spelling.key(variable.name()).equals(Spelling.key(name)))
                        .findFirst());
    }

    private static String value(Variable variable, String cell) {
        String text = CellSyntax.unescape(cell);
        if (variable.valueOf(text).isPresent()) return text;
        if (variable.symbols().isPresent())
            return new DeclaredSymbols(variable).find(text).orElse(text);
        Readings number = Readings.of(text);
        return number.kind() == Readings.Kind.NUMBER && !number.isAmbiguous() ? number.key(Convention.AMERICAN) : text;
    }
}
