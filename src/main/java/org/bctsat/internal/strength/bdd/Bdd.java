package org.bctsat.internal.strength.bdd;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Reduced ordered binary decision diagrams (Bryant 1986). A function is the number of its root, and equal functions have
 * equal numbers. Level 0 is at the top. Nodes are never freed, so one instance serves one CNF for one round.
 */
public final class Bdd {
    public static final int FALSE = 0;
    public static final int TRUE = 1;

    /** The proof needs more nodes than it was given. */
    @SuppressWarnings("serial") // It never leaves the checker.
    public static final class TooLarge extends RuntimeException {
        public TooLarge() {
            super(null, null, false, false);
        }
    }

    // The operations. None is 0, which marks a free entry among the results.
    private static final int AND = 1;

    private static final int OR = 2;
    private static final int AND_NOT = 3;
    /** Steps that make no node must be bounded too. Diagrams that stay small take about three for each node. */
    public static final int STEPS_PER_NODE = 16;

    private int mostNodes;
    private long stepsLeft;
    private int calls;
    private int size = 2;
    /** Three for each node: its level, its child for false and its child for true. Both lie on greater levels. */
    private int[] nodes = {Integer.MAX_VALUE, FALSE, FALSE, Integer.MAX_VALUE, TRUE, TRUE};
    /** Every inner node, by open addressing; 0 where free. At most half full. */
    private int[] unique = new int[64];
    /** Four for each entry: an operation, its arguments and its result. A newer entry replaces an older one. */
    private int[] results = new int[unique.length];

    public Bdd(int mostNodes) {
        allow(mostNodes);
    }

    /** Begins another proof, which may fill it up to so many nodes. */
    public void allow(int nodes) {
        mostNodes = nodes;
        stepsLeft = (long) STEPS_PER_NODE * nodes;
    }

    /** Greater for the two constants than for any other node. */
    public int level(int node) {
        return nodes[3 * node];
    }

    /** What is left of a function once the Boolean of a level, at or above its root, has a value. */
    public int child(int node, int level, boolean value) {
        assert level <= level(node);
        return level < level(node) ? node : nodes[3 * node + (value ? 2 : 1)];
    }

    public int node(int level, int ifFalse, int ifTrue) {
        assert level < level(ifFalse) && level < level(ifTrue);
        if (ifFalse == ifTrue) return ifFalse;
        int slot = slot(level, ifFalse, ifTrue);
        if (unique[slot] != 0) return unique[slot];
        if (size >= mostNodes) throw new TooLarge();
        nodes = IntArrays.grow(nodes, 3 * size + 3);
        nodes[3 * size] = level;
        nodes[3 * size + 1] = ifFalse;
        nodes[3 * size + 2] = ifTrue;
        unique[slot] = size++;
        if (2 * size > unique.length) grow();
        return size - 1;
    }

    public int and(int a, int b) {
        return apply(AND, a, b);
    }

    public int or(int a, int b) {
        return apply(OR, a, b);
    }

    public int without(int a, int b) {
        return apply(AND_NOT, a, b);
    }

    public int not(int a) {
        return without(TRUE, a);
    }

    /** From the bottom up, so that each function is copied once if they lie on different levels. Reorders the array. */
    public int all(int... functions) {
        IntArrays.unstableSort(functions, (a, b) -> Integer.compare(level(b), level(a)));
        int all = TRUE;
        for (int function : functions) all = and(function, all);
        return all;
    }

    /** In pairs, since adding them one by one would copy the union each time. Overwrites the array. */
    public int any(int... functions) {
        for (int stride = 1; stride < functions.length; stride *= 2) {
            for (int i = 0; i + stride < functions.length; i += 2 * stride)
                functions[i] = or(functions[i], functions[i + stride]);
        }
        return functions.length == 0 ? FALSE : functions[0];
    }

    /** The levels that are true in the least assignment that satisfies a function, which must not be {@link #FALSE}. */
    public BitSet example(int function) {
        BitSet example = new BitSet();
        for (int node = function; node > TRUE; ) {
            int level = level(node);
            example.set(level, child(node, level, false) == FALSE);
            node = child(node, level, example.get(level));
        }
        return example;
    }

    public boolean holdsAt(int function, BitSet trueLevels) {
        int node = function;
        while (node > TRUE) node = child(node, level(node), trueLevels.get(level(node)));
        return node == TRUE;
    }

    /** Counts other work against the same limit. Whatever takes as much memory as a node counts as one. */
    public void step(long steps) {
        stepsLeft -= steps;
        if (stepsLeft < 0) throw new TooLarge();
        if ((++calls & 0xFFF) == 0) Interrupts.check();
    }

    private int apply(int operation, int a, int b) {
        if (a == b) return operation == AND_NOT ? FALSE : a;
        if (a == FALSE) return operation == OR ? b : FALSE;
        if (b == FALSE) return operation == AND ? FALSE : a;
        if (b == TRUE) return operation == AND ? a : operation == OR ? TRUE : FALSE;
        if (a == TRUE && operation != AND_NOT) return operation == AND ? b : TRUE;
        int hash = hash(operation, a, b);
        int entry = (4 * hash) & (results.length - 1);
        if (results[entry] == operation && results[entry + 1] == a && results[entry + 2] == b)
            return results[entry + 3];
        step(1);
        int level = Math.min(level(a), level(b));
        int result = node(
                level,
                apply(operation, child(a, level, false), child(b, level, false)),
                apply(operation, child(a, level, true), child(b, level, true)));
        entry = (4 * hash) & (results.length - 1);
        results[entry] = operation;
        results[entry + 1] = a;
        results[entry + 2] = b;
        results[entry + 3] = result;
        return result;
    }

    /** Where the node is, or else where it belongs. */
    private int slot(int level, int ifFalse, int ifTrue) {
        for (int slot = hash(level, ifFalse, ifTrue); ; slot++) {
            slot &= unique.length - 1;
            int at = 3 * unique[slot];
            if (at == 0 || (nodes[at] == level && nodes[at + 1] == ifFalse && nodes[at + 2] == ifTrue)) return slot;
        }
    }

    private void grow() {
        unique = new int[2 * unique.length];
        results = new int[unique.length];
        for (int node = 2; node < size; node++)
            unique[slot(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }

    private static int hash(int a, int b, int c) {
        return HashCommon.mix(HashCommon.mix(HashCommon.mix(a) + b) + c);
    }
}
