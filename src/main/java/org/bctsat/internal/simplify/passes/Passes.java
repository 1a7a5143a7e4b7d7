package org.bctsat.internal.simplify.passes;

import static org.bctsat.internal.simplify.passes.Pass.always;
import static org.bctsat.internal.simplify.passes.Pass.optional;
import static org.bctsat.internal.simplify.passes.Pass.presolving;
import static org.bctsat.internal.simplify.passes.Property.COUNT;
import static org.bctsat.internal.simplify.passes.Property.EXACT_DIAGRAMS;
import static org.bctsat.internal.simplify.passes.Property.OPTIMUM;
import static org.bctsat.internal.simplify.passes.Property.PROOF;
import static org.bctsat.internal.simplify.passes.Property.RELATIONS;
import static org.bctsat.internal.support.tuning.Tunables.ARC_CONSISTENCY;
import static org.bctsat.internal.support.tuning.Tunables.BINARY_JOIN;
import static org.bctsat.internal.support.tuning.Tunables.BOUNDS;
import static org.bctsat.internal.support.tuning.Tunables.CLIQUES;
import static org.bctsat.internal.support.tuning.Tunables.ENTAILMENT;
import static org.bctsat.internal.support.tuning.Tunables.EQUAL_VARIABLES;
import static org.bctsat.internal.support.tuning.Tunables.SHARED_DIAGRAMS;
import static org.bctsat.internal.support.tuning.Tunables.UNIT_PROPAGATION;
import static org.bctsat.internal.support.tuning.Tunables.VALUE_CLASSES;

import java.util.List;
import org.bctsat.internal.simplify.infer.Cliques;
import org.bctsat.internal.simplify.infer.EqualVariables;
import org.bctsat.internal.simplify.reformulate.RowMatching;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;

/** All that happens to a model before it is encoded, solved or counted, in order. */
public final class Passes {
    /** Begins each report of progress that says what a pass has done. */
    public static final String REPORT = "pass ";

    private static final Pass DERIVE_BOUNDS =
            optional(BOUNDS, "values removed", it -> it.draft().deriveBounds());
    private static final Pass BUILD_DIAGRAMS =
            presolving("diagrams", "distinct relations", Simplification::buildDiagrams);
    private static final Pass FILTER_DOMAINS =
            optional(ARC_CONSISTENCY, "values removed", Simplification::enforceArcConsistency);

    private static final List<Pass> ORDER = List.of(
            // The constraints as they are stated.
            always("reformulate", "variables added", Simplification::reformulate)
                    .losing(PROOF)
                    .onlyIf(Simplification::namesReformulation),
            always("match-rows", "tables shortened", it -> RowMatching.apply(it.draft()))
                    .losing(PROOF)
                    .onlyIf(Simplification::matchesRows),
            optional(EQUAL_VARIABLES, "variables merged", it -> EqualVariables.merge(it.draft()))
                    .losing(COUNT, RELATIONS, PROOF)
                    .onlyIf(Simplification::hasSides),
            optional(CLIQUES, "all-different constraints found", it -> Cliques.apply(it.draft()))
                    .losing(RELATIONS, PROOF),

            // Side constraints are narrowed first, since the size of what they become follows their domains.
            DERIVE_BOUNDS.onlyIf(Simplification::hasSides),
            BUILD_DIAGRAMS.onlyIf(Simplification::hasSides),
            FILTER_DOMAINS.onlyIf(Simplification::hasSides),
            DERIVE_BOUNDS.onlyIf(it -> it.hasSides() && !it.draft().hasCurrentBounds()),

            // They become automata for counting, and otherwise clauses, sums, global constraints and relations.
            presolving("lower", "parts with a side constraint left", Simplification::lower)
                    .losing(OPTIMUM),
            always("flatten", "clauses and constraints", Simplification::flatten)
                    .losing(COUNT)
                    .onlyIf(Simplification::hasSides),
            optional(UNIT_PROPAGATION, "Booleans fixed", it -> it.flattener().propagateUnits())
                    .losing(COUNT)
                    .onlyIf(Simplification::isFlattened),

            // The relations, old and new.
            BUILD_DIAGRAMS,
            optional(BINARY_JOIN, "constraints saved", it -> it.core().joinPairs()),
            FILTER_DOMAINS,
            optional(ENTAILMENT, "constraints dropped", it -> it.core().dropEntailed()),
            optional(VALUE_CLASSES, "values merged", it -> it.core().mergeValues()),
            optional(SHARED_DIAGRAMS, "diagrams saved", it -> it.core().shareDiagrams())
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
