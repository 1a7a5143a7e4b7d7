package org.bctsat.internal.format.answer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.internal.format.answer.Claim.StatedCost;
import org.bctsat.internal.format.json.JsonReader;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Reads what {@code solve --json} prints, or just one object of names and values, or an array of those. */
public final class JsonAnswers {
    private JsonAnswers() {}

    public static List<Claim> read(String text, String file, Model model) {
        List<Claim> claims = new ArrayList<>();
        for (JsonValue answer : JsonReader.ofFile(text, file).values())
            claims.addAll(isWrapped(answer) ? wrapped(answer, model) : solutions(answer, model));
        return claims;
    }

    /** A variable may be called "solutions" too, but its value is no list of objects. */
    private static boolean isWrapped(JsonValue answer) {
        return answer.isObject()
                && answer.optional("solutions").filter(JsonValue::isList).isPresent()
                && answer.items("solutions").stream().allMatch(JsonValue::isObject);
    }

    /** The cost is that of the last solution. */
    private static List<Claim> wrapped(JsonValue answer, Model model) {
        List<Claim> claims = new ArrayList<>(solutions(answer.required("solutions"), model));
        int last = claims.size() - 1;
        for (String key : List.of("cost", "costs")) {
            if (last < 0 || !answer.has(key)) continue;
            JsonValue cost = answer.required(key);
            String numbers = leaves(cost).map(JsonValue::toString).collect(Collectors.joining(" "));
            claims.set(last, claims.get(last).with(StatedCost.parse(cost.place().line(), numbers)));
        }
        return claims;
    }

    private static List<Claim> solutions(JsonValue given, Model model) {
        return (given.isList() ? given.items() : List.of(given))
                .stream().map(solution -> solution(solution, model)).toList();
    }

    /** An array may be given whole, as lists. Null leaves a variable without a value. */
    private static Claim solution(JsonValue solution, Model model) {
        Claim claim = new Claim(solution.place().line(), new LinkedHashMap<>(), List.of());
        solution.fields().forEach((name, given) -> {
            Place place = given.place();
            List<@Nullable Variable> cells = cells(name, place, model);
            List<JsonValue> items = leaves(given).toList();
            if (items.size() != cells.size())
                throw place.error(
                        "there are " + items.size() + " values for the " + cells.size() + " cells of " + name);
            for (int i = 0; i < items.size(); i++) {
                Variable cell = cells.get(i);
                JsonValue item = items.get(i);
                if (item.isNull()) continue;
                if (cell == null) throw place.error("a cell of " + name + " is given a value, but is not a variable");
                claim.give(cell, item.isFlag() ? Integer.toString(item.integer()) : item.toString(), place);
            }
        });
        return claim;
    }

    private static List<@Nullable Variable> cells(String name, Place place, Model model) {
        Optional<Variable> lone = model.variable(name);
        if (lone.isPresent()) return Collections.singletonList(lone.get());
        return model.declaration(name)
                .orElseThrow(() -> place.error(Place.quote(name) + " is not a declared variable"))
                .cells();
    }

    /** One value, or those in lists of any depth. */
    private static Stream<JsonValue> leaves(JsonValue value) {
        if (value.isObject()) throw value.expected("a value");
        return value.isList() ? value.items().stream().flatMap(JsonAnswers::leaves) : Stream.of(value);
    }
}
