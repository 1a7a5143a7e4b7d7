package org.bctsat.internal.encode.auto;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.primes.Effort;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.support.tuning.Tunables;
import org.jspecify.annotations.Nullable;

/**
 * Clauses with no new Booleans, for a relation too wide for a truth table. From each layer it reads the diagram backwards,
 * and forbids each sequence of values that no node accepts. It leaves a sequence whose last value turns no further node
 * away: a tuple with that sequence can only have failed earlier. At most one of n comes out as its pairs.
 */
record SuffixCandidate() implements CandidateBuilder {
    /** Without a rival, more literals than this are refused. */
    private static final long MOST_LITERALS = 1 << 25;

    /**
     * Some values at a depth and what follows them.
     *
     * @param accepting the nodes at that depth that accept one such sequence
     * @param withoutLast those that accept it up to its last value; null for the empty sequence
     */
    private record Suffix(
            int depth,
            BitSet accepting,
            @Nullable BitSet withoutLast,
            @Nullable Denial denial) {}

    /** A column's share of a clause. Columns that may have any value are left out. */
    private record Denial(
            int depth, BitSet values, @Nullable Denial rest) {}

    @Override
    public Strength strength() {
        return Strength.WEAK_CONSISTENCY;
    }

    @Override
    public boolean definesAuxiliaries() {
        return true;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.hasDiagram() && subject.demands().auxiliaries().isCapped();
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        long mostLiterals = Math.min(2 * literalsToBeat, MOST_LITERALS);
        Effort effort =
                Effort.ofSteps(Math.min(4 * mostLiterals, subject.demands().get(Tunables.CAPPED_STEPS) / 4));
        Deque<Suffix> open = new ArrayDeque<>();
        Diagram diagram = subject.diagram();
        Choice choice = subject.draft("forbidden sequences", (values, draft) -> {
            for (int end = values.length; end > 0; end--)
                open.push(new Suffix(end, all(diagram.nodesAt(end)), null, null));
            while (!open.isEmpty() && !effort.isSpent() && draft.literals() <= mostLiterals) {
                Suffix suffix = open.pop();
                if (suffix.accepting.isEmpty()) deny(suffix.denial, values, draft);
                else extend(suffix, diagram.layers().get(suffix.depth - 1), open, effort);
            }
        });
        return open.isEmpty() ? Optional.of(choice) : Optional.empty();
    }

    private static void extend(Suffix suffix, Layer layer, Deque<Suffix> open, Effort effort) {
        List<BitSet> accepting = before(suffix.accepting, layer);
        List<BitSet> withoutLast = suffix.withoutLast == null ? null : before(suffix.withoutLast, layer);
        effort.spend(2 * layer.transitions() + 20L * accepting.size());
        Set<List<BitSet>> seen = new HashSet<>();
        for (int first = 0; first < accepting.size(); first++) {
            BitSet nodes = accepting.get(first);
            BitSet shorter = withoutLast == null ? all(layer.nodes()) : withoutLast.get(first);
            if (nodes.equals(shorter) || !seen.add(List.of(nodes, shorter))) continue;
            // A value that fewer nodes accept may join the clause, which makes it stronger.
            BitSet refusing = all(layer.nodes());
            refusing.andNot(nodes);
            BitSet values = new BitSet();
            for (int value = 0; value < accepting.size(); value++)
                values.set(value, !accepting.get(value).intersects(refusing));
            effort.spend(20 + accepting.size() * (1L + layer.nodes() / Long.SIZE));
            int depth = suffix.depth - 1;
            boolean any = values.cardinality() == accepting.size();
            open.push(
                    new Suffix(depth, nodes, shorter, any ? suffix.denial : new Denial(depth, values, suffix.denial)));
        }
    }

    /** For each value, the nodes from which it leads to one of the targets. */
    private static List<BitSet> before(BitSet targets, Layer layer) {
        List<BitSet> byValue =
                Stream.generate(BitSet::new).limit(layer.labels().values()).toList();
        for (int node = 0; node < layer.nodes(); node++) {
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                if (!targets.get(layer.target(edge))) continue;
                for (int i = 0; i < layer.labels().size(layer.label(edge)); i++)
                    byValue.get(layer.labels().member(layer.label(edge), i)).set(node);
            }
        }
        return byValue;
    }

    private static BitSet all(int nodes) {
        BitSet all = new BitSet();
        all.set(0, nodes);
        return all;
    }

    private static void deny(@Nullable Denial first, int[][] literals, ClauseDraft draft) {
        for (Denial denial = first; denial != null; denial = denial.rest) {
            int[] column = literals[denial.depth];
            if (denial.values.cardinality() == 1) {
                draft.or(-column[denial.values.nextSetBit(0)]);
                continue;
            }
            for (int value = denial.values.nextClearBit(0);
                    value < column.length;
                    value = denial.values.nextClearBit(value + 1)) draft.or(column[value]);
        }
        draft.end();
    }
}
