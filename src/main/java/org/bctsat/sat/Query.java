package org.bctsat.sat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.formula.Assignment;
import org.bctsat.formula.ValueMap;
import org.bctsat.formula.ValueMap.Meaning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * One question to a SAT solver: the solutions under some assumptions, each at most once. The clauses that it adds
 * hang on a selector literal, which closing makes false, so the next question finds the solver as it was.
 */
final class Query implements AutoCloseable {
    private final SatSolver solver;
    private final ValueMap values;
    private final Map<Variable, Domain> allowed;
    private final IntArrayList assumed = new IntArrayList();
    /** Rules out the last answer; added only if another is asked for. */
    private @Nullable IntArrayList blocking;

    private int selector;
    private boolean exhausted;

    Query(SatSolver solver, ValueMap values, List<Assumption> assumptions) {
        this.solver = solver;
        this.values = values;
        allowed = values.model().combine(assumptions);
        allowed.forEach(this::assume);
    }

    /**
     * For each variable a set of values, any combination of which is a solution. Only the model's own variables are
     * blocked: hidden ones are no function of them, so the CNF has more models than the problem has solutions.
     */
    Optional<List<Domain>> next() {
        if (blocking != null) addGuarded(blocking);
        blocking = null;
        Optional<Assignment> model = exhausted ? Optional.empty() : solver.solve(assumed.toIntArray());
        exhausted = model.isEmpty();
        return model.map(this::decode);
    }

    @Override
    public void close() {
        if (selector != 0) solver.addClause(-selector);
    }

    private void assume(Variable variable, Domain wanted) {
        for (int[] clause : values.restriction(variable, wanted)) {
            if (clause.length == 0) exhausted = true;
            else if (clause.length == 1) assumed.add(clause[0]);
            else addGuarded(new IntArrayList(clause));
        }
    }

    private List<Domain> decode(Assignment model) {
        List<Domain> box = new ArrayList<>();
        IntArrayList clause = new IntArrayList();
        for (Variable variable : values.model().variables()) {
            Meaning meaning = values.meaningUnder(model, variable)
                    .orElseThrow(() -> new IllegalStateException("the model gives " + variable + " no value"));
            Domain wanted = allowed.get(variable);
            box.add(wanted == null ? meaning.values() : meaning.values().intersection(wanted));
            for (int literal : meaning.literals()) clause.add(-literal);
        }
        blocking = clause;
        return box;
    }

    private void addGuarded(IntArrayList clause) {
        if (selector == 0) {
            selector = solver.newVariable();
            assumed.add(selector);
        }
        clause.add(-selector);
        solver.addClause(clause.elements(), clause.size());
    }
}
