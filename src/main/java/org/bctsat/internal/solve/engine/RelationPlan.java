package org.bctsat.internal.solve.engine;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.solve.explain.PropagatedRelations;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Parallel;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Which relations an engine gets as clauses, and which as propagators. Engines on any threads share it. */
public final class RelationPlan {
    /**
     * How large relations may be, by {@link #weight}, and still become clauses.
     *
     * @param each for one relation
     * @param distinct for all different ones together, which is what compiling takes time for
     * @param total for all constraints together
     */
    public record Allowance(long each, long distinct, long total) {

        /** Only what cannot be explained. Nothing waits for the compiler. */
        public static final Allowance NONE = new Allowance(0, 0, 0);

        /** What compiles in about a second. */
        public static Allowance generous(Tuning tuning) {
            return new Allowance(
                    tuning.get(Tunables.CLAUSES_EACH),
                    tuning.get(Tunables.CLAUSES_DISTINCT),
                    tuning.get(Tunables.CLAUSES_TOTAL));
        }
    }

    final Tuning tuning;
    private final RelationForms forms;
    private final Compilation compiled;
    private final PropagatedRelations propagated;

    public RelationPlan(RelationForms forms, Allowance allowance, Settings settings) {
        this.forms = forms;
        tuning = settings.tuning();
        List<Problem.Batch> batches = forms.problem().batches();
        List<Integer> numbers = IntStream.range(0, batches.size()).boxed().toList();
        List<Long> weights = Parallel.map(numbers, settings.threads(), this::weight);
        Set<Signature> sources = new HashSet<>();
        BitSet asClauses = new BitSet();
        long distinct = 0;
        long total = 0;
        for (int batch :
                numbers.stream().sorted(Comparator.comparing(weights::get)).toList()) {
            long weight = weights.get(batch);
            long all = weight * batches.get(batch).constraints().size();
            long fresh = sources.add(batches.get(batch).source().signature()) ? weight : 0;
            if (weight > allowance.each || distinct + fresh > allowance.distinct || total + all > allowance.total)
                continue;
            asClauses.set(batch);
            distinct += fresh;
            total += all;
        }
        compiled = Compilation.of(
                forms.problem().only(asClauses.stream().mapToObj(batches::get).toList()), settings.withoutProgress());
        propagated = new PropagatedRelations(
                forms, numbers.stream().filter(batch -> !asClauses.get(batch)).toList(), settings.threads());
    }

    /** Takes the literal of each class of values, by the number of its variable. */
    void post(IntegerTheory theory, int[][] literals) {
        DimacsSink sink = new DimacsSink(theory.cdcl(), false);

        compiled.writeOver(
                variable -> IntStream.of(literals[forms.numberOf(variable)])
                        .map(LiteralCodes::toDimacs)
                        .toArray(),
                sink);
        propagated.post(theory, literals);
    }

    /** About the literals that its clauses would have, halved; 0 if it can only be clauses. */
    private long weight(int batch) {
        if (!PropagatedRelations.canExplain(forms, batch)) return 0;
        long weight = 0;
        for (RelationForms.Piece piece : forms.piecesOf(batch)) {
            for (Layer layer : requireNonNull(piece.diagram()).layers()) {
                for (int edge = 0; edge < layer.edges(); edge++) {
                    int size = layer.labels().size(layer.label(edge));
                    weight += Math.min(size, layer.labels().values() - size + 1);
                }
            }
        }
        return weight;
    }
}
