package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bctsat.internal.format.flatzinc.Value.Array;
import org.bctsat.internal.format.flatzinc.Value.Term;
import org.bctsat.internal.format.json.JsonReader;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;
import org.bctsat.model.Variable;

/** Reads the JSON form of FlatZinc, which MiniZinc writes since 2.8. */
final class JsonItems {
    private final InputLimits limits;
    private final ParsedFile parsed;
    /** Variables that are given as equal to another, which may be declared later. */
    private final List<Runnable> aliases = new ArrayList<>();

    JsonItems(InputLimits limits) {
        this.limits = limits;
        parsed = new ParsedFile(limits);
    }

    /** The sections may come in any order, and each uses only the names of those that are read before it. */
    ParsedFile read(String text, String file) {
        JsonReader reader = JsonReader.ofFile(text, file);
        JsonValue outline = reader.outline(Set.of("variables", "arrays", "constraints"));
        for (String needed : List.of("variables", "constraints", "solve")) {
            if (!outline.has(needed)) throw outline.error("this JSON is not FlatZinc: it lacks \"" + needed + '"');
        }
        reader.forEachField(outline.required("variables"), this::variable);
        aliases.forEach(Runnable::run);
        outline.optional("arrays").ifPresent(arrays -> reader.forEachField(arrays, this::namedArray));
        reader.forEachItem(outline.required("constraints"), this::constraint);
        outputs(outline.items("output"));
        goal(outline.required("solve"));
        return parsed;
    }

    private void variable(JsonValue json) {
        String name = json.key();
        Place place = json.place();
        boolean isBoolean = supported(json.required("type").text(), name, place).equals("bool");
        IntegerSet values = json.optional("domain").map(JsonItems::set).orElse(IntegerSet.ALL);
        if (isBoolean) values = IntegerSet.range(values.bounds().intersection(Interval.BOOLEAN));
        Term variable = new Term(parsed.declare(name, values, place), isBoolean);
        parsed.define(name, variable, List.of(), place);
        json.optional("rhs")
                .ifPresent(other -> aliases.add(() ->
                        parsed.post(isBoolean ? "bool_eq" : "int_eq", List.of(variable, value(other)), null, place)));
    }

    private static String supported(String type, String name, Place place) {
        if (type.equals("float")) throw Items.unsupportedFloat(name, place);
        if (type.startsWith("set")) throw Items.unsupportedSet(name, place);
        if (!type.equals("int") && !type.equals("bool")) throw place.error(Place.quote(type) + " is not a type");
        return type;
    }

    private void namedArray(JsonValue json) {
        Array array = array(json.required("a"));
        parsed.define(json.key(), array, indexSets(array), json.place());
    }

    private void constraint(JsonValue json) {
        String predicate = json.required("id").text();
        List<Value> arguments = json.items("args").stream().map(this::value).toList();
        Variable defined = json.optional("defines")
                .filter(JsonValue::isText)
                .map(name -> value(name).asVariable())
                .orElse(null);
        parsed.post(predicate, arguments, defined, json.place());
    }

    private void outputs(List<JsonValue> names) {
        Set<String> seen = new HashSet<>();
        for (JsonValue name : names) {
            if (seen.add(name.text())) parsed.output(name.text(), indexSets(value(name)), name.place());
        }
    }

    /** This form has no index sets. MiniZinc gives an array its shape again. */
    private static List<Interval> indexSets(Value value) {
        return value instanceof Array ? List.of(new Interval(1, value.items().size())) : List.of();
    }

    private void goal(JsonValue json) {
        json.optional("ann").ifPresent(this::advice);
        JsonValue method = json.required("method");
        if (method.text().equals("satisfy")) return;
        if (!method.text().equals("minimize") && !method.text().equals("maximize"))
            throw method.expected("satisfy, minimize or maximize");
        JsonValue objective = json.required("objective");
        if (!(value(objective) instanceof Term term)) throw objective.expected("an integer");
        parsed.optimise(term.expression(), method.text().equals("maximize"));
    }

    /** Takes an annotation or a list of them. Those that it does not know are passed over. */
    private void advice(JsonValue annotation) {
        if (annotation.isList()) annotation.items().forEach(this::advice);
        if (!annotation.isObject()) return;
        String name = word(annotation);
        List<JsonValue> parts = annotation.items("args");
        if (SearchAdvice.LISTS.contains(name)) {
            parts.forEach(this::advice);
        } else if (SearchAdvice.SEARCHES.contains(name) && parts.size() >= 3) {
            knownValue(parts.get(0))
                    .ifPresent(variables -> parsed.advice().search(variables, word(parts.get(1)), word(parts.get(2))));
        } else if (name.equals(SearchAdvice.WARM_START) && parts.size() == 2) {
            knownValue(parts.get(0))
                    .ifPresent(variables -> knownValue(parts.get(1))
                            .ifPresent(values -> parsed.advice().warmStart(variables, values)));
        }
    }

    /** The name of an annotation, with arguments or without. */
    private static String word(JsonValue annotation) {
        return annotation.isObject()
                ? annotation.optional("id").map(JsonValue::text).orElse("")
                : annotation.toString();
    }

    /** An annotation's argument may also be a word, a call or a real number. */
    private Optional<Value> knownValue(JsonValue json) {
        if (json.isList()) {
            Array known = new Array();
            for (JsonValue item : json.items()) knownValue(item).ifPresent(known::add);
            return Optional.of(known);
        }
        if (json.isText()) return parsed.find(json.text());
        return json.isObject() || json.isDecimal() ? Optional.empty() : Optional.of(value(json));
    }

    private Value value(JsonValue json) {
        if (json.isList()) return array(json);
        if (json.isText()) return parsed.lookUp(json.text(), json.place());
        if (json.isObject()) return set(json.required("set"));
        return json.isFlag() ? new Term(Expression.of(integer(json)), true) : Term.of(integer(json));
    }

    private Array array(JsonValue json) {
        limits.checkArraySize(json.items().size(), () -> json.place() + ": the list runs");
        Array items = new Array();
        for (JsonValue item : json.items()) {
            if (item.isList() || !items.add(value(item))) throw item.error("an array cannot hold an array");
        }
        return items;
    }

    /** A list of ranges, each a list of its two ends. */
    private static IntegerSet set(JsonValue json) {
        List<Interval> ranges = new ArrayList<>();
        for (JsonValue range : json.items()) {
            List<JsonValue> ends = range.items();
            if (ends.size() != 2) throw range.error("a range is a list of its two ends, such as [1, 5]");
            ranges.add(new Interval(integer(ends.get(0)), integer(ends.get(1))));
        }
        return IntegerSet.of(ranges);
    }

    /** Never the least long, so each can be negated. */
    private static long integer(JsonValue json) {
        if (json.isDecimal())
            throw json.place().unsupported("the floating-point number " + Place.quote(json.toString()));
        return json.isFlag() ? json.integer() : json.wholeNumber(-Long.MAX_VALUE, Long.MAX_VALUE);
    }
}
