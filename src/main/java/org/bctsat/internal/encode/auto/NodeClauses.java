package org.bctsat.internal.encode.auto;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Labels;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.relation.diagram.Sequences;

/**
 * A Boolean for each node of a diagram, which may be non-deterministic, and none for its edges. The root is true. A node
 * implies one of the values on its edges, and with such a value it implies one of the nodes that the value leads to.
 *
 * <p>That is weakly consistent: once all values are set, the nodes that accept nothing become false from the bottom up.
 */
final class NodeClauses {
    private final ClauseDraft draft;
    private final boolean withSuccessors;
    private final LongArrayList pairs = new LongArrayList();
    private final IntArrayList members = new IntArrayList();

    private NodeClauses(ClauseDraft draft, boolean withSuccessors) {
        this.draft = draft;
        this.withSuccessors = withSuccessors;
    }

    /**
     * @param withSuccessors whether a node also implies one of its successors outright. That is redundant, but lets a
     *     failure climb past a variable that has no value yet.
     * @param values a literal for each value of each layer
     */
    static void write(Diagram diagram, boolean withSuccessors, int[][] values, ClauseDraft draft) {
        NodeClauses clauses = new NodeClauses(draft, withSuccessors);
        int[][] nodes = new int[values.length + 1][];
        nodes[0] = new int[] {ClauseDraft.TRUE};
        for (int depth = 0; depth < values.length; depth++) {
            int width = diagram.nodesAt(depth + 1);
            nodes[depth + 1] = width == 1 ? new int[] {ClauseDraft.TRUE} : draft.newVariables(width);
            for (int node = 0; node < nodes[depth].length; node++)
                clauses.write(nodes[depth][node], diagram.layers().get(depth), node, values[depth], nodes[depth + 1]);
        }
        draft.explain((sink, rename) -> sink.nodes(
                diagram,
                Stream.of(values).map(rename).toArray(int[][]::new),
                Stream.of(nodes).map(rename).toArray(int[][]::new),
                false));
    }

    private void write(int literal, Layer layer, int node, int[] values, int[] below) {
        Sequences targetSets = groupValues(layer, node);
        draft.or(-literal);
        for (int i = 0; i < pairs.size(); i++) draft.or(values[Pairs.second(pairs.getLong(i))]);
        draft.end();

        int first = layer.firstEdge(node);
        int successors = layer.firstEdge(node + 1) - first;
        boolean outright = withSuccessors || targetSets.count() == 1;
        if (outright) {
            draft.or(-literal);
            for (int i = 0; i < successors; i++) draft.or(below[layer.target(first + i)]);
            draft.end();
        }
        for (int next = 0, set = 0; next < pairs.size(); set++) {
            next = Pairs.collectSeconds(pairs, next, members);
            if (outright && targetSets.length(set) == successors) continue;
            int[] consequence = new int[1 + targetSets.length(set)];
            consequence[0] = -literal;
            for (int i = 1; i < consequence.length; i++) consequence[i] = below[targetSets.get(set, i - 1)];
            whereAnyMember(values, consequence);
        }
    }

    /** Numbers the sets of nodes that values lead to, and leaves the sorted pairs of such a number and a value. */
    private Sequences groupValues(Layer layer, int node) {
        Labels labels = layer.labels();
        pairs.clear();
        for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
            for (int i = 0; i < labels.size(layer.label(edge)); i++)
                pairs.add(Pairs.of(labels.member(layer.label(edge), i), layer.target(edge)));
        }
        Pairs.sort(pairs);
        Sequences targetSets = new Sequences();
        int kept = 0;
        for (int next = 0; next < pairs.size(); ) {
            int value = Pairs.first(pairs.getLong(next));
            next = Pairs.collectSeconds(pairs, next, members);
            pairs.set(kept++, Pairs.of(targetSets.intern(members), value));
        }
        pairs.size(kept);
        Pairs.sort(pairs);
        return targetSets;
    }

    /** A clause for each member, or one with all the other values, whichever has fewer literals. */
    private void whereAnyMember(int[] values, int[] consequence) {
        int size = members.size();
        if ((long) size * (consequence.length + 1) <= consequence.length + values.length - size) {
            for (int i = 0; i < size; i++) {
                for (int literal : consequence) draft.or(literal);
                draft.or(-values[members.getInt(i)]).end();
            }
            return;
        }
        for (int literal : consequence) draft.or(literal);
        for (int value = 0, i = 0; value < values.length; value++) {
            if (i < size && members.getInt(i) == value) i++;
            else draft.or(values[value]);
        }
        draft.end();
    }
}
