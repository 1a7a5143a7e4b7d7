package org.bctsat.tree;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.matrix.Matrix;
import org.bctsat.runtime.Interrupts;

/**
 * Rule 3 (Wang 2022, §8.2.2): replaces two hidden neighbours by one variable whose values are their allowed pairs.
 * Each pair fits a third variable's value exactly when its half did.
 *
 * <p>One variable can swallow hundreds in turn, and rewriting all its arcs each time would be quadratic. No decision
 * looks at the matrix of an arc to an original, so those stay where they are and are moved once, at the end.
 */
final class MergeHiddenVariables implements ReductionRule {
    @Override
    public void apply(Tree tree) {
        new Pass(tree.hidden()).run();
        tree.dropDetached();
    }

    /** A node has become part of another, each of whose values stands for {@code half[value]} of its own. */
    private record Absorption(Node part, Node whole, int[] half) {}

    private static final class Pass {
        private final List<Node> order;
        private final List<Absorption> absorptions = new ArrayList<>();
        /** For each node that has not been absorbed, the summed sizes of the originals next to it or to its parts. */
        private final Map<Node, Long> originalsBeside = new HashMap<>();

        Pass(List<Node> order) {
            this.order = order;
            for (Node node : order) originalsBeside.put(node, neighbourSizes(node, false));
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
            if (!originalsBeside.containsKey(x)) return false;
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

        /** How much area a merge would save; negative if it would add some. A tie goes ahead. */
        private long saving(Arc arc) {
            long x = arc.from().size();
            long y = arc.to().size();
            long besideX = beside(arc.from()) - y;
            long besideY = beside(arc.to()) - x;
            long before = x * besideX + x * y + y * besideY;
            long pairs = arc.pairs();
            // Divided first, since the product can overflow.
            return pairs > before / Math.max(1, besideX + besideY) ? -1 : before - pairs * (besideX + besideY);
        }

        private long beside(Node node) {
            return requireNonNull(originalsBeside.get(node)) + neighbourSizes(node, true);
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
            originalsBeside.merge(whole, requireNonNull(originalsBeside.remove(part)), Long::sum);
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

        private static long neighbourSizes(Node node, boolean hidden) {
            long sum = 0;
            for (Arc arc : node.arcs()) {
                if (arc.to().isHidden() == hidden) sum += arc.to().size();
            }
            return sum;
        }
    }
}
