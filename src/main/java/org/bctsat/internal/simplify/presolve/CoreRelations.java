package org.bctsat.internal.simplify.presolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.bctsat.error.LimitException;
import org.bctsat.internal.relation.diagram.Partition;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.runtime.Parallel;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The tables, MDDs, automata and trees of a problem, each in the form that is cheapest to reason with. */
public final class CoreRelations {

    private final Problem built;
    private final List<Variable> variables;
    private final Function<Variable, Domain> domains;
    private final int threads;
    private final Tuning tuning;
    private List<AnalysedConstraint> uses;

    /** The way back from merged values, by the index of the variable. Null until the values are final. */
    private @Nullable List<ValueClasses> classes;

    private @Nullable List<Problem.Batch> batches;

    /**
     * Builds the diagrams, and drops repeated constraints.
     *
     * @param domains the values that each variable has left, now and later
     * @param earlier its diagrams are trimmed, rather than built again
     */
    public CoreRelations(
            Problem problem,
            List<Variable> variables,
            Function<Variable, Domain> domains,
            @Nullable CoreRelations earlier,
            int threads,
            Tuning tuning) {
        built = problem;
        this.variables = variables;
        this.domains = domains;
        this.threads = threads;
        this.tuning = tuning;
        Map<Constraint, Problem.Source> known = earlier == null ? Map.of() : AnalysedConstraint.sources(earlier.uses);
        uses =
                Parallel.map(
                                problem.batches(),
                                threads,
                                batch -> analyse(
                                        batch, known.get(batch.constraints().get(0))))
                        .stream()
                        .flatMap(List::stream)
                        .toList();
    }

    /** For each constraint, one or more. */
    public List<DomainFilter> filters() {
        return uses.stream()
                .flatMap(use -> use.reasoners().stream()
                        .map(reasoner -> RelationFilter.of(reasoner, use.constraint(), reasoner.positions(), built)))
                .toList();
    }

    /** See {@link BinaryJoin}. Returns how many constraints fewer there are. */
    public long joinPairs() {
        return replaceUses(BinaryJoin.apply(uses, built, tuning.get(Tunables.BINARY_JOIN_PAIRS)));
    }

    /** Drops the constraints that allow every tuple of the values left. */
    public long dropEntailed() {
        return replaceUses(
                uses.stream().filter(use -> !use.isEntailed(this::live)).toList());
    }

    /** Makes one class of the values that no constraint tells apart, and returns how many classes fewer there are. */
    public long mergeValues() {
        Partition[] partitions = new Partition[variables.size()];
        for (Variable variable : built.variables())
            partitions[variable.index()] =
                    new Partition((int) built.values(variable).representatives().size());
        for (AnalysedConstraint use : uses) {
            Interrupts.check();
            use.split(partitions);
        }
        classes = new ArrayList<>();
        long saved = 0;
        for (Variable variable : variables) {
            Partition partition = partitions[variable.index()];
            ValueClasses left = partition == null
                    ? unmerged(variable)
                    : built.values(variable).regroup(live(variable), partition);
            if (partition != null)
                saved += live(variable).cardinality() - left.representatives().size();
            classes.add(left);
        }
        return saved;
    }

    /** Lets constraints go on sharing a large diagram that has a few values too many. Returns how many are not made. */
    public long shareDiagrams() {
        batches = Rebatching.of(
                uses,
                values(),
                threads,
                tuning.get(Tunables.SHARED_DIAGRAM_SIZE),
                tuning.get(Tunables.SHARED_DIAGRAM_USE));
        return batches.size()
                - batches.stream()
                        .map(batch -> batch.source().signature())
                        .distinct()
                        .count();
    }

    /** What is left. */
    public Problem problem() {
        return new Problem(
                values(), batches != null ? batches : Rebatching.of(uses, values(), threads, Long.MAX_VALUE, 1));
    }

    private long replaceUses(List<AnalysedConstraint> fewer) {
        long saved = (long) uses.size() - fewer.size();
        uses = fewer;
        return saved;
    }

    /** The indices of those of its classes that it has left. */
    private BitSet live(Variable variable) {
        return built.values(variable).meeting(domains.apply(variable));
    }

    private Function<Variable, ValueClasses> values() {
        if (classes == null) classes = variables.stream().map(this::unmerged).toList();
        List<ValueClasses> all = classes;
        return variable -> all.get(variable.index());
    }

    private ValueClasses unmerged(Variable variable) {
        return built.values(variable).keeping(domains.apply(variable));
    }

    private static List<AnalysedConstraint> analyse(Problem.Batch batch, Problem.@Nullable Source earlier) {
        try {
            return AnalysedConstraint.of(
                    earlier != null && earlier.covers(batch.signature())
                            ? new Problem.Batch(
                                    batch.signature(), batch.constraints(), earlier.restrictedTo(batch.signature()))
                            : batch);
        } catch (OutOfMemoryError e) {
            throw new LimitException(
                    LimitException.Limit.MEMORY,
                    "out of memory while compiling the " + batch.constraints().get(0));
        }
    }
}
