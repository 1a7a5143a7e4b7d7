package org.bctsat.internal.format.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.format.regex.Alphabet;
import org.bctsat.internal.format.regex.RegexParser;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;
import org.bctsat.model.Relation;
import org.bctsat.model.Symbols;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Reads a model of tables, automata and regular expressions from JSON, as docs/session.md describes it. */
public final class JsonModel {
    /** A constraint has exactly one of these keys. */
    public static final List<String> RELATIONS = List.of("table", "forbidden", "automaton", "regex");

    private static final Pattern INTEGER = Pattern.compile("-?\\d+");

    private final Model model = new Model();
    private final Symbols symbols = new Symbols();
    private final InputLimits limits;

    private JsonModel(InputLimits limits) {
        this.limits = limits;
    }

    /** From {@code variables} and {@code constraints}. */
    public static Model read(JsonValue written, InputLimits limits) {
        JsonModel reader = new JsonModel(limits);
        written.required("variables")
                .fields()
                .forEach((name, values) -> values.locate(() -> reader.model.newVariable(name, reader.domain(values))));
        for (JsonValue constraint :
                written.optional("constraints").map(JsonValue::items).orElse(List.of())) {
            constraint.allowKeys(
                    Stream.concat(Stream.of("id", "scope"), RELATIONS.stream()).toList());
            reader.add(
                    constraint,
                    constraint.required("scope").items().stream()
                            .map(name -> variable(name.text(), name, reader.model))
                            .toList(),
                    constraint.optional("id").map(JsonValue::text));
        }
        return reader.model;
    }

    /** One constraint on the array x, which has a cell for each of {@code domains} or of {@code literals}. */
    public static Model readAlone(JsonValue written, InputLimits limits) {
        JsonModel reader = new JsonModel(limits);
        List<Domain> domains = written.optional("literals").isPresent()
                ? written.required("literals").items().stream()
                        .map(reader::domainOfLiterals)
                        .toList()
                : written.required("domains").items().stream()
                        .map(reader::domain)
                        .toList();
        if (domains.isEmpty()) throw written.error("a constraint needs at least one variable");
        reader.add(
                written,
                reader.model
                        .newArray("x", new int[] {domains.size()}, domains::get)
                        .variables(),
                Optional.empty());
        return reader.model;
    }

    private Domain domain(JsonValue values) {
        if (values.isText()) return range(values);
        List<JsonValue> items = values.items();
        return !items.isEmpty() && items.get(0).isText()
                ? symbols.domain(items.stream().map(JsonValue::text).toArray(String[]::new))
                : Domain.of(items.stream().mapToInt(JsonValue::integer).toArray());
    }

    private Domain domainOfLiterals(JsonValue literals) {
        if (literals.isNumber()) return Domain.range(0, 1);
        if (literals.isList())
            return Domain.of(IntStream.range(0, literals.items().size()).toArray());
        Set<String> values = literals.fields().keySet();
        return values.stream().allMatch(INTEGER.asMatchPredicate())
                ? literals.locate(() -> values.isEmpty() ? Domain.of() : Domain.parse(String.join(",", values)))
                : symbols.domain(values.toArray(String[]::new));
    }

    private static Domain range(JsonValue text) {
        return text.locate(() -> Domain.parse(text.text().replace(" ", "")));
    }

    private static Variable variable(String name, JsonValue place, Model model) {
        return model.variable(name).orElseThrow(() -> place.error("there is no variable " + Place.quote(name)));
    }

    private void add(JsonValue constraint, List<Variable> scope, Optional<String> id) {
        List<String> given = RELATIONS.stream()
                .filter(key -> constraint.optional(key).isPresent())
                .toList();
        if (given.size() != 1) throw constraint.error("give exactly one of " + String.join(", ", RELATIONS));
        String kind = given.get(0);
        JsonValue body = constraint.required(kind);
        Relation relation = switch (kind) {
            case "table" -> rows(body, scope).allowed();
            case "forbidden" -> rows(body, scope).forbidden();
            case "automaton" -> automaton(body, isSymbolic(scope, body));
            default -> {
                Alphabet alphabet = isSymbolic(scope, body) ? symbols::find : Alphabet.INTEGERS;
                yield RegexParser.automaton(body.text(), new Place("regex", 1), alphabet, limits);
            }
        };
        String name = kind + " " + id.orElse("#" + (model.constraints().size() + 1));
        model.add(constraint.locate(() -> new Constraint(name, relation, scope)), new Origin(kind, id, "request", 0));
    }

    private Table.Builder rows(JsonValue rows, List<Variable> scope) {
        Table.Builder table = Table.builder();
        for (JsonValue row : rows.items()) {
            List<JsonValue> cells = row.items();
            if (cells.size() != scope.size() || cells.isEmpty())
                throw row.error(cells.size() + " cells for " + scope.size() + " variables");
            for (int i = 0; i < cells.size(); i++)
                table.cell(cell(cells.get(i), scope.get(i).symbols().isPresent()));
            table.endRow();
        }
        return table;
    }

    private Automaton automaton(JsonValue written, boolean symbolic) {
        written.allowKeys(List.of("start", "accepting", "transitions"));
        Automaton.Builder automaton = Automaton.startingAt(state(written.required("start")));
        for (JsonValue state : written.required("accepting").items()) automaton.accepting(state(state));
        for (JsonValue transition : written.required("transitions").items()) {
            List<JsonValue> parts = transition.items();
            if (parts.size() != 3) throw transition.error("a transition is a state, a value and a state");
            automaton.transition(state(parts.get(0)), cell(parts.get(1), symbolic), state(parts.get(2)));
        }
        return automaton.build();
    }

    private static String state(JsonValue state) {
        return state.isNumber() ? Integer.toString(state.integer()) : state.text();
    }

    private static boolean isSymbolic(List<Variable> scope, JsonValue place) {
        long symbolic = scope.stream()
                .filter(variable -> variable.symbols().isPresent())
                .count();
        if (symbolic > 0 && symbolic < scope.size())
            throw place.error("its variables must all be over integers, or all over symbols");
        return symbolic > 0;
    }

    private Domain cell(JsonValue cell, boolean symbolic) {
        if (cell.isList()) {
            Domain.Builder set = Domain.builder();
            for (JsonValue member : cell.items()) set.add(cell(member, symbolic));
            return set.build();
        }
        if (symbolic && cell.isText() && symbols.find(cell.text()).isPresent()) return symbols.setOf(cell.text());
        if (cell.isNull() || (cell.isText() && cell.text().equals("*"))) return Domain.all();
        if (symbolic) throw cell.expected("a symbol of some domain");
        return cell.isText() ? range(cell) : Domain.of(cell.integer());
    }

    /** From an object with a weight for each variable. */
    public static Expression weightedSum(JsonValue weights, Model model) {
        List<Expression> terms = new ArrayList<>();
        weights.fields().forEach((name, weight) -> {
            Variable variable = variable(name, weight, model);
            if (variable.symbols().isPresent()) throw weight.error("the values of " + name + " are not numbers");
            terms.add(variable.times(weight.integer()));
        });
        return Expressions.sum(terms);
    }
}
