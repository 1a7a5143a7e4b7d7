package org.bctsat.internal.simplify.passes;

import static org.bctsat.internal.simplify.passes.Pass.always;
import static org.bctsat.internal.simplify.passes.Pass.optional;
import static org.bctsat.internal.simplify.passes.Pass.presolving;
import static org.bctsat.internal.simplify.passes.Property.COUNT;
import static org.bctsat.internal.simplify.passes.Property.EXACT_DIAGRAMS;
import static org.bctsat.internal.simplify.passes.Property.OPTIMUM;
import static org.bctsat.internal.simplify.passes.Property.PROOF;
import static org.bctsat.internal.simplify.passes.Property.RELATIONS;

import java.util.List;
import org.bctsat.internal.simplify.infer.Cliques;
import org.bctsat.internal.simplify.infer.EqualVariables;
import org.bctsat.internal.simplify.presolve.BinaryJoin;
import org.bctsat.internal.simplify.presolve.DenseJoin;
import org.bctsat.internal.simplify.reformulate.RowMatching;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;

/** All that happens to a model before it is encoded, solved or counted, in order. */
public final class Passes {
    /** Begins each report of progress that says what a pass has done. */
    public static final String REPORT = "pass ";

    private static final Pass BOUNDS = optional(
            Tunables.BOUNDS, "values removed", problem -> problem.draft().deriveBounds());
    private static final Pass DIAGRAMS = presolving("diagrams", "distinct relations", Simplification::buildDiagrams);
    private static final Pass ARC_CONSISTENCY =
            optional(Tunables.ARC_CONSISTENCY, "values removed", Simplification::enforceArcConsistency);

    private static final List<Pass> ORDER = List.of(
            // The constraints as they are stated.
            always("reformulate", "variables added", Simplification::reformulate)
                    .losing(PROOF)
                    .onlyIf(Simplification::namesReformulation),
            always("match-rows", "tables shortened", problem -> RowMatching.apply(problem.draft()))
                    .losing(PROOF)
                    .onlyIf(Simplification::matchesRows),
            optional(
                    Tunables.UNARY_TABLES,
                    "values removed",
                    problem -> problem.draft().applyUnaryTables()),
            optional(Tunables.EQUAL_VARIABLES, "variables merged", problem -> EqualVariables.merge(problem.draft()))
                    .losing(COUNT, RELATIONS, PROOF)
                    .onlyIf(Simplification::hasSides),
            optional(Tunables.CLIQUES, "all-different constraints found", problem -> Cliques.apply(problem.draft()))
                    .losing(RELATIONS, PROOF),

            // Side constraints are narrowed first, since the size of what they become follows their domains.
            BOUNDS.onlyIf(Simplification::hasSides),
            DIAGRAMS.onlyIf(Simplification::hasSides),
            ARC_CONSISTENCY.onlyIf(Simplification::hasSides),
            BOUNDS.onlyIf(problem -> problem.hasSides() && !problem.draft().hasCurrentBounds()),

            // They become automata for counting, and otherwise clauses, sums, global constraints and relations.
            presolving("lower", "parts with a side constraint left", Simplification::lower)
                    .losing(OPTIMUM),
            always("flatten", "clauses and constraints", Simplification::flatten)
                    .losing(COUNT)
                    .onlyIf(Simplification::hasSides),
            optional(
                            Tunables.COUNTER_JOIN,
                            "sums joined to automata",
                            problem -> problem.flattener().joinCounters())
                    .losing(COUNT, RELATIONS)
                    .onlyIf(Simplification::isFlattened),
            optional(
                            Tunables.UNIT_PROPAGATION,
                            "Booleans fixed",
                            problem -> problem.flattener().propagateUnits())
                    .losing(COUNT)
                    .onlyIf(Simplification::isFlattened),

            // The relations, old and new.
            DIAGRAMS,
            optional(
                    Tunables.BINARY_JOIN,
                    "constraints saved",
                    problem -> problem.core().rewrite(BinaryJoin::apply)),
            optional(
                    Tunables.DENSE_JOIN,
                    "constraints saved",
                    problem -> problem.core().rewrite(DenseJoin::apply)),
            ARC_CONSISTENCY,
            optional(
                    Tunables.ENTAILMENT,
                    "constraints dropped",
                    problem -> problem.core().dropEntailed()),
            optional(
                    Tunables.VALUE_CLASSES,
                    "values merged",
                    problem -> problem.core().mergeValues()),
            optional(
                            Tunables.SHARED_DIAGRAMS,
                            "diagrams saved",
                            problem -> problem.core().shareDiagrams())
                    .losing(EXACT_DIAGRAMS));

    private Passes() {}

    /** Only the solutions that satisfy the assumptions are kept. */
    public static Simplification run(Model model, List<Assumption> assumptions, Request request) {
        Simplification problem = new Simplification(model, assumptions, request);
        for (Pass pass : ORDER) {
            if (!pass.preserves().containsAll(request.needs()) || !pass.isDue().test(problem)) continue;
            request.progress().accept(request.presolve().isOn() ? "presolving" : "decomposing");
            long start = System.nanoTime();
            long count = pass.step().applyAsLong(problem);
            long milliseconds = (System.nanoTime() - start) / 1_000_000;
            request.progress()
                    .accept(REPORT + pass.name() + " (" + milliseconds + " ms), " + pass.effect() + ": " + count);
        }
        return problem;
    }
}
