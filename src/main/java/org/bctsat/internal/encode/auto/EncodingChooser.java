package org.bctsat.internal.encode.auto;

import static org.bctsat.internal.encode.circuit.LiteralCosts.BOTH_WAYS;
import static org.bctsat.internal.encode.circuit.LiteralCosts.DOWNWARDS;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.auto.CandidateBuilder.Standing;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.relation.tree.TreeSizes;
import org.jspecify.annotations.Nullable;

/** Lets the builders compete for a relation. Its answers are empty only if no candidate stays within the cap on auxiliaries. */
public record EncodingChooser(Demands demands, SearchBudget budget) {
    /** The cheap ones come first, since what they reach tells the others how much there is to gain. */
    private static final List<CandidateBuilder> BUILDERS = List.of(
            new CircuitCandidate(Skeleton.DIAGRAM, DOWNWARDS),
            new CircuitCandidate(Skeleton.DIAGRAM, BOTH_WAYS),
            new SupportCandidate(Skeleton.DTBE, Strength.PROPAGATION_COMPLETENESS),
            new NodeCandidate(),
            new ForbiddenRowsCandidate(Strength.WEAK_CONSISTENCY),
            new ForbiddenRowsCandidate(Strength.PROPAGATION_COMPLETENESS),
            new CircuitCandidate(Skeleton.BRANCHING_TREE, DOWNWARDS),
            new CircuitCandidate(Skeleton.BRANCHING_TREE, BOTH_WAYS),
            new SupportCandidate(Skeleton.BRANCHING_TREE, Strength.WEAK_CONSISTENCY),
            new SupportCandidate(Skeleton.BRANCHING_TREE, Strength.PROPAGATION_COMPLETENESS),
            new CircuitCandidate(Skeleton.DTBE, DOWNWARDS),
            new CircuitCandidate(Skeleton.DTBE, BOTH_WAYS),
            new SupportCandidate(Skeleton.DTBE, Strength.WEAK_CONSISTENCY),
            new PairSupportCandidate(),
            PrimeCandidate.COVER,
            PrimeCandidate.PARTS,
            PrimeCandidate.PROPAGATING_SET,
            new SuffixCandidate());

    private record Entry(CandidateBuilder builder, Subject subject) {}

    /** For defined auxiliaries the diagram must be deterministic. */
    public Optional<Choice> choose(Diagram diagram) {
        return choose(diagram, draft -> {});
    }

    /** Reduces the tree in place. */
    public Optional<Choice> choose(Tree given) {
        return best(List.of(Subject.of(given, demands, budget)));
    }

    /**
     * For rows so sparse that their diagram would be enormous. A clause for each row is all that weak consistency needs.
     * A value that has lost all its supports has lost either a single row, which that clause notices too, or only rows
     * with neighbours. So just those need a diagram. Empty too where this gains nothing on a diagram of all the rows.
     */
    public Optional<Choice> choose(ForbiddenTuples forbidden) {
        boolean weak = demands.encoding().level() == Strength.WEAK_CONSISTENCY;
        ForbiddenTuples isolated = weak ? forbidden : forbidden.withNeighbour(false);
        Consumer<ClauseDraft> denials = draft -> ForbiddenRowsCandidate.deny(isolated, draft.scope(), draft);
        if (isolated.rows() == forbidden.rows()) {
            ClauseDraft draft = new ClauseDraft(
                    forbidden.domains().stream()
                            .mapToInt(domain -> (int) domain.size())
                            .toArray(),
                    demands);
            denials.accept(draft);
            return Optional.of(new Choice(draft.finish(), ForbiddenRowsCandidate.METHOD, TreeSizes.NONE));
        }
        if (demands.encoding() == AutoEncoding.PROPAGATION_COMPLETENESS || isolated.rows() == 0)
            return Optional.empty();
        return choose(forbidden.withNeighbour(true).diagram(), denials)
                .map(mixed ->
                        new Choice(mixed.template(), mixed.method() + ", and clauses for isolated rows", mixed.tree()));
    }

    private Optional<Choice> choose(Diagram diagram, Consumer<ClauseDraft> otherClauses) {
        Subject overClasses = Subject.overClasses(diagram, otherClauses, demands, budget);
        if (diagram.isEmpty()) {
            return Optional.of(Subject.overValues(diagram, otherClauses, demands, budget)
                    .draft("empty clause", (values, draft) -> draft.end()));
        }
        // The Booleans for classes of values count towards a cap.
        if (!demands.auxiliaries().isCapped() || !overClasses.hasClassBooleans()) return best(List.of(overClasses));
        return best(List.of(overClasses, Subject.overValues(diagram, otherClauses, demands, budget)));
    }

    private Optional<Choice> best(List<Subject> subjects) {
        Map<Standing, List<Entry>> field = new EnumMap<>(Standing.class);
        for (Subject subject : subjects) {
            for (CandidateBuilder builder : BUILDERS) {
                if (!qualifies(builder, subject)) continue;
                Standing standing = demands.aimsAtSpeed() ? builder.standing(subject) : Standing.RIVAL;
                field.computeIfAbsent(standing, first -> new ArrayList<>()).add(new Entry(builder, subject));
            }
        }
        Choice best = null;
        for (List<Entry> entries : field.values()) {
            for (Entry entry : entries) best = better(best, entry.builder, entry.subject);
            if (best != null) break;
        }
        return Optional.ofNullable(best);
    }

    private boolean qualifies(CandidateBuilder builder, Subject subject) {
        return builder.strength().implies(demands.encoding().level())
                && (builder.definesAuxiliaries() || !demands.auxiliaries().defined())
                && builder.appliesTo(subject);
    }

    private @Nullable Choice better(@Nullable Choice best, CandidateBuilder builder, Subject subject) {
        return builder.build(subject, best == null ? CandidateBuilder.NO_RIVAL : demands.weighedLiterals(best))
                .filter(choice ->
                        choice.size().variables() <= demands.auxiliaries().most())
                .filter(choice -> best == null || demands.prefers(choice, best))
                .orElse(best);
    }
}
