package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Makes a deterministic diagram, each of whose nodes is the set of another's nodes that a prefix reaches. For a
 * deterministic diagram the sets are single nodes; otherwise there can be exponentially many, hence the allowances.
 */
public final class SubsetConstruction {
    /** Sets may be this large on average before their members, rather than their number, end a determinisation. */
    private static final long MEMBERS_PER_SET = 64;

    private final boolean negate;
    private final LongArrayList moves = new LongArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final IntArrayList unmatched = new IntArrayList();

    private SubsetConstruction(boolean negate) {
        this.negate = negate;
    }

    /** The same tuples. Empty if that takes more than this many sets beyond the diagram's own nodes. */
    public static Optional<Diagram> determinise(Diagram diagram, long extraSets) {
        if (diagram.isEmpty()) return Optional.of(diagram);
        long sets = diagram.nodes() + Math.min(extraSets, Integer.MAX_VALUE);
        return new SubsetConstruction(false).run(diagram, sets, MEMBERS_PER_SET * sets);
    }

    /** The other tuples: those whose set becomes empty. Empty if the sets would have more members than this in all. */
    static Optional<Diagram> complement(Diagram diagram, long members) {
        return new SubsetConstruction(true).run(diagram, Long.MAX_VALUE, members);
    }

    private Optional<Diagram> run(Diagram diagram, long mostSets, long mostMembers) {
        BitSet[] universal = diagram.universalNodes();
        Sequences sets = new Sequences();
        sets.intern(diagram.isEmpty() ? new IntArrayList() : IntArrayList.of(0));
        List<Layer> layers = new ArrayList<>();
        long setsLeft = mostSets;
        long membersLeft = mostMembers;
        for (Layer layer : diagram.layers()) {
            Sequences next = new Sequences();
            Layer.Builder rough = new Layer.Builder(layer.labels());
            for (int set = 0; set < sets.count(); set++) {
                gatherMoves(layer, sets, set);
                addMatchedEdges(universal[layers.size() + 1], next, rough);
                if (negate) addUnmatchedEdge(layer.labels(), next, rough);
                rough.endNode();
                if (next.count() > setsLeft || next.totalLength() > membersLeft) return Optional.empty();
            }
            setsLeft -= next.count();
            membersLeft -= next.totalLength();
            layers.add(rough.build());
            sets = next;
        }
        // The terminal is universal, so the one set that gets this far is the accepted one.
        return Optional.of(NodeMerging.reduce(layers));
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

    /** A universal node makes the rest of its set irrelevant, and makes it a dead end in a complement. */
    private void addMatchedEdges(BitSet universalBelow, Sequences next, Layer.Builder rough) {
        for (int move = 0; move < moves.size(); ) {
            int value = Pairs.first(moves.getLong(move));
            move = Pairs.collectSeconds(moves, move, targets);
            if (anyOf(targets, universalBelow)) {
                if (negate) continue;
                targets.size(1);
                targets.set(0, universalBelow.nextSetBit(0));
            }
            rough.addEdge(value, next.intern(targets));
        }
    }

    private void addUnmatchedEdge(Labels labels, Sequences next, Layer.Builder rough) {
        unmatched.clear();
        for (int value = 0, move = 0; value < labels.values(); value++) {
            while (move < moves.size() && Pairs.first(moves.getLong(move)) < value) move++;
            if (move == moves.size() || Pairs.first(moves.getLong(move)) > value) unmatched.add(value);
        }
        targets.clear();
        if (!unmatched.isEmpty()) rough.addEdge(labels.ofIndices(unmatched), next.intern(targets));
    }

    private static boolean anyOf(IntArrayList nodes, BitSet marked) {
        for (int i = 0; i < nodes.size(); i++) {
            if (marked.get(nodes.getInt(i))) return true;
        }
        return false;
    }
}
