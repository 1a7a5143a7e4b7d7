package org.bctsat.internal.solve.counting;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Constraints that share no open variable with the others, as a model of their own. A variable is open if it has more than
 * one class of interchangeable values.
 *
 * @param originals for each variable of the model, the one that it is a copy of
 * @param counted the open variables that tell solutions apart
 * @param classes what the values of those stand for; empty if each stands for itself
 * @param diagrams of the constraints; null if one is too large, so that the solutions can only be listed
 */
record Component(
        Model model,
        List<Variable> originals,
        List<Variable> counted,
        Map<Variable, ValueClasses> classes,
        @Nullable List<ScopedDiagram> diagrams) {
    /** For a component that has diagrams. Null for a variable that is not counted. */
    @Nullable
    ValueClasses classes(int variable) {
        return classes.get(model.variables().get(variable));
    }

    /** What the value of each counted variable stands for. */
    Stream<Dnnf.Leaf> leaves(Solution solution) {
        return counted.stream().map(copy -> {
            Domain value = Domain.of(solution.value(copy));
            ValueClasses own = classes.get(copy);
            return new Dnnf.Leaf(originals.get(copy.index()), own == null ? value : own.standFor(value));
        });
    }
}
