package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/**
 * Lowers rows that compare columns. A node is a row, with what is left of the bound of each comparison that is still
 * open; so cycles of references need no special care, and a column that the row does not compare stays one edge. The
 * rows without comparisons share a trie beside them.
 */
final class SmartDiagram {
    private static final int TRIE = -1;

    /** A comparison that waits for its next summand. The terms of one comparison have consecutive numbers. */
    private record Open(int term, long bound) {}

    /** For {@link #TRIE} in place of a row, the number is that of the trie's node. */
    private record State(int row, int number, List<Open> open) {}

    private final SmartRows rows;
    private final Diagram trie;
    private final List<SmartTerm> terms = new ArrayList<>();
    /** By row and layer, the comparisons that begin there. */
    private final Map<Long, List<Open>> beginning = new HashMap<>();

    private Map<State, Integer> below = new LinkedHashMap<>();

    private SmartDiagram(SmartRows rows) {
        this.rows = rows;
        trie = Trie.of(rows.labelled()
                .select(IntStream.range(0, rows.count())
                        .filter(row -> rows.comparisons().get(row).isEmpty())
                        .toArray()));
    }

    static Diagram of(SmartRows rows) {
        return new SmartDiagram(rows).build();
    }

    private Diagram build() {
        List<Layer> layers = new ArrayList<>();
        List<State> states = roots();
        for (int depth = 0; depth < rows.positions().length; depth++) {
            Layer.Builder layer = new Layer.Builder(rows.labelled().labels()[depth]);
            below = new LinkedHashMap<>();
            for (State state : states) {
                Interrupts.check();
                if (state.row() == TRIE) addTrieEdges(state.number(), depth, layer);
                else addRowEdges(state, depth, layer);
                if (depth > 0) layer.endNode();
            }
            if (depth == 0) layer.endNode();
            layers.add(layer.build());
            states = List.copyOf(below.keySet());
        }
        return NodeMerging.reduce(layers);
    }

    /** The states that the root stands for. */
    private List<State> roots() {
        List<State> roots = new ArrayList<>();
        if (!trie.isEmpty()) roots.add(new State(TRIE, 0, List.of()));
        int[] ranks = SmartOrder.ranks(rows.positions());
        for (int row = 0; row < rows.count(); row++) {
            if (!rows.comparisons().get(row).isEmpty()) roots.add(new State(row, 0, List.of()));
            for (SmartComparison comparison : rows.comparisons().get(row)) {
                List<SmartTerm> chain = SmartTerm.chain(comparison, rows, row, ranks);
                beginning
                        .computeIfAbsent(Pairs.of(row, chain.get(0).layer()), unseen -> new ArrayList<>())
                        .add(new Open(terms.size(), comparison.bound()));
                terms.addAll(chain);
            }
        }
        return roots;
    }

    private void addTrieEdges(int node, int depth, Layer.Builder layer) {
        Layer edges = trie.layers().get(depth);
        for (int edge = edges.firstEdge(node); edge < edges.firstEdge(node + 1); edge++) {
            layer.addEdge(edges.label(edge), node(new State(TRIE, edges.target(edge), List.of())));
        }
    }

    private void addRowEdges(State state, int depth, Layer.Builder layer) {
        List<Open> open = new ArrayList<>(state.open());
        open.addAll(beginning.getOrDefault(Pairs.of(state.row(), depth), List.of()));
        List<Open> due =
                open.stream().filter(each -> term(each).layer() == depth).toList();
        int label = rows.labelled().cells()[depth][state.row()];
        if (due.isEmpty()) {
            layer.addEdge(label, node(state));
            return;
        }
        Labels labels = rows.labelled().labels()[depth];
        Domain domain = rows.domains().get(rows.positions()[depth]);
        IntUnaryOperator valueAt = i -> domain.valueAt(labels.member(label, i));
        // Bisecting first makes an equation cost one step for each node, not one for each value.
        int from = firstWhere(
                labels.size(label),
                i -> due.stream().noneMatch(each -> term(each).isTooLow(each.bound(), valueAt.applyAsInt(i))));
        int to = firstWhere(
                labels.size(label),
                i -> due.stream().anyMatch(each -> term(each).isTooHigh(each.bound(), valueAt.applyAsInt(i))));
        Map<List<Open>, IntArrayList> members = new LinkedHashMap<>();
        for (int i = from; i < to; i++) {
            List<Open> left = after(open, depth, valueAt.applyAsInt(i));
            if (left != null)
                members.computeIfAbsent(left, unseen -> new IntArrayList()).add(labels.member(label, i));
        }
        members.forEach(
                (left, indices) -> layer.addEdge(labels.ofIndices(indices), node(new State(state.row(), 0, left))));
    }

    /** The comparisons that a value leaves open, or null if it breaks one. */
    private @Nullable List<Open> after(List<Open> open, int depth, int value) {
        List<Open> left = new ArrayList<>();
        for (Open each : open) {
            SmartTerm term = term(each);
            long bound = each.bound() - term.factor() * value;
            if (term.layer() != depth) left.add(each);
            else if (term.isHopeless(bound)) return null;
            else if (!term.isSettled(bound)) left.add(new Open(each.term() + 1, bound));
        }
        return left;
    }

    private SmartTerm term(Open open) {
        return terms.get(open.term());
    }

    private int node(State state) {
        return below.computeIfAbsent(state, unseen -> below.size());
    }

    /** For a test that stays true once it is; the count if it never is. */
    private static int firstWhere(int count, IntPredicate test) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) high = middle;
            else low = middle + 1;
        }
        return low;
    }
}
