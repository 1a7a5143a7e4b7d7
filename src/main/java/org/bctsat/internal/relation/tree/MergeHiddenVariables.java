package org.bctsat.internal.relation.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Rule 3 (Wang 2022, §8.2.2): replaces two hidden neighbours by one variable whose values are their allowed pairs.
 * Each pair fits a third variable's value exactly when its half did.
 *
 * <p>One variable can swallow hundreds in turn, and rewriting all its arcs each time would be quadratic. No decision
 * looks at the matrix of an arc to an original, so those stay where they are and are moved once, at the end.
 */
record MergeHiddenVariables(TreeCost cost) implements ReductionRule {
    @Override
    public void apply(Tree tree) {
        new Pass(tree.hidden(), cost).run();
        tree.dropDetached();
    }

    /** A node has become part of another, each of whose values stands for {@code half[value]} of its own. */
    private record Absorption(Node part, Node whole, int[] half) {}

    private static final class Pass {
        private final List<Node> order;
        private final List<Absorption> absorptions = new ArrayList<>();
        private final TreeCost cost;
        /** For each node that is still there, what each value's rows cost on the arcs to originals, which lag behind. */
        private final Map<Node, long[]> rowsToOriginals = new HashMap<>();

        Pass(List<Node> order, TreeCost cost) {
            this.order = order;
            this.cost = cost;
            for (Node node : order)
                rowsToOriginals.put(node, addRows(node, arc -> !arc.to().isHidden(), new long[node.size()]));
        }

        void run() {
            for (boolean merged = true; merged; ) {
                merged = false;
                for (int i = 0; i < order.size(); i++) merged |= mergeAt(i);
                for (int i = order.size() - 1; i >= 0; i--) merged |= mergeAt(i);
            }
            moveArcsToOriginals();
        }

        private boolean mergeAt(int place) {
            Node x = order.get(place);
            if (!rowsToOriginals.containsKey(x)) return false;
            Interrupts.check();
            // §8.4 leaves the choice of neighbour open. Always taking the first gave trees up to a third larger.
            Arc best = null;
            long bestSaving = -1;
            for (Arc arc : x.arcs()) {
                long saving = arc.to().isHidden() ? saving(arc) : -1;
                if (saving > bestSaving) {
                    best = arc;
                    bestSaving = saving;
                }
            }
            if (best != null) order.set(place, merge(best));
            return best != null;
        }

        /** Negative if the merge would cost more. */
        private long saving(Arc arc) {
            return cost.ofArc(arc)
                    + cost.ofHidden((long) arc.from().size() + arc.to().size() - arc.pairs())
                    - copies(arc)
                    - copies(arc.reverse());
        }

        /** A value costs its rows, and a merge copies them once for each of its partners. */
        private long copies(Arc merged) {
            long[] rows = requireNonNull(rowsToOriginals.get(merged.from())).clone();
            addRows(merged.from(), arc -> arc.to().isHidden() && !arc.equals(merged), rows);
            long added = 0;
            for (int value = 0; value < rows.length; value++)
                added += (merged.matrix().rowSize(value) - 1) * rows[value];
            return added;
        }

        private long[] addRows(Node node, Predicate<Arc> wanted, long[] rows) {
            for (Arc arc : node.arcs()) {
                if (!wanted.test(arc)) continue;
                Matrix pairs = arc.matrix();
                long empty = cost.ofArc(0, pairs.columns(), 0);
                for (int value = 0; value < rows.length; value++)
                    rows[value] += cost.ofArc(1, pairs.columns(), pairs.rowSize(value)) - empty;
            }
            return rows;
        }

        private Node merge(Arc arc) {
            Matrix pairs = arc.matrix();
            int[] firstHalves = pairs.rowsOfOnes();
            Node whole = Node.hidden(arc.from().name(), firstHalves.length);
            arc.disconnect();
            absorb(arc.from(), whole, firstHalves);
            absorb(arc.to(), whole, pairs.columnsOfOnes());
            return whole;
        }

        private void absorb(Node part, Node whole, int[] half) {
            for (Arc arc : part.arcs()) {
                if (arc.to().isHidden()) arc.moveTo(whole, arc.matrix().selectRows(half));
            }
            part.arcs().removeIf(arc -> arc.to().isHidden());
            long[] ofPart = requireNonNull(rowsToOriginals.remove(part));
            long[] ofWhole = rowsToOriginals.computeIfAbsent(whole, unseen -> new long[half.length]);
            for (int value = 0; value < half.length; value++) ofWhole[value] += ofPart[half[value]];
            absorptions.add(new Absorption(part, whole, half));
        }

        /** Latest first, so that the fate of a whole is known before that of its parts. */
        private void moveArcsToOriginals() {
            Map<Node, Absorption> fates = new HashMap<>();
            for (int i = absorptions.size() - 1; i >= 0; i--) {
                Interrupts.check();
                Absorption step = absorptions.get(i);
                Absorption later = fates.get(step.whole());
                Absorption fate = later == null ? step : chain(step, later);
                fates.put(step.part(), fate);
                for (Arc arc : step.part().arcs())
                    arc.moveTo(fate.whole(), arc.matrix().selectRows(fate.half()));
                step.part().arcs().clear();
            }
        }

        private static Absorption chain(Absorption first, Absorption later) {
            int[] half = new int[later.half().length];
            for (int value = 0; value < half.length; value++) half[value] = first.half()[later.half()[value]];
            return new Absorption(first.part(), later.whole(), half);
        }
    }
}
