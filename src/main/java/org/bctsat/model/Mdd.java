package org.bctsat.model;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import org.bctsat.model.Automaton.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A multi-valued decision diagram, deterministic or not. It accepts the labels along each path from its root, the one
 * node that no edge enters, to its terminal, the one deepest node. No edge may skip a level.
 */
public final class Mdd implements Relation {
    private final Automaton paths;
    private final int levels;

    private Mdd(Automaton paths, int levels) {
        this.paths = paths;
        this.levels = levels;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The same graph, with the root as its start state and the terminal as its accepting state. */
    public Automaton asAutomaton() {
        return paths;
    }

    @Override
    public OptionalInt arity() {
        return OptionalInt.of(levels);
    }

    @Override
    public boolean accepts(int... tuple) {
        return paths.accepts(tuple);
    }

    @Override
    public String kind() {
        return "MDD";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mdd that && paths.equals(that.paths);
    }

    @Override
    public int hashCode() {
        return paths.hashCode();
    }

    /** Collects edges between named nodes, in any order. */
    public static final class Builder {
        private final Automaton.Builder graph = Automaton.builder();

        private Builder() {}

        public Builder edge(String from, int value, String to) {
            graph.transition(from, value, to);
            return this;
        }

        public Builder edge(String from, Domain values, String to) {
            graph.transition(from, values, to);
            return this;
        }

        /** Throws {@link IllegalArgumentException}, naming a node, if the edges do not form an MDD. */
        public Mdd build() {
            if (graph.outgoing.isEmpty()) throw new IllegalArgumentException("the MDD has no edges");
            int root = root();
            int[] depths = depthsBelow(root);
            int levels = Arrays.stream(depths).max().orElseThrow();
            BitSet deepest = new BitSet();
            for (int node = 0; node < depths.length; node++) {
                if (depths[node] < 0) {
                    throw new IllegalArgumentException(
                            "the MDD has a cycle that leads to node " + graph.names.get(node));
                }
                deepest.set(node, depths[node] == levels);
            }
            requireAtMostOne(deepest, "terminal");
            return new Mdd(new Automaton(root, deepest, graph.outgoing), levels);
        }

        private int root() {
            BitSet roots = new BitSet();
            roots.set(0, graph.outgoing.size());
            for (List<Transition> edges : graph.outgoing) edges.forEach(edge -> roots.clear(edge.to()));
            if (roots.isEmpty()) throw new IllegalArgumentException("the MDD has no root: its edges form a cycle");
            requireAtMostOne(roots, "root");
            return roots.nextSetBit(0);
        }

        /** With -1 for a node that the root does not reach. */
        private int[] depthsBelow(int root) {
            int[] depths = new int[graph.outgoing.size()];
            Arrays.fill(depths, -1);
            depths[root] = 0;
            IntArrayList queue = IntArrayList.of(root);
            for (int i = 0; i < queue.size(); i++) {
                for (Transition edge : graph.outgoing.get(queue.getInt(i))) {
                    int depth = depths[edge.from()] + 1;
                    if (depths[edge.to()] < 0) {
                        depths[edge.to()] = depth;
                        queue.add(edge.to());
                    } else if (depths[edge.to()] != depth) {
                        throw new IllegalArgumentException(
                                "the MDD has a cycle or skips a level: node " + graph.names.get(edge.to())
                                        + " lies at depths " + depths[edge.to()] + " and " + depth);
                    }
                }
            }
            return depths;
        }

        private void requireAtMostOne(BitSet nodes, String role) {
            int first = nodes.nextSetBit(0);
            int second = nodes.nextSetBit(first + 1);
            if (second >= 0) {
                throw new IllegalArgumentException("the MDD has more than one " + role + ": " + graph.names.get(first)
                        + " and " + graph.names.get(second));
            }
        }
    }
}
