package org.bctsat.internal.solve.query;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * What one answer of a solver stands for: a set of values for each variable, any combination of which is a solution. It
 * has a current point, which begins at the lowest corner.
 */
public final class SolutionBox {
    private final Model model;
    private final List<Domain> sides;
    private final int[] point;

    /** Takes the values that a solver has left each variable, and keeps those that the assumptions allow. */
    public SolutionBox(Model model, Function<Variable, Domain> values, Map<Variable, Domain> allowed) {
        this.model = model;
        sides = new ArrayList<>(model.variables().size());
        point = new int[model.variables().size()];
        for (Variable variable : model.variables()) {
            Domain wanted = allowed.get(variable);
            Domain side = wanted == null
                    ? values.apply(variable)
                    : values.apply(variable).intersection(wanted);
            sides.add(side);
            point[variable.index()] = side.low(0);
        }
    }

    /** The current point, once the model has accepted it. */
    public Solution checked() {
        return checked(model, point);
    }

    /** Takes a value for each variable, and throws unless they satisfy every constraint. */
    public static Solution checked(Model model, int[] point) {
        model.firstViolated(variable -> point[variable.index()]).ifPresent(constraint -> {
            throw new IllegalStateException("a solver's answer violates the " + constraint);
        });
        return new Solution(model, point);
    }

    /** Moves along the projection like an odometer; false once it has gone round. */
    public boolean advance(List<Variable> projection) {
        for (int place = projection.size() - 1; place >= 0; place--) {
            int i = projection.get(place).index();
            Domain side = sides.get(i);
            long next = (side.indexOf(point[i]) + 1) % side.size();
            point[i] = side.valueAt(next);
            if (next > 0) return true;
        }
        return false;
    }

    /** The number of points that differ on the projection. */
    public BigInteger volume(List<Variable> projection) {
        Product volume = new Product();
        for (Variable variable : projection)
            volume.times(sides.get(variable.index()).size());
        return volume.value();
    }
}
