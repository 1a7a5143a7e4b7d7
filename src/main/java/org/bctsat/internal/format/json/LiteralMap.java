package org.bctsat.internal.format.json;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/**
 * A caller's literals for the values of some variables, as in {@code {"x[0]": {"0": -7, "1": 7}}}. A list gives them in
 * the order of the domain, one literal stands for the value 1 of a variable over 0 and 1, and {@code {"bits": [4, 5]}}
 * spells a number.
 */
public final class LiteralMap {
    private static final Pattern INTEGER = Pattern.compile("-?\\d+");

    private final JsonValue written;
    private final Map<Variable, LiteralColumn> columns = new HashMap<>();

    private LiteralMap(JsonValue written) {
        this.written = written;
    }

    public static LiteralMap read(Source source, Model model) {
        return of(
                JsonReader.ofFile(source.readText(IOUtils::toString), source.name())
                        .value(),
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

    /** An entry on its own, for an integer that has all the values that the entry can spell. */
    public static LiteralColumn column(JsonValue entry) {
        if (entry.isList()) return LiteralColumn.oneHot(literals(entry));
        if (!entry.isObject()) return LiteralColumn.of(literal(entry));
        if (isBits(entry)) return entry.locate(() -> LiteralColumn.bits(literals(entry.required("bits"))));
        return byValue(entry, literal -> {
            if (!INTEGER.matcher(literal.key()).matches()) throw literal.error("this value is no integer");
            return literal.locate(() -> Domain.parse(literal.key()).low(0));
        });
    }

    public static int[] literals(JsonValue list) {
        return list.items().stream().mapToInt(LiteralMap::literal).toArray();
    }

    public static int literal(JsonValue value) {
        long literal = value.wholeNumber(-Integer.MAX_VALUE, Integer.MAX_VALUE);
        if (literal == 0) throw value.error("0 is no literal");
        return (int) literal;
    }

    /** Throws {@link InputException} for a variable that the map leaves out. */
    public LiteralColumn column(Variable variable) {
        LiteralColumn column = columns.get(variable);
        if (column == null) throw written.error("there are no literals for " + variable);
        return column;
    }

    /** Throws {@link InputException} also for a variable that is given as several bits. */
    public int literal(Variable variable, int value) {
        return written.locate(() -> column(variable).literal(value));
    }

    /** The highest Boolean that it mentions, or 0. */
    public int highest() {
        return highest(List.copyOf(columns.values()));
    }

    public static int highest(List<LiteralColumn> columns) {
        return columns.stream()
                .flatMapToInt(column -> IntStream.of(column.literals()))
                .map(Math::abs)
                .max()
                .orElse(0);
    }

    /** Whether the keys of an entry are symbols. */
    static boolean isSymbolic(JsonValue entry) {
        return entry.isObject()
                && !isBits(entry)
                && !entry.fields().keySet().stream().allMatch(INTEGER.asMatchPredicate());
    }

    /** A symbol may be called "bits" too, but its literal is no list. */
    private static boolean isBits(JsonValue entry) {
        if (entry.optional("bits").filter(JsonValue::isList).isEmpty()) return false;
        entry.allowKeys(List.of("bits"));
        return true;
    }

    private void add(Variable variable, JsonValue entry) {
        Domain domain = variable.domain();
        if (entry.isList()) {
            columns.put(variable, entry.locate(() -> LiteralColumn.oneHot(domain, literals(entry))));
        } else if (entry.isObject() && !isBits(entry)) {
            columns.put(variable, byValue(variable, entry));
        } else {
            LiteralColumn bits = column(entry);
            if (variable.symbols().isPresent()
                    || !domain.without(entry.locate(bits::values)).isEmpty())
                throw entry.error(
                        entry.isObject()
                                ? "these bits spell only the integers " + bits.values()
                                : "one literal suits only a variable over 0 and 1; give one for each value");
            columns.put(variable, bits);
        }
    }

    private static LiteralColumn byValue(Variable variable, JsonValue entry) {
        LiteralColumn column = byValue(
                entry,
                literal -> variable.valueOf(literal.key())
                        .orElseThrow(() -> literal.error(variable + " has no such value")));
        OptionalInt missing =
                variable.domain().without(column.values()).values().findFirst();
        if (missing.isPresent())
            throw entry.error("there is no literal for the value " + variable.text(missing.getAsInt()));
        return column;
    }

    private static LiteralColumn byValue(JsonValue entry, Function<JsonValue, Integer> valueOf) {
        Map<Integer, Integer> given = new HashMap<>();
        for (JsonValue literal : entry.fields().values()) {
            if (given.put(valueOf.apply(literal), literal(literal)) != null)
                throw literal.error("this value is given twice");
        }
        return LiteralColumn.oneHot(given);
    }
}
