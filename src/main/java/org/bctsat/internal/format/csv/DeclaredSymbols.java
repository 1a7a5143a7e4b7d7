package org.bctsat.internal.format.csv;

import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.model.Variable;

/** Looks up the values of a symbolic variable, however they are spelled. */
final class DeclaredSymbols {
    private final Variable variable;
    private final Map<Map<Convention, String>, List<String>> byKeys;

    DeclaredSymbols(Variable variable) {
        this.variable = variable;
        byKeys = all().stream().collect(groupingBy(symbol -> Readings.of(symbol).keys()));
    }

    List<String> all() {
        return variable.domain().values().mapToObj(variable::text).toList();
    }

    /** Empty unless just one fits. A symbol of a variable that shares its symbols is taken as it is. */
    Optional<String> find(String text) {
        if (variable.symbols().orElseThrow().find(text).isPresent()) return Optional.of(text);
        List<String> alike = byKeys.getOrDefault(Readings.of(text).keys(), List.of());
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }
}
