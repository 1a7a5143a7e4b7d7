package org.bctsat.internal.solve.optimise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.VariableLiterals;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.model.SearchPhase;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;

/** Finds the variables that make up a solution. The others, such as costs and counts, follow from them by propagation. */
final class DecisionVariables {
    /** An array follows from those before it if fixing them leaves less than this share of it open. */
    private static final double LEAST_OPEN = 0.05;

    private DecisionVariables() {}

    /**
     * Fixes one array after another to its values in the solution, and keeps those that propagation had left open. The
     * model's search phases go first, and costs last. The result is in the model's order.
     */
    static List<Variable> of(CostEngine costs, Solution solution) {
        Engine engine = costs.engine;
        if (!costs.restart()) return List.of();
        Set<CaseLiterals> priced = new HashSet<>();
        FlatProblem.Goal goal = engine.flat().objectives().get(0);
        for (Sum sum : List.of(goal.cost(), goal.expanded()))
            sum.terms().forEach(term -> priced.add(engine.integers().of(term.variable())));
        List<List<Variable>> groups = Stream.concat(
                        engine.model().searchPhases().stream().map(SearchPhase::variables),
                        engine.model().declarations().stream().map(VariableArray::variables))
                .map(group -> open(engine, group))
                .sorted(Comparator.comparingInt(group -> rank(engine, group, priced)))
                .toList();
        List<Variable> chosen = new ArrayList<>();
        for (List<Variable> group : groups) {
            List<Variable> open = open(engine, group);
            if (open.size() <= LEAST_OPEN * group.size()) continue;
            chosen.addAll(open);
            for (Variable variable : open) {
                VariableLiterals own = engine.of(variable);
                long index = own.caseOf(solution.value(variable));
                if (index >= 0) costs.fix(own.cases(), index);
            }
        }
        costs.cdcl.backtrack(0);
        return chosen.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }

    /** Arrays come before lone variables, and costs last. An array of Booleans with costs is taken for decisions. */
    private static int rank(Engine engine, List<Variable> group, Set<CaseLiterals> priced) {
        boolean isCost = group.stream()
                .map(variable -> engine.of(variable).cases())
                .allMatch(cases -> priced.contains(cases) && (cases.size() > 2 || group.size() == 1));
        return (isCost ? 2 : 0) + (group.size() == 1 ? 1 : 0);
    }

    private static List<Variable> open(Engine engine, List<Variable> variables) {
        return variables.stream()
                .filter(variable -> engine.of(variable).cases().lowest()
                        < engine.of(variable).cases().highest())
                .toList();
    }
}
