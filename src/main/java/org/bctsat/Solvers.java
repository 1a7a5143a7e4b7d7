package org.bctsat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.portfolio.BuiltInSolvers;
import org.bctsat.internal.solve.portfolio.Member;
import org.bctsat.internal.solve.portfolio.Portfolio;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.solve.sat.CdclSolver;
import org.bctsat.internal.solve.sat.SatAdapter;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.runtime.Once;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/** Opens the solver that a plan names. The CNF is compiled only if a SAT solver comes to need it. */
final class Solvers {
    private Solvers() {}

    static ModelSolver open(Model model, Plan plan) {
        return open(model, plan, List.of());
    }

    /** @param lemmas what a solver has learnt about the same variables under some of the constraints */
    static ModelSolver open(Model model, Plan plan, List<List<Assumption>> lemmas) {
        requireSupported(model, plan.backend());
        Settings settings = plan.settings();
        if (plan.encoding() == Encoding.REFERENCE) return onReference(model, plan);
        FlatProblem flat = Pipeline.flatten(model, settings, plan.passes());
        Settings compiling = plan.backend().searchesTrees() ? settings.inBackground() : settings;
        return open(model, flat, Once.of(() -> Pipeline.compile(flat, compiling)), plan, lemmas);
    }

    /** For a model that has been compiled already. */
    static ModelSolver open(Model model, ModelFormula formula, Plan plan) {
        requireSupported(model, plan.backend());
        return open(model, formula.decomposition().flat(), () -> formula, plan, List.of());
    }

    private static ModelSolver open(
            Model model, FlatProblem flat, Supplier<ModelFormula> cnf, Plan plan, List<List<Assumption>> lemmas) {
        Consumer<String> progress = plan.settings().progress();
        BiFunction<Backend, Consumer<String>, ProblemSolver> onClauses =
                (backend, listener) -> adapt(model, cnf.get(), formula -> backend.open(formula, plan.seed(), listener));
        if (plan.backend().parts().size() == 1 && !plan.backend().searchesTrees())
            return new ModelSolver(model, onClauses.apply(plan.backend(), progress), progress);
        BuiltInSolvers builtIn =
                new BuiltInSolvers(model, flat, relationsOnly(model, flat, plan), plan.settings(), plan.seed(), lemmas);
        List<Member> members = new ArrayList<>();
        for (Backend part : plan.backend().parts()) {
            if (part.kind() instanceof Backend.BuiltIn kind)
                members.addAll(kind.members().apply(builtIn));
            else members.add(new Member(() -> onClauses.apply(part, step -> {}), false));
        }
        // The engine moves a wide bound one step at a time, as in x < y < x, and may run into its limit. The CNF writes
        // such
        // variables in binary, so a SAT solver on it stands by.
        Member reserve = new Member(
                () -> adapt(
                        model,
                        cnf.get(),
                        formula -> new CdclSolver(formula, plan.settings().tuning(), progress)),
                false);
        return new ModelSolver(model, new Portfolio(members, plan.settings().threads(), reserve), progress);
    }

    /**
     * The search without learning takes only relations, and presolve may have replaced some by side constraints. So it gets a
     * problem of its own. Null if the model has side constraints or an objective anyway.
     */
    private static @Nullable Supplier<FlatProblem> relationsOnly(Model model, FlatProblem flat, Plan plan) {
        if (model.objective().isPresent() || model.constraints().stream().anyMatch(Constraint::isSideConstraint))
            return null;
        return Once.of(() -> Pipeline.flattenKeepingRelations(flat.model(), plan.settings(), plan.presolve()));
    }

    /** The engine and the search have no use for its clauses, so the built-in SAT solver stands in for them. */
    private static ModelSolver onReference(Model model, Plan plan) {
        ReferenceCnf reference = plan.reference(model);
        Consumer<String> progress = plan.settings().progress();
        SatSolver solver = plan.backend().parts().size() == 1 && !plan.backend().searchesTrees()
                ? plan.backend().open(reference, plan.seed(), progress)
                : new CdclSolver(reference, plan.settings().tuning(), progress);
        return new ModelSolver(model, new SatAdapter(solver, reference.valueMap()), progress);
    }

    private static ProblemSolver adapt(Model model, ModelFormula formula, Function<Formula, SatSolver> solver) {
        formula.requireWithinLimit();
        return new SatAdapter(solver.apply(formula), formula.valueMap().narrowedTo(model));
    }

    private static void requireSupported(Model model, Backend backend) {
        Optional<Constraint> side = model.constraints().stream()
                .filter(Constraint::isSideConstraint)
                .findFirst();
        for (Backend part : backend.parts()) {
            if (side.isEmpty() || !(part.kind() instanceof Backend.BuiltIn kind) || kind.takesSideConstraints())
                continue;
            throw new UnsupportedInputException(
                    "the " + side.get(),
                    "the solver " + part
                            + " propagates only tables, MDDs, automata and trees; portfolio, lazy and the SAT solvers take any constraint");
        }
    }
}
