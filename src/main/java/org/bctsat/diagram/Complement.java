package org.bctsat.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.bctsat.runtime.Interrupts;

/**
 * The diagram of the tuples that another one rejects. Each of its nodes is the set of the other's nodes that a prefix
 * reaches, and a tuple is accepted once that set is empty. For a deterministic diagram the sets are single nodes;
 * otherwise there can be exponentially many, hence the limit.
 */
final class Complement {
    private final LongArrayList moves = new LongArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList unmatched = new IntArrayList();
    private long allowance;

    private Complement(long allowance) {
        this.allowance = allowance;
    }

    /** Empty if the sets of nodes would hold more than {@code allowance} members in all. */
    static Optional<Diagram> of(Diagram diagram, long allowance) {
        Complement complement = new Complement(allowance);
        BitSet[] universal = universalNodes(diagram);
        Sequences sets = new Sequences();
        sets.intern(diagram.isEmpty() ? new IntArrayList() : IntArrayList.of(0));
        List<Layer> layers = new ArrayList<>();
        for (Layer layer : diagram.layers()) {
            Sequences next = new Sequences();
            Layer.Builder rough = new Layer.Builder(layer.labels());
            for (int set = 0; set < sets.count(); set++) {
                complement.gatherMoves(layer, sets, set);
                complement.addNode(layer.labels(), universal[layers.size() + 1], next, rough);
                if (next.totalLength() > complement.allowance) return Optional.empty();
            }
            complement.allowance -= next.totalLength();
            layers.add(rough.build());
            sets = next;
        }
        // The terminal is universal, so only the empty set gets this far.
        return Optional.of(Diagram.reduce(layers, set -> true));
    }

    /** Sorted pairs of a value and a node that it leads to from the set. */
    private void gatherMoves(Layer layer, Sequences sets, int set) {
        Interrupts.check();
        Labels labels = layer.labels();
        moves.clear();
        for (int i = 0; i < sets.length(set); i++) {
            int node = sets.get(set, i);
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                int label = layer.label(edge);
                for (int k = 0; k < labels.size(label); k++)
                    moves.add(Pairs.of(labels.member(label, k), layer.target(edge)));
            }
        }
        Pairs.sort(moves);
    }

    private void addNode(Labels labels, BitSet universalBelow, Sequences next, Layer.Builder rough) {
        unmatched.clear();
        int move = 0;
        for (int value = 0; value < labels.values(); value++) {
            if (move < moves.size() && Pairs.first(moves.getLong(move)) == value) {
                move = Pairs.collectSeconds(moves, move, targets);
                if (!anyOf(targets, universalBelow)) rough.addEdge(value, next.intern(targets));
            } else {
                unmatched.add(value);
            }
        }
        if (!unmatched.isEmpty()) {
            targets.clear();
            rough.addEdge(labels.ofIndices(unmatched), next.intern(targets));
        }
        rough.endNode();
    }

    private static boolean anyOf(IntArrayList nodes, BitSet marked) {
        for (int i = 0; i < nodes.size(); i++) {
            if (marked.get(nodes.getInt(i))) return true;
        }
        return false;
    }

    /** By depth, the nodes from which stars lead to the terminal. A set that holds one is a dead end here. */
    private static BitSet[] universalNodes(Diagram diagram) {
        int levels = diagram.layers().size();
        BitSet[] universal = new BitSet[levels + 1];
        Arrays.setAll(universal, depth -> new BitSet());
        universal[levels].set(0);
        for (int depth = levels - 1; depth >= 0; depth--) {
            Layer layer = diagram.layers().get(depth);
            for (int node = 0; node < layer.nodes(); node++) {
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    boolean star = layer.labels().size(layer.label(edge))
                            == layer.labels().values();
                    if (star && universal[depth + 1].get(layer.target(edge))) universal[depth].set(node);
                }
            }
        }
        return universal;
    }
}
