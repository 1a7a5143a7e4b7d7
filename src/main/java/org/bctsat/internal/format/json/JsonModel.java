package org.bctsat.internal.format.json;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.bctsat.model.Symbols;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Reads a written-out model from JSON, as docs/session.md describes it. */
public final class JsonModel {
    /** A constraint has exactly one of these keys. */
    public static final List<String> KINDS =
            List.of("table", "forbidden", "automaton", "regex", "sum", "parity", "clause", "clauses");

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
        written.items("constraints").forEach(reader::add);
        return reader.model;
    }

    /** One constraint on the array x, which has a cell for each of {@code domains} or of {@code literals}. */
    public static Model readAlone(JsonValue written, InputLimits limits) {
        JsonModel reader = new JsonModel(limits);
        List<Domain> domains = written.has("literals")
                ? written.items("literals").stream()
                        .map(reader::domainOfLiterals)
                        .toList()
                : written.required("domains").items().stream()
                        .map(reader::domain)
                        .toList();
        if (domains.isEmpty()) throw written.error("a constraint needs at least one variable");
        List<Variable> scope = reader.model
                .newArray("x", new int[] {domains.size()}, domains::get)
                .variables();
        reader.add(reader.constraint(written, scope, Optional.empty()), kind(written), Optional.empty());
        return reader.model;
    }

    /** Which of the {@link #KINDS} a constraint has. */
    public static String kind(JsonValue constraint) {
        List<String> given = KINDS.stream().filter(constraint::has).toList();
        if (given.size() != 1) throw constraint.error("give exactly one of " + String.join(", ", KINDS));
        return given.get(0);
    }

    /** From an object with a weight for each variable. */
    public static Expression weightedSum(JsonValue weights, Model model) {
        List<Expression> terms = new ArrayList<>();
        weights.fields()
                .forEach((name, weight) -> terms.add(
                        number(variable(name, weight, model), weight).times(narrow(weight.bigInteger(), weight))));
        return Expressions.sum(terms);
    }

    private Domain domain(JsonValue values) {
        if (values.isText()) return range(values);
        List<JsonValue> items = values.items();
        return !items.isEmpty() && items.get(0).isText()
                ? symbols.domain(items.stream().map(JsonValue::text).toArray(String[]::new))
                : Domain.of(items.stream().mapToInt(JsonValue::integer).toArray());
    }

    private Domain domainOfLiterals(JsonValue literals) {
        return LiteralMap.isSymbolic(literals)
                ? symbols.domain(literals.fields().keySet().toArray(String[]::new))
                : literals.locate(LiteralMap.column(literals)::values);
    }

    private static Domain range(JsonValue text) {
        return text.parse(written -> Domain.parse(written.replace(" ", "")));
    }

    private void add(JsonValue written) {
        written.allowKeys(Stream.concat(Stream.of("id", "scope", "onlyIf", "iff"), KINDS.stream())
                .toList());
        if (written.has("onlyIf") && written.has("iff")) throw written.error("give onlyIf or iff, not both");
        String kind = kind(written);
        // Clauses name their variables themselves.
        List<Variable> scope = kind.startsWith("clause") && !written.has("scope")
                ? model.variables()
                : written.required("scope").items().stream()
                        .map(name -> variable(name.text(), name, model))
                        .toList();
        Optional<String> id = written.optional("id").map(JsonValue::text);
        Constraint constraint = constraint(written, scope, id);
        JsonValue literal =
                written.optional("onlyIf").or(() -> written.optional("iff")).orElse(null);
        if (literal != null) {
            Expression condition = literal(literal, model.variables());
            Expression holds = constraint.asExpression();
            constraint = new Constraint(
                    constraint.name(), kind, written.has("iff") ? condition.iff(holds) : condition.implies(holds));
        }
        add(constraint, kind, id);
    }

    private void add(Constraint constraint, String kind, Optional<String> id) {
        model.add(constraint, new Origin(kind, id, "request", 0));
    }

    private Constraint constraint(JsonValue written, List<Variable> scope, Optional<String> id) {
        String kind = kind(written);
        JsonValue body = written.required(kind);
        String name = kind + " " + id.orElse("#" + (model.constraints().size() + 1));
        return written.locate(() -> switch (kind) {
            case "table" -> new Constraint(name, rows(body, scope).allowed(), scope);
            case "forbidden" -> new Constraint(name, rows(body, scope).forbidden(), scope);
            case "automaton" -> new Constraint(name, automaton(body, isSymbolic(scope, body)), scope);
            case "regex" -> new Constraint(name, regex(body, isSymbolic(scope, body)), scope);
            case "sum" -> new Constraint(name, kind, sum(body, scope));
            case "parity" -> new Constraint(name, kind, parity(body, scope));
            case "clause" -> new Constraint(name, kind, clause(body, scope));
            default -> new Constraint(name, kind, clauses(body, scope));
        });
    }

    private Automaton regex(JsonValue text, boolean symbolic) {
        Alphabet alphabet = symbolic ? symbols::find : Alphabet.INTEGERS;
        return RegexParser.automaton(text.text(), new Place("regex", 1), alphabet, limits);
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
        return state.isText() ? state.text() : Integer.toString(state.integer());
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

    private static Variable variable(String name, JsonValue place, Model model) {
        return model.variable(name).orElseThrow(() -> place.error("there is no variable " + Place.quote(name)));
    }

    private Expression sum(JsonValue written, List<Variable> scope) {
        JsonSum sum = JsonSum.of(written, scope.size());
        if (sum.tightenable()) throw written.error("only encode takes a bound that can be tightened");
        Expression total = Expressions.sum(IntStream.range(0, scope.size())
                .mapToObj(i ->
                        number(scope.get(i), written).times(narrow(sum.weights().get(i), written)))
                .toList());
        BigInteger atLeast = sum.atLeast();
        BigInteger atMost = sum.atMost();
        if (atLeast != null && atLeast.equals(atMost)) return total.eq(narrow(atLeast, written));
        List<Expression> bounds = new ArrayList<>();
        if (atLeast != null) bounds.add(total.ge(narrow(atLeast, written)));
        if (atMost != null) bounds.add(total.le(narrow(atMost, written)));
        return Expressions.all(bounds);
    }

    private Expression parity(JsonValue parity, List<Variable> scope) {
        Expression odd = Expressions.odd(
                scope.stream().map(variable -> bit(variable, parity)).toList());
        return parity.wholeNumber(0, 1) == 1 ? odd : odd.not();
    }

    private Expression clause(JsonValue clause, List<Variable> scope) {
        return Expressions.any(
                clause.items().stream().map(item -> literal(item, scope)).toList());
    }

    /** A name, with a minus before it for its negation; or as in DIMACS, a place in the scope, counted from 1. */
    private Expression literal(JsonValue literal, List<Variable> scope) {
        if (literal.isNumber()) {
            int place = (int) literal.wholeNumber(-scope.size(), scope.size());
            if (place == 0) throw literal.error("0 is no literal");
            Variable variable = bit(scope.get(Math.abs(place) - 1), literal);
            return place > 0 ? variable : variable.not();
        }
        String name = literal.text();
        if (model.variable(name).isPresent() || !name.startsWith("-"))
            return bit(variable(name, literal, model), literal);
        return bit(variable(name.substring(1), literal, model), literal).not();
    }

    private static Variable bit(Variable variable, JsonValue place) {
        if (!number(variable, place).isCondition()) throw place.error(variable + " has values other than 0 and 1");
        return variable;
    }

    private static Variable number(Variable variable, JsonValue place) {
        if (variable.symbols().isPresent()) throw place.error("the values of " + variable + " are not numbers");
        return variable;
    }

    private static long narrow(BigInteger number, JsonValue place) {
        if (number.abs().bitLength() >= Long.SIZE)
            throw place.error(number + " is beyond the 64 bits of a model's sums");
        return number.longValue();
    }

    private Expression clauses(JsonValue list, List<Variable> scope) {
        return Expressions.all(
                list.items().stream().map(clause -> clause(clause, scope)).toList());
    }
}
