package org.bctsat.internal.solve.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.solve.query.SolutionBox;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One question to a SAT solver: the solutions under some assumptions, each at most once. The clauses that it adds
 * hang on selector literals, which closing makes false, so the next question finds the solver as it was.
 */
final class Query implements AutoCloseable {
    private final SatSolver solver;
    private final ValueMap values;
    private final List<Variable> projection;
    private final List<Assumption> assumptions;
    private final Map<Variable, Domain> allowed;
    private final IntSet assumed = new IntLinkedOpenHashSet();
    /** For each assumed literal, the variable whose assumptions it stands for. */
    private final Map<Integer, Variable> restricted = new HashMap<>();

    private final IntArrayList selectors = new IntArrayList();
    /** Rules out the last answer; added only if another is asked for. */
    private @Nullable IntArrayList blocking;

    private int blockingSelector;
    /** Once no solution is left, the variables whose assumptions are to blame. */
    private @Nullable Set<Variable> failed;

    Query(SatSolver solver, ValueMap values, List<Variable> projection, List<Assumption> assumptions) {
        this.solver = solver;
        this.values = values;
        this.projection = projection;
        this.assumptions = assumptions;
        allowed = values.model().combine(assumptions);
        allowed.forEach(this::restrict);
    }

    /** One solution in which some literals are true. It first tries for one with the values of the model's start. */
    static Reply fromStart(SatSolver solver, ValueMap values, List<Assumption> assumptions, List<Integer> literals) {
        List<Assumption> started = new ArrayList<>(assumptions);
        values.model().start().forEach((variable, value) -> started.add(variable.is(value)));
        Reply reply = once(solver, values, started, literals);
        return reply instanceof Reply.Solved || started.equals(assumptions)
                ? reply
                : once(solver, values, assumptions, literals);
    }

    /** One solution in which some literals are true. A core takes those for granted. */
    static Reply once(SatSolver solver, ValueMap values, List<Assumption> assumptions, List<Integer> literals) {
        try (Query query = new Query(solver, values, List.of(), assumptions)) {
            literals.forEach(query::assume);
            return query.next();
        }
    }

    /**
     * Solutions that differ from the earlier ones on the projection. Only its variables are blocked: hidden ones are no
     * function of the model's, so the CNF has more models than the problem has solutions.
     */
    Reply next() {
        if (blocking != null) {
            if (blockingSelector == 0) blockingSelector = newSelector();
            addGuarded(blocking, blockingSelector);
            blocking = null;
        }
        if (failed == null) {
            int[] literals = assumed.toIntArray();
            Optional<Assignment> model = solver.solve(literals);
            if (model.isPresent()) return new Reply.Solved(decode(model.get()));
            // A core that rests on blocked solutions would say nothing about the model.
            failed = blockingSelector != 0 ? allowed.keySet() : variablesOf(solver.core(literals));
        }
        Set<Variable> blamed = failed;
        return new Reply.Refuted(assumptions.stream()
                .filter(assumption -> blamed.contains(assumption.variable()))
                .toList());
    }

    @Override
    public void close() {
        for (int selector : selectors.toIntArray()) solver.addClause(-selector);
    }

    private void assume(int literal) {
        if (assumed.contains(-literal)) failed = variablesOf(literal, -literal);
        else assumed.add(literal);
    }

    /** Each variable has a selector of its own, so that a core can leave it out. */
    private void restrict(Variable variable, Domain wanted) {
        int selector = 0;
        for (int[] clause : values.restriction(variable, wanted)) {
            if (clause.length == 0) {
                failed = Set.of(variable);
            } else if (clause.length == 1) {
                restricted.putIfAbsent(clause[0], variable);
                assume(clause[0]);
            } else {
                if (selector == 0) selector = newSelector();
                restricted.put(selector, variable);
                addGuarded(new IntArrayList(clause), selector);
            }
        }
    }

    private Set<Variable> variablesOf(int... literals) {
        return IntStream.of(literals)
                .mapToObj(restricted::get)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
    }

    private SolutionBox decode(Assignment model) {
        List<Meaning> meanings = new ArrayList<>();
        for (Variable variable : values.model().variables()) {
            meanings.add(values.meaningUnder(model, variable)
                    .orElseThrow(() -> new IllegalStateException("the model gives " + variable + " no value")));
        }
        IntArrayList clause = new IntArrayList();
        for (Variable variable : projection) {
            for (int literal : meanings.get(variable.index()).literals()) clause.add(-literal);
        }
        blocking = clause;
        return new SolutionBox(
                values.model(), variable -> meanings.get(variable.index()).values(), allowed);
    }

    private int newSelector() {
        int selector = solver.newVariable();
        selectors.add(selector);
        assumed.add(selector);
        return selector;
    }

    private void addGuarded(IntArrayList clause, int selector) {
        clause.add(-selector);
        solver.addClause(clause.elements(), clause.size());
    }
}
