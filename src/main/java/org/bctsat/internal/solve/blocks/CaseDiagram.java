package org.bctsat.internal.solve.blocks;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * A diagram over variables of the relaxation, with one case on each edge. It may be non-deterministic. Unlike a
 * relation's diagram it may have nodes that lie on no path, so that a join touches only the layers that it spans.
 */
public record CaseDiagram(List<CaseLayer> layers) implements Factor {
    /** A deterministic automaton that starts in state 0, and accepts every word that it does not reject on the way. */
    interface Machine {
        long REJECTED = Long.MIN_VALUE;

        long next(int depth, long state, int index);
    }

    /** Allows everything. */
    static CaseDiagram free(List<IntVar> order) {
        return unroll(order, Long.MAX_VALUE, (depth, state, index) -> 0).orElseThrow();
    }

    static Optional<CaseDiagram> unroll(List<IntVar> order, long mostEdges, Machine machine) {
        List<CaseLayer> layers = new ArrayList<>();
        LongArrayList states = LongArrayList.of(0);
        long edges = 0;
        for (int depth = 0; depth < order.size(); depth++) {
            CaseLayer.Builder layer = new CaseLayer.Builder(order.get(depth));
            States next = new States(states.size());
            for (int node = 0; node < states.size(); node++) {
                for (int index = 0; index < order.get(depth).size(); index++) {
                    long state = machine.next(depth, states.getLong(node), index);
                    if (state != Machine.REJECTED)
                        layer.addEdge(index, depth == order.size() - 1 ? 0 : next.number(state));
                }
                layer.endNode();
                if (edges + layer.edges() > mostEdges) return Optional.empty();
            }
            edges += layer.edges();
            layers.add(layer.build());
            states = next.list;
        }
        return Optional.of(new CaseDiagram(reduce(layers)));
    }

    @Override
    public List<IntVar> scope() {
        return layers.stream().map(CaseLayer::variable).toList();
    }

    public long edges() {
        long edges = 0;
        for (CaseLayer layer : layers) edges += layer.edges();
        return edges;
    }

    /** In another order than its own, it lists its tuples, each as a number with a digit for each variable. */
    @Override
    public Optional<CaseDiagram> inOrder(List<IntVar> order, long mostEdges) {
        if (order.equals(scope())) return edges() <= mostEdges ? Optional.of(this) : Optional.empty();
        if (order.stream().mapToDouble(IntVar::size).reduce(1, (a, b) -> a * b) > 0x1p62) return Optional.empty();
        long[] units = new long[order.size()];
        units[units.length - 1] = 1;
        for (int depth = units.length - 1; depth > 0; depth--)
            units[depth - 1] = units[depth] * order.get(depth).size();
        long[] ownUnits = scope().stream()
                .mapToLong(variable -> units[order.indexOf(variable)])
                .toArray();
        Optional<long[]> listed = tuples(ownUnits, mostEdges / order.size());
        return listed.flatMap(tuples -> unroll(order, mostEdges, (depth, state, index) -> {
            long prefix = state + index * units[depth];
            int place = Arrays.binarySearch(tuples, prefix);
            boolean occurs = place >= 0 || (-place <= tuples.length && tuples[-place - 1] < prefix + units[depth]);
            return occurs ? prefix : Machine.REJECTED;
        }));
    }

    /**
     * The tuples that both allow, unless the layers that the other spans would take more edges than allowed.
     *
     * @param other its scope is part of this one's, in the same order
     */
    Optional<CaseDiagram> and(CaseDiagram other, long mostEdges) {
        int from = scope().indexOf(other.layers.get(0).variable());
        List<CaseLayer> product = new ArrayList<>();
        LongArrayList pairs = new LongArrayList();
        for (int node = 0; node < layers.get(from).nodes(); node++) pairs.add(pair(node, 0));
        long edges = 0;
        for (int read = 0; read < other.layers.size(); ) {
            Interrupts.check();
            CaseLayer mine = layers.get(from + product.size());
            CaseLayer theirs = other.layers.get(read);
            States next = new States(pairs.size());
            if (!theirs.variable().equals(mine.variable())) product.add(carry(mine, pairs, next));
            else product.add(meet(mine, theirs, pairs, next, ++read == other.layers.size()));
            edges += product.get(product.size() - 1).edges();
            if (edges > mostEdges) return Optional.empty();
            pairs = next.list;
        }
        List<CaseLayer> all = new ArrayList<>(layers.subList(0, from));
        all.addAll(reduce(product));
        all.addAll(layers.subList(all.size(), layers.size()));
        return Optional.of(new CaseDiagram(all));
    }

    /** Without the nodes that lie on no path. */
    CaseDiagram trimmed() {
        return and(free(scope()), Long.MAX_VALUE).orElseThrow();
    }

    /** A layer of the product in which the other diagram stays where it is. */
    private static CaseLayer carry(CaseLayer mine, LongArrayList pairs, States next) {
        CaseLayer.Builder layer = new CaseLayer.Builder(mine.variable());
        for (int i = 0; i < pairs.size(); i++) {
            int node = (int) (pairs.getLong(i) >> Integer.SIZE);
            for (int edge = mine.firstEdge()[node]; edge < mine.firstEdge()[node + 1]; edge++)
                layer.addEdge(mine.cases()[edge], next.number(pair(mine.targets()[edge], (int) pairs.getLong(i))));
            layer.endNode();
        }
        return layer.build();
    }

    /** A layer in which both move. After the other's last, the nodes are this diagram's own again. */
    private static CaseLayer meet(CaseLayer mine, CaseLayer theirs, LongArrayList pairs, States next, boolean isLast) {
        CaseLayer.Builder layer = new CaseLayer.Builder(mine.variable());
        for (int i = 0; i < pairs.size(); i++) {
            int node = (int) (pairs.getLong(i) >> Integer.SIZE);
            int first = theirs.firstEdge()[(int) pairs.getLong(i)];
            int end = theirs.firstEdge()[(int) pairs.getLong(i) + 1];
            for (int edge = mine.firstEdge()[node]; edge < mine.firstEdge()[node + 1]; edge++) {
                int index = mine.cases()[edge];
                int target = mine.targets()[edge];
                while (first < end && theirs.cases()[first] < index) first++;
                for (int match = first; match < end && theirs.cases()[match] == index; match++)
                    layer.addEdge(index, isLast ? target : next.number(pair(target, theirs.targets()[match])));
            }
            layer.endNode();
        }
        return layer.build();
    }

    private static long pair(int mine, int theirs) {
        return (long) mine << Integer.SIZE | theirs;
    }

    /** Merges equal nodes and drops dead ends, from the bottom up. The nodes of the first layer keep their numbers. */
    private static List<CaseLayer> reduce(List<CaseLayer> layers) {
        for (int depth = layers.size() - 1; depth > 0; depth--) {
            int[] numbers = new int[layers.get(depth).nodes()];
            layers.set(depth, layers.get(depth).merged(numbers));
            layers.set(depth - 1, layers.get(depth - 1).redirected(numbers));
        }
        return layers;
    }

    /** In increasing order, unless there are more than allowed. */
    private Optional<long[]> tuples(long[] units, long most) {
        LongArrayList prefixes = LongArrayList.of(0);
        int[] nodes = {0};
        for (int depth = 0; depth < layers.size(); depth++) {
            CaseLayer layer = layers.get(depth);
            LongArrayList longer = new LongArrayList();
            IntStream.Builder targets = IntStream.builder();
            for (int i = 0; i < nodes.length; i++) {
                for (int edge = layer.firstEdge()[nodes[i]]; edge < layer.firstEdge()[nodes[i] + 1]; edge++) {
                    longer.add(prefixes.getLong(i) + layer.cases()[edge] * units[depth]);
                    targets.add(layer.targets()[edge]);
                }
                if (longer.size() > most) return Optional.empty();
            }
            prefixes = longer;
            nodes = targets.build().toArray();
        }
        long[] tuples = prefixes.toLongArray();
        LongArrays.unstableSort(tuples);
        return Optional.of(tuples);
    }

    /** Numbers the states of one layer as they are met. */
    private static final class States {
        final LongArrayList list = new LongArrayList();
        private final Long2IntOpenHashMap numbers;

        States(int expected) {
            numbers = new Long2IntOpenHashMap(2 * expected);
            numbers.defaultReturnValue(-1);
        }

        int number(long state) {
            int known = numbers.putIfAbsent(state, list.size());
            if (known >= 0) return known;
            list.add(state);
            return list.size() - 1;
        }
    }
}
