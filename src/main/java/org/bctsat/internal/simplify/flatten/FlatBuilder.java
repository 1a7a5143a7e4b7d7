package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatConstraint.Linear;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.FlatProblem.Clause;
import org.bctsat.internal.simplify.flat.FlatProblem.Goal;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Variable;

/** A flat problem in the making. */
final class FlatBuilder implements ClauseSink {
    /** A variable of the core that stands for an integer variable: case i is the i-th of the values. */
    record Column(Variable variable, Domain values) {}

    /** A linear constraint, whatever the order of its terms. */
    private record Comparing(int guard, long constant, Set<View> terms, Comparison comparison) {}

    final Booleans booleans;
    final IntVars ints;
    final Linears linears;
    final Tuning tuning;

    /** What is to join the core. */
    final List<Constraint> relations = new ArrayList<>();

    private final Model model;
    private final Model core;
    private final List<Clause> clauses = new ArrayList<>();
    private final List<FlatConstraint> constraints = new ArrayList<>();
    private final Map<Variable, View> views = new LinkedHashMap<>();
    private final Map<IntVar, Column> columns = new HashMap<>();
    private final Map<Integer, Variable> guards = new HashMap<>();
    private final Map<Domain, View> shapes = new HashMap<>();
    private final Set<Comparing> compared = new HashSet<>();
    private final Set<FlatConstraint> definitions = Collections.newSetFromMap(new IdentityHashMap<>());
    private int count = TRUE;

    /** The literal whose definition is being written, or 0. */
    private int defining;

    private Constraint origin = Flattener.OBJECTIVE;

    FlatBuilder(Draft draft, long maxLiterals) {
        model = draft.model();
        tuning = draft.tuning();
        core = draft.core();
        booleans = new Booleans(new LimitedSink(this, maxLiterals)) {
            @Override
            public void define(int literal, Runnable definition) {
                int outer = defining;
                defining = literal;
                definition.run();
                defining = outer;
            }
        };
        ints = new IntVars(booleans);
        linears = new Linears(booleans, ints, this::compare);
    }

    @Override
    public int newVariable() {
        return ++count;
    }

    @Override
    public void addClause(int[] literals, int length) {
        boolean defines = false;
        for (int i = 0; i < length && length > 1; i++) defines |= literals[i] == -defining;
        clauses.add(new Clause(origin, Arrays.copyOf(literals, length), defines ? defining : 0));
    }

    /** What is added during the work comes from this constraint. */
    void workOn(Constraint constraint, Runnable work) {
        origin = constraint;
        Flattener.onBehalfOf(constraint, () -> {
            work.run();
            return constraint;
        });
    }

    Constraint origin() {
        return origin;
    }

    Model core() {
        return core;
    }

    void add(FlatConstraint constraint) {
        if (booleans.settled(constraint.guard()) == FALSE) return;
        booleans.recipe().addWhole();
        constraints.add(constraint);
        if (constraint.guard() == defining) definitions.add(constraint);
    }

    private void compare(int guard, Sum sum, Comparison comparison) {
        if (compared.add(new Comparing(guard, sum.low(), new HashSet<>(sum.terms()), comparison)))
            add(new Linear(origin, guard, sum, comparison));
    }

    void addToCore(Relation relation, List<Variable> scope) {
        relations.add(new Constraint(origin.name(), relation, scope));
    }

    boolean isInCore(Variable variable) {
        return variable.index() < core.variables().size()
                && core.variables().get(variable.index()).equals(variable);
    }

    /** A new integer within these bounds. */
    View between(long low, long high) {
        return View.from(low, ints.fresh(high - low + 1));
    }

    /** Gives a variable of the model a view with these of its values. */
    View view(Variable variable, Domain values) {
        View view;
        if (values.intervals() == 1 || values.size() > IntVar.MOST_LISTED) {
            view = between(values.low(0), values.high(values.intervals() - 1));
        } else {
            IntVar cases = ints.fresh(values.size());
            view = shapes.computeIfAbsent(
                            values,
                            unseen -> View.of(
                                    cases, values.values().asLongStream().toArray()))
                    .over(cases);
        }
        views.put(variable, view);
        if (!view.isWide() && !view.isConstant()) columns.put(view.variable(), new Column(variable, values));
        return view;
    }

    /** The weight where the literal is true, and 0 elsewhere. */
    Sum sum(int literal, long weight) {
        return Sum.of(ints.indicator(literal).times(weight));
    }

    /** Each constant gets a column of its own, since a relation is weaker where a variable repeats. */
    Column column(IntVar variable) {
        Column column = columns.get(variable);
        if (column != null) return column;
        View cases = View.from(0, variable);
        column = new Column(variable(cases), cases.domain());
        if (!cases.isConstant()) columns.put(variable, column);
        return column;
    }

    /** A variable of the core that is 1 where the guard is true, and 0 elsewhere. */
    Variable variable(int guard) {
        return guards.computeIfAbsent(guard, unseen -> variable(ints.indicator(guard)));
    }

    /** A new variable of the core that equals the view. */
    Variable variable(View view) {
        Variable variable = Flattener.auxiliary(core, view.domain());
        views.put(variable, view);
        return variable;
    }

    Map<Variable, View> views() {
        return views;
    }

    /** Finds and counts all the unit clauses that follow by propagation. They go first, and the other clauses are shortened. */
    int propagateUnits() {
        UnitPropagator state = new UnitPropagator();
        for (Clause clause : clauses) state.addClause(clause.literals());
        if (state.hasConflict()) {
            booleans.clause();
            return 0;
        }
        List<Clause> before = List.copyOf(clauses);
        clauses.removeIf(clause -> clause.literals().length > 1);
        for (int literal : state.trail()) booleans.clause(literal);
        for (Clause clause : before) {
            int[] open = clause.literals();
            if (IntStream.of(open).anyMatch(state::isTrue)) continue;
            clauses.add(new Clause(
                    clause.origin(),
                    IntStream.of(open)
                            .filter(literal -> !state.isFalse(literal))
                            .toArray(),
                    clause.defines()));
        }
        return state.trail().length;
    }

    /** Covers the values that the unit clauses leave the view. */
    Domain remaining(View view) {
        List<CaseLiteral> settled = ints.literals(view.variable()).stream()
                .filter(meaning -> Math.abs(booleans.settled(meaning.literal())) == TRUE)
                .toList();
        if (settled.isEmpty() || view.isWide()) return Domain.all();
        return Domain.of(LongStream.range(0, view.size())
                .filter(index -> settled.stream()
                        .allMatch(meaning ->
                                booleans.settled(meaning.literal()) == Booleans.constant(meaning.holdsIn(index))))
                .mapToInt(index -> (int) view.value(index))
                .toArray());
    }

    long size() {
        return (long) clauses.size() + constraints.size();
    }

    List<FlatConstraint> constraints() {
        return constraints;
    }

    FlatProblem build(Problem problem, boolean presolved, List<Goal> objectives) {
        List<IntVar> variables = ints.variables();
        return new FlatProblem(
                model,
                core,
                problem,
                presolved,
                Collections.unmodifiableMap(views),
                count,
                variables,
                variables.stream()
                        .map(variable -> List.copyOf(ints.literals(variable)))
                        .toList(),
                List.copyOf(clauses),
                List.copyOf(constraints),
                Collections.unmodifiableSet(definitions),
                List.copyOf(objectives));
    }
}
