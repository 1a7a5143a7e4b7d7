package org.bctsat.compile;

import org.bctsat.decompose.Decomposition;
import org.bctsat.model.Model;
import org.bctsat.presolve.Problem;

/**
 * A model that is ready to be searched or compiled.
 *
 * @param problem that of the decomposition's core
 */
public record Groundwork(Decomposition decomposition, Problem problem) {
    public static Groundwork of(Model model, Settings settings, boolean presolve) {
        if (Decomposition.isNeeded(model)) settings.progress().accept("decomposing");
        Decomposition decomposition = Decomposition.of(model, presolve, settings.maxLiterals(), settings.maxNodes());
        return new Groundwork(decomposition, Compilation.problem(decomposition.core(), settings, presolve));
    }

    public ModelFormula compile(Settings settings) {
        return new ModelFormula(decomposition, Compilation.of(problem, settings));
    }
}
