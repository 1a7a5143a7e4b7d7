package org.bctsat.internal.encode.compile;

import java.util.HashSet;
import java.util.Set;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.encode.side.Decomposition;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.infer.Simplified;
import org.bctsat.internal.simplify.presolve.Analyser;
import org.bctsat.internal.simplify.presolve.Presolver;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;

/** The stages from a model to its CNF. A solver that needs no CNF stops after the first. */
public final class Pipeline {
    private Pipeline() {}

    /**
     * Flattens and presolves, and compiles nothing. Under {@code auto}, presolve may replace relations by side
     * constraints; a named encoding is applied to the relations as they are stated.
     */
    public static FlatProblem flatten(Model model, Settings settings, boolean presolve) {
        return flatten(model, settings, presolve, presolve && settings.encoding() instanceof AutoEncoding);
    }

    /** The same, but no relation is replaced by a side constraint, so a model of only relations gets none. */
    public static FlatProblem flattenKeepingRelations(Model model, Settings settings, boolean presolve) {
        return flatten(model, settings, presolve, false);
    }

    /** The formula itself, unless presolve has replaced some of its model's relations: then one in which they stay. */
    public static ModelFormula withEveryRelation(ModelFormula formula) {
        FlatProblem flat = formula.decomposition().flat();
        Set<Constraint> kept = new HashSet<>(flat.core().constraints());
        if (flat.model().constraints().stream()
                .allMatch(constraint -> constraint.isSideConstraint() || kept.contains(constraint))) return formula;
        Settings settings = formula.compilation().settings();
        return compile(flattenKeepingRelations(flat.model(), settings, flat.presolved()), settings);
    }

    /** Writes the clauses of the side constraints, and leaves the relations. */
    public static Decomposition decompose(FlatProblem flat, Settings settings) {
        return new Decomposition(
                flat,
                settings.encoding().variables(),
                settings.maxLiterals(),
                automata -> Compilation.problem(automata, settings, flat.presolved()));
    }

    /** Unless the flat problem has only relations, its Booleans keep their numbers. */
    public static ModelFormula compile(FlatProblem flat, Settings settings) {
        return compile(decompose(flat, settings), settings);
    }

    public static ModelFormula compile(Decomposition decomposition, Settings settings) {
        return new ModelFormula(decomposition, Compilation.of(decomposition.relations(), settings));
    }

    private static FlatProblem flatten(Model model, Settings settings, boolean presolve, boolean restructure) {
        Simplified simplified = new Simplified(model);
        if (restructure) simplified.restructure();
        if (!simplified.hasSideConstraints())
            return FlatProblem.ofRelations(model, Compilation.problem(model, settings, presolve), presolve);
        settings.progress().accept("decomposing");
        Analyser analyser = new Analyser(settings.threads());
        if (presolve) simplified.narrow(core -> analyser.filters(overRanges(core, settings)));
        return new Flattener(simplified, settings.maxLiterals(), settings.maxNodes()).flatten(presolve, core -> {
            if (!presolve) return Compilation.problem(core, settings, false);
            settings.progress().accept("presolving");
            return Presolver.simplify(
                    core, overRanges(core, settings), analyser, settings.encoding() != TreeEncoding.LOG);
        });
    }

    private static Problem overRanges(Model core, Settings settings) {
        Problem problem = Problem.overRanges(core);
        SizeLimit.checkDomains(problem, settings);
        return problem;
    }
}
