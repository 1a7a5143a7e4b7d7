package org.bctsat.internal.proof.reference;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.bctsat.model.Automaton;
import org.bctsat.model.Call;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Membership;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Restates a side constraint as tables and automata, if it is small or a clause, a sum or an all-different. */
final class SideRelations {
    /** The most tuples of a table, transitions of a sum, or rows of an all-different. The manual states it. */
    private static final int MOST_LISTED = 100_000;

    /** A part of a constraint as a function of one variable: the variable's values that give each result. */
    private record Term(Variable variable, TreeMap<Long, Domain> valuesByResult) {}

    private final String name;
    private final Model model;
    private final List<Constraint> relations = new ArrayList<>();

    private SideRelations(String name, Model model) {
        this.name = name;
        this.model = model;
    }

    /** Empty if it is of another kind, or too large. The model gets a new variable for each part that needs one. */
    static Optional<List<Constraint>> of(Constraint side, Model model) {
        SideRelations restated = new SideRelations(side.name(), model);
        try {
            return restated.restate(side.asExpression()) ? Optional.of(restated.relations) : Optional.empty();
        } catch (ArithmeticException overflow) {
            return Optional.empty();
        }
    }

    private boolean restate(Expression condition) {
        if (is(condition, Operation.AND)) return arguments(condition).stream().allMatch(this::restate);
        if (condition.variables().isEmpty()) return clause(List.of(condition));
        if (condition instanceof Membership member && member.tuple().stream().allMatch(Variable.class::isInstance)) {
            add(
                    member.relation(),
                    member.tuple().stream().map(Variable.class::cast).toList());
            return true;
        }
        return condition.variables().size() <= 2
                ? table(condition) || byKind(condition)
                : byKind(condition) || table(condition);
    }

    private boolean byKind(Expression condition) {
        if (!(condition instanceof Call call)) return false;
        List<Expression> parts = call.arguments();
        int before = relations.size();
        boolean restated = switch (call.operation()) {
            case OR -> clause(parts);
            case AT_MOST, EQUAL -> sum(call);
            case DISTINCT -> parts.size() == 2 ? sum(call) : allDifferent(parts);
            default -> false;
        };
        if (!restated) relations.subList(before, relations.size()).clear();
        return restated;
    }

    /** The allowed tuples or the forbidden ones, whichever are fewer. */
    private boolean table(Expression condition) {
        List<int[]> allowed = new ArrayList<>();
        List<int[]> forbidden = new ArrayList<>();
        if (!evaluate(condition, (tuple, result) -> (result.orElse(0) != 0 ? allowed : forbidden).add(tuple)))
            return false;
        add(
                allowed.size() < forbidden.size()
                        ? Table.allowing(allowed.toArray(int[][]::new))
                        : Table.forbidding(forbidden.toArray(int[][]::new)),
                condition.variables());
        return true;
    }

    /** One forbidden row: the values that make each option false. */
    private boolean clause(List<Expression> options) {
        List<Term> terms = terms(options.stream().map(Expression::not).toList());
        if (terms == null) return false;
        Table.Builder row = Table.builder();
        for (Term term : terms) row.cell(term.valuesByResult.getOrDefault(1L, Domain.of()));
        add(row.endRow().forbidden(), terms.stream().map(Term::variable).toList());
        return true;
    }

    /** For each two items, a forbidden row for each result that both can have. */
    private boolean allDifferent(List<Expression> items) {
        List<Term> terms = terms(items);
        if (terms == null) return false;
        long rows = 0;
        for (int j = 0; j < terms.size(); j++) {
            for (int i = 0; i < j; i++) {
                Table.Builder equal = Table.builder();
                for (Map.Entry<Long, Domain> result :
                        terms.get(i).valuesByResult.entrySet()) {
                    if (++rows > MOST_LISTED) return false;
                    Domain others = terms.get(j).valuesByResult.get(result.getKey());
                    if (others != null) equal.row(result.getValue(), others);
                }
                add(equal.forbidden(), List.of(terms.get(i).variable, terms.get(j).variable));
            }
        }
        return true;
    }

    /** An automaton whose states are the partial sums of the left side minus the right. */
    private boolean sum(Call comparison) {
        Map<List<Variable>, List<Expression>> byVariables = new LinkedHashMap<>();
        collect(comparison.arguments().get(0), 1, byVariables);
        collect(comparison.arguments().get(1), -1, byVariables);
        List<Expression> constants = byVariables.remove(List.<Variable>of());
        OptionalLong constant = constants == null
                ? OptionalLong.of(0)
                : Expressions.sum(constants).evaluate(variable -> 0);
        List<Term> terms =
                terms(byVariables.values().stream().map(Expressions::sum).toList());
        if (terms == null || constant.isEmpty()) return false;
        long least = 0;
        long most = 0;
        for (Term term : terms) {
            least = Math.addExact(least, term.valuesByResult.firstKey());
            most = Math.addExact(most, term.valuesByResult.lastKey());
        }
        Automaton.Builder automaton = Automaton.startingAt(0 + ":" + constant.getAsLong());
        Set<Long> sums = Set.of(constant.getAsLong());
        long transitions = 0;
        for (int i = 0; i < terms.size(); i++) {
            TreeMap<Long, Domain> results = terms.get(i).valuesByResult;
            least = Math.subtractExact(least, results.firstKey());
            most = Math.subtractExact(most, results.lastKey());
            Set<Long> next = new TreeSet<>();
            for (long sum : sums) {
                for (Map.Entry<Long, Domain> result : results.entrySet()) {
                    long longer = Math.addExact(sum, result.getKey());
                    if (!mayHold(comparison.operation(), Math.addExact(longer, least), Math.addExact(longer, most)))
                        continue;
                    // All partial sums that the rest cannot lift above 0 are alike.
                    if (comparison.operation() == Operation.AT_MOST) longer = Math.max(longer, Math.negateExact(most));
                    if (++transitions > MOST_LISTED) return false;
                    automaton.transition(i + ":" + sum, result.getValue(), (i + 1) + ":" + longer);
                    next.add(longer);
                }
            }
            sums = next;
        }
        for (long sum : sums) automaton.accepting(terms.size() + ":" + sum);
        add(automaton.build(), terms.stream().map(Term::variable).toList());
        return true;
    }

    /** Whether some number from low to high compares with 0 in this way. */
    private static boolean mayHold(Operation comparison, long low, long high) {
        return switch (comparison) {
            case AT_MOST -> low <= 0;
            case EQUAL -> low <= 0 && 0 <= high;
            default -> low != 0 || high != 0;
        };
    }

    /** Multiplies out sums and constant factors. */
    private static void collect(Expression part, long factor, Map<List<Variable>, List<Expression>> byVariables) {
        List<Expression> inner = arguments(part);
        if (is(part, Operation.SUM)) inner.forEach(each -> collect(each, factor, byVariables));
        else if (is(part, Operation.PRODUCT) && inner.get(1) instanceof Expression.Constant constant)
            collect(inner.get(0), Math.multiplyExact(factor, constant.value()), byVariables);
        else if (is(part, Operation.PRODUCT) && inner.get(0) instanceof Expression.Constant constant)
            collect(inner.get(1), Math.multiplyExact(factor, constant.value()), byVariables);
        else
            byVariables
                    .computeIfAbsent(part.variables(), unseen -> new ArrayList<>())
                    .add(part.times(factor));
    }

    /** Null if one of the parts is too large to list, or may have no value. */
    private @Nullable List<Term> terms(List<Expression> parts) {
        List<Term> terms = new ArrayList<>();
        for (Expression part : parts) {
            TreeMap<Long, List<int[]>> tuples = new TreeMap<>();
            List<int[]> undefined = new ArrayList<>();
            boolean listed = evaluate(
                    part,
                    (tuple, result) -> (result.isEmpty()
                                    ? undefined
                                    : tuples.computeIfAbsent(result.getAsLong(), unseen -> new ArrayList<>()))
                            .add(tuple));
            if (!listed || tuples.isEmpty() || !undefined.isEmpty()) return null;
            terms.add(part.variables().size() == 1 ? ofOneVariable(part, tuples) : ofNewVariable(part, tuples));
        }
        return terms;
    }

    private static Term ofOneVariable(Expression part, Map<Long, List<int[]>> tuples) {
        TreeMap<Long, Domain> values = new TreeMap<>();
        tuples.forEach((result, all) -> values.put(
                result, Domain.of(all.stream().mapToInt(tuple -> tuple[0]).toArray())));
        return new Term(part.variables().get(0), values);
    }

    /** The new variable numbers the results from 0, and a table ties it to the part's variables. */
    private Term ofNewVariable(Expression part, Map<Long, List<int[]>> tuples) {
        String unused = "part" + model.variables().size();
        while (model.declaration(unused).isPresent()) unused += "_";
        Variable variable = model.newVariable(unused, Domain.range(0, tuples.size() - 1));
        TreeMap<Long, Domain> values = new TreeMap<>();
        Table.Builder rows = Table.builder();
        tuples.forEach((result, all) -> {
            for (int[] tuple : all) {
                for (int value : tuple) rows.cell(value);
                rows.cell(values.size()).endRow();
            }
            values.put(result, Domain.of(values.size()));
        });
        List<Variable> scope = new ArrayList<>(part.variables());
        scope.add(variable);
        add(rows.allowed(), scope);
        return new Term(variable, values);
    }

    /** Gives the action each tuple of the expression's variables with its result, unless they are too many. */
    private static boolean evaluate(Expression expression, BiConsumer<int[], OptionalLong> action) {
        List<Variable> scope = expression.variables();
        List<Domain> domains = scope.stream().map(Variable::domain).toList();
        if (Tuples.count(domains) > MOST_LISTED) return false;
        Tuples.forEach(
                domains,
                tuple -> action.accept(tuple.clone(), expression.evaluate(variable -> tuple[scope.indexOf(variable)])));
        return true;
    }

    private void add(Relation relation, List<Variable> scope) {
        relations.add(new Constraint(name, relation, scope));
    }

    private static boolean is(Expression expression, Operation operation) {
        return expression instanceof Call call && call.operation() == operation;
    }

    private static List<Expression> arguments(Expression expression) {
        return expression instanceof Call call ? call.arguments() : List.of();
    }
}
