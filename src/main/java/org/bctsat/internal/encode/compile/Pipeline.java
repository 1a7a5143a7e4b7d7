package org.bctsat.internal.encode.compile;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.Auxiliaries;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.encode.side.Decomposition;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Passes;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.passes.Property;
import org.bctsat.internal.simplify.passes.Request;
import org.bctsat.internal.simplify.passes.Simplification;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.Removal;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;

/** The stages from a model to its CNF. A solver that needs no CNF stops after the first. */
public final class Pipeline {
    private Pipeline() {}

    /**
     * Runs the passes, and compiles nothing. Under {@code auto}, they may replace relations by side constraints; a named
     * encoding is applied to the relations as they are stated.
     */
    public static FlatProblem flatten(Model model, Settings settings, Presolve presolve) {
        // A side constraint would escape what is asked of the auxiliaries.
        boolean free = settings.encoding() instanceof AutoEncoding
                && settings.auxiliaries().equals(Auxiliaries.ANY);
        return flatten(model, settings, presolve, !free);
    }

    /** The same, but no relation is replaced by a side constraint, so a model of only relations gets none. */
    public static FlatProblem flattenKeepingRelations(Model model, Settings settings, boolean presolve) {
        return flatten(model, settings, Presolve.of(presolve), true);
    }

    /** Runs the passes that preserve the count. Side constraints may take so many steps to become automata. */
    public static Simplification simplifyForCounting(
            Model model, List<Assumption> assumptions, Settings settings, long loweringSteps) {
        Set<Property> needs =
                EnumSet.of(Property.SOLUTIONS, Property.COUNT, Property.RELATIONS, Property.EXACT_DIAGRAMS);
        return Passes.run(
                model, assumptions, request(needs, Presolve.of(true), settings, loweringSteps, removal -> {}));
    }

    /** Runs the passes that a proof can follow, on a model of only relations. */
    public static Problem simplifyForProof(
            Model model, Settings settings, boolean presolve, Consumer<Removal> removals) {
        Set<Property> needs = forEncoding(settings);
        needs.add(Property.PROOF);
        return Passes.run(model, List.of(), request(needs, Presolve.of(presolve), settings, 0, removals))
                .relations();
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
                settings.encoding(),
                settings.maxLiterals(),
                settings.tuning(),
                automata -> flattenKeepingRelations(automata, settings.withoutProgress(), flat.presolved())
                        .relations());
    }

    /** Unless the flat problem has only relations, its Booleans keep their numbers. */
    public static ModelFormula compile(FlatProblem flat, Settings settings) {
        return compile(decompose(flat, settings), settings);
    }

    public static ModelFormula compile(Decomposition decomposition, Settings settings) {
        return new ModelFormula(decomposition, Compilation.of(decomposition.relations(), settings));
    }

    private static FlatProblem flatten(Model model, Settings settings, Presolve presolve, boolean keepsRelations) {
        Set<Property> needs = forEncoding(settings);
        if (keepsRelations) needs.add(Property.RELATIONS);
        return Passes.run(model, List.of(), request(needs, presolve, settings, 0, removal -> {}))
                .flatProblem();
    }

    private static Set<Property> forEncoding(Settings settings) {
        Set<Property> needs = EnumSet.of(Property.SOLUTIONS, Property.OPTIMUM);
        // A value that a variable has lost has no code in the log encoding, so no diagram may mention it.
        if (settings.encoding() == TreeEncoding.LOG) needs.add(Property.EXACT_DIAGRAMS);
        return needs;
    }

    private static Request request(
            Set<Property> needs, Presolve presolve, Settings settings, long loweringSteps, Consumer<Removal> removals) {
        return new Request(
                needs,
                presolve,
                settings.threads(),
                settings.maxLiterals(),
                settings.maxNodes(),
                loweringSteps,
                problem -> SizeLimit.checkDomains(problem, settings),
                settings.tuning(),
                settings.progress(),
                removals);
    }
}
