package org.bctsat.internal.solve.questions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Answers questions about all solutions by calls to a solver, for a model that is too large to compile. */
public final class SolverProbes {
    private final ModelSolver solver;
    private final Assumption[] choices;

    public SolverProbes(ModelSolver solver, Assumption[] choices) {
        this.solver = solver;
        this.choices = choices;
    }

    /** Each solution shows one possible value of every variable. It asks for a variable's unseen values until none has a solution. */
    public Optional<Map<Variable, Domain>> possibleValues(ValueMap values) {
        Solution first = solver.any(List.of(choices)).orElse(null);
        if (first == null) return Optional.empty();
        List<Variable> variables = values.model().variables();
        Map<Variable, Domain> allowed = values.model().combine(List.of(choices));
        List<Domain> unseen = new ArrayList<>();
        for (Variable variable : variables)
            unseen.add(variable.domain().intersection(allowed.getOrDefault(variable, Domain.all())));
        List<Domain> candidates = List.copyOf(unseen);
        strikeOff(first, values, 0, unseen);
        Map<Variable, Domain> possible = new LinkedHashMap<>();
        for (Variable variable : variables) {
            int index = variable.index();
            while (!unseen.get(index).isEmpty()) {
                Optional<Solution> next = solveWith(Stream.of(variable.isIn(unseen.get(index))));
                if (next.isEmpty()) break;
                strikeOff(next.get(), values, index, unseen);
            }
            possible.put(variable, candidates.get(index).without(unseen.get(index)));
        }
        return Optional.of(possible);
    }

    /** One call for each row. */
    public List<Integer> deadRows(Table table, List<Variable> scope) {
        return IntStream.range(0, table.rows())
                .filter(row -> solveWith(IntStream.range(0, scope.size())
                                .mapToObj(column -> scope.get(column).isIn(table.cell(row, column))))
                        .isEmpty())
                .boxed()
                .toList();
    }

    private Optional<Solution> solveWith(Stream<Assumption> more) {
        return solver.any(Stream.concat(Stream.of(choices), more).toList());
    }

    /** Values that share their literals in the CNF are possible together, so a wide domain is not tried value by value. */
    private static void strikeOff(Solution solution, ValueMap values, int from, List<Domain> unseen) {
        for (int index = from; index < unseen.size(); index++) {
            Variable variable = values.model().variables().get(index);
            int value = solution.value(variable);
            if (!unseen.get(index).contains(value)) continue;
            unseen.set(index, unseen.get(index).without(Domain.of(value)));
            for (ValueMap.Meaning meaning : values.of(variable)) {
                if (meaning.values().contains(value))
                    unseen.set(index, unseen.get(index).without(meaning.values()));
            }
        }
    }
}
