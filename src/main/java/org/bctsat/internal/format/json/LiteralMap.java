package org.bctsat.internal.format.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/**
 * A caller's literals for the values of some variables, as in {@code {"x[0]": {"0": -7, "1": 7}}}. A list gives them in
 * the order of the domain, and one literal stands for the value 1 of a variable over 0 and 1.
 */
public final class LiteralMap {
    private final JsonValue written;
    /** In the order of each domain. */
    private final Map<Variable, int[]> literals = new HashMap<>();

    private LiteralMap(JsonValue written) {
        this.written = written;
    }

    public static LiteralMap read(Source source, Model model) {
        return of(
                source.readText(text ->
                        JsonReader.ofFile(IOUtils.toString(text), source.name()).value()),
                model);
    }

    /** From an object with the names of variables as keys, or from a list with an item for each variable. */
    public static LiteralMap of(JsonValue written, Model model) {
        LiteralMap map = new LiteralMap(written);
        if (written.isList()) {
            List<JsonValue> items = written.items();
            if (items.size() != model.variables().size())
                throw written.error(
                        items.size() + " items for " + model.variables().size() + " variables");
            for (Variable variable : model.variables()) map.add(variable, items.get(variable.index()));
        } else {
            written.fields()
                    .forEach((name, entry) -> map.add(
                            model.variable(name).orElseThrow(() -> entry.error("the model has no such variable")),
                            entry));
        }
        return map;
    }

    /** Throws {@link InputException} for a variable that the map leaves out. */
    public int literal(Variable variable, int value) {
        int[] own = literals.get(variable);
        if (own == null) throw written.error("there are no literals for " + variable);
        return own[(int) variable.domain().indexOf(value)];
    }

    /** The highest Boolean that it mentions, or 0. */
    public int highest() {
        return literals.values().stream()
                .flatMapToInt(IntStream::of)
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    private void add(Variable variable, JsonValue entry) {
        Domain domain = variable.domain();
        if (entry.isNumber()) {
            if (!variable.isCondition() || variable.symbols().isPresent())
                throw entry.error("one literal suits only a variable over 0 and 1; give one for each value");
            int one = literal(entry);
            literals.put(
                    variable,
                    domain.values().map(value -> value == 1 ? one : -one).toArray());
        } else if (entry.isList()) {
            int[] listed = entry.items().stream().mapToInt(LiteralMap::literal).toArray();
            if (listed.length != domain.size())
                throw entry.error(listed.length + " literals for " + domain.size() + " values");
            literals.put(variable, listed);
        } else {
            literals.put(variable, byValue(variable, entry));
        }
    }

    private static int[] byValue(Variable variable, JsonValue entry) {
        SortedMap<Integer, Integer> given = new TreeMap<>();
        entry.fields().forEach((text, literal) -> {
            int value = variable.valueOf(text).orElseThrow(() -> literal.error(variable + " has no such value"));
            if (given.put(value, literal(literal)) != null) throw literal.error("this value is given twice");
        });
        OptionalInt missing = variable.domain()
                .values()
                .filter(value -> !given.containsKey(value))
                .findFirst();
        if (missing.isPresent())
            throw entry.error("there is no literal for the value " + variable.text(missing.getAsInt()));
        return given.values().stream().mapToInt(Integer::intValue).toArray();
    }

    private static int literal(JsonValue value) {
        long literal = value.wholeNumber(-Integer.MAX_VALUE, Integer.MAX_VALUE);
        if (literal == 0) throw value.error("0 is no literal");
        return (int) literal;
    }
}
