package org.bctsat.internal.format.csv;

import static java.util.Objects.requireNonNull;
import static org.bctsat.internal.format.csv.Convention.AMERICAN;
import static org.bctsat.internal.format.csv.Convention.EUROPEAN;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.format.csv.Readings.Kind;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;

/** Works out which convention each column of one variable follows, and so what its values are. */
final class Conventions {
    private record Written(String text, CellPosition position, Readings readings) {}

    private final Map<Column, List<Written>> columns = new HashMap<>();

    Conventions(List<Column> namesakes) {
        for (Column column : namesakes) {
            List<Written> all = new ArrayList<>();
            column.spellings().forEach((text, position) -> {
                Interrupts.check();
                all.add(new Written(text, position, Readings.of(text)));
            });
            columns.put(column, all);
        }
    }

    /** In the order of first mention. */
    List<SpelledValue> values(Column column) {
        Map<Kind, Optional<Convention>> followed = new EnumMap<>(Kind.class);
        List<SpelledValue> values = new ArrayList<>();
        for (Written written : requireNonNull(columns.get(column))) {
            Readings readings = written.readings;
            String key = readings.key(AMERICAN);
            if (readings.isAmbiguous()) {
                key = followed.computeIfAbsent(readings.kind(), kind -> choose(column, written))
                        .map(readings::key)
                        .orElse(key + " or " + readings.key(EUROPEAN));
            }
            values.add(new SpelledValue(written.text, written.position, readings.kind(), key, readings.isAmbiguous()));
        }
        return values;
    }

    /** Empty for dates that join the same under either convention. */
    private Optional<Convention> choose(Column column, Written example) {
        Kind kind = example.readings.kind();
        Set<Convention> shown = shown(written(column, kind));
        if (shown.isEmpty() && kind == Kind.DATE)
            shown = shown(columns.keySet().stream().flatMap(any -> written(any, kind)));
        if (shown.size() == 1) return shown.stream().findAny();
        Set<Convention> joining = joining(column, kind);
        if (kind == Kind.DATE && joining.isEmpty()) return Optional.empty();
        if (kind == Kind.NUMBER && shown.isEmpty()) {
            if (isAmerican(column)) joining.add(AMERICAN);
            if (joining.size() == 1) return joining.stream().findAny();
        }
        throw example.position.doubt(Place.quote(example.text) + " may be " + example.readings.key(AMERICAN) + " or "
                + example.readings.key(EUROPEAN) + "; write "
                + (kind == Kind.DATE
                        ? "the year first"
                        : "it without separators of thousands, or with other than three decimals"));
    }

    /** The conventions under which an ambiguous value of the column is one that another column has. */
    private Set<Convention> joining(Column column, Kind kind) {
        Set<String> elsewhere = new HashSet<>();
        for (Column other : columns.keySet()) {
            if (other.equals(column)) continue;
            Set<Convention> shown = shown(written(other, kind));
            if (shown.isEmpty() && kind == Kind.NUMBER && isAmerican(other)) shown.add(AMERICAN);
            written(other, kind)
                    .filter(written -> shown.size() == 1 || !written.readings.isAmbiguous())
                    .forEach(written ->
                            elsewhere.add(written.readings.key(shown.contains(AMERICAN) ? AMERICAN : EUROPEAN)));
        }
        Set<Convention> joining = EnumSet.allOf(Convention.class);
        joining.removeIf(convention -> written(column, kind)
                .map(Written::readings)
                .noneMatch(readings -> readings.isAmbiguous() && elsewhere.contains(readings.key(convention))));
        return joining;
    }

    /** Whatever its file suggests, 7.000 beside 900 is suspect: nobody pads only some numbers with decimal zeros. */
    private boolean isAmerican(Column column) {
        return column.suggestsDecimalPoint()
                && !(written(column, Kind.NUMBER).anyMatch(written -> Numbers.isPlainInteger(written.text))
                        && written(column, Kind.NUMBER).anyMatch(written -> written.text.matches(".*\\.\\d\\d0")));
    }

    /** The conventions that some value needs, as 1,5 and 31/1/2026 need the European one. */
    private static Set<Convention> shown(Stream<Written> values) {
        Set<Convention> shown = EnumSet.noneOf(Convention.class);
        values.map(written -> written.readings.keys().keySet())
                .filter(allowing -> allowing.size() == 1)
                .forEach(shown::addAll);
        return shown;
    }

    private Stream<Written> written(Column column, Kind kind) {
        return requireNonNull(columns.get(column)).stream().filter(written -> written.readings.kind() == kind);
    }
}
