package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * All-different beyond what its clauses see: some items that have only as many values between them take those from all
 * the others (Régin 1994; Downing, Feydy and Stuckey 2012).
 */
public final class HallSets extends RedundantPropagator {
    private static final int NONE = -1;

    // By item and place among its values: the literal, and the number of the value.
    private final int[][] literals;
    private final int[][] values;

    /** By item, the place of its value in a matching. It stays valid under backtracking. */
    private final int[] matched;

    /** By value, the item that it is matched to. */
    private final int[] owners;

    // Tarjan's algorithm on the items: one leads to the owners of the values that it can take.
    private final int[] order;
    private final int[] lowest;
    private final int[] components;
    private final boolean[] escapes;
    private final IntArrayList stack = new IntArrayList();
    private int visits;

    private final IntArrayList hallSet = new IntArrayList();
    private final boolean[] inHallSet;

    private HallSets(IntegerTheory theory, int guard, int[][] literals, int[][] values, int count) {
        super(theory, guard);
        this.literals = literals;
        this.values = values;
        int items = literals.length;
        matched = new int[items];
        owners = new int[count];
        Arrays.fill(matched, NONE);
        Arrays.fill(owners, NONE);
        order = new int[items];
        lowest = new int[items];
        components = new int[items];
        escapes = new boolean[items];
        inHallSet = new boolean[items];
    }

    /** The values are numbered from 0 to below the count. It recurses once for each item. */
    public static void post(IntegerTheory theory, int guard, int[][] literals, int[][] values, int count) {
        HallSets sets = new HallSets(theory, guard, literals, values, count);
        for (int[] own : literals) {
            for (int literal : own) theory.watch(literal ^ 1, sets, 0);
        }
        theory.watch(guard, sets, 0);
    }

    @Override
    protected boolean prune() {
        return match() && removeHallValues();
    }

    private boolean match() {
        for (int item = 0; item < matched.length; item++) {
            if (matched[item] == NONE || !trail.isFalse(literals[item][matched[item]])) continue;
            owners[values[item][matched[item]]] = NONE;
            matched[item] = NONE;
        }
        for (int item = 0; item < matched.length; item++) {
            if (matched[item] != NONE) continue;
            clearHallSet();
            if (augment(item)) continue;
            explainHallSet();
            return theory.fail();
        }
        return true;
    }

    /** On failure, the items that it has tried have too few values. */
    private boolean augment(int item) {
        enterHallSet(item);
        theory.cdcl().spend(literals[item].length >> 2);
        for (boolean displace : new boolean[] {false, true}) {
            for (int place = 0; place < literals[item].length; place++) {
                int owner = owners[values[item][place]];
                if (trail.isFalse(literals[item][place])
                        || (owner != NONE && (!displace || inHallSet[owner] || !augment(owner)))) continue;
                matched[item] = place;
                owners[values[item][place]] = item;
                return true;
            }
        }
        return false;
    }

    private boolean removeHallValues() {
        Arrays.fill(order, NONE);
        Arrays.fill(components, NONE);
        visits = 0;
        for (int item = 0; item < matched.length; item++) {
            if (order[item] == NONE) visit(item);
        }
        int explained = NONE;
        for (int item = 0; item < matched.length; item++) {
            if (trail.isTrue(literals[item][matched[item]])) continue;
            for (int place = 0; place < literals[item].length; place++) {
                int owner = owners[values[item][place]];
                if (owner == NONE || escapes[owner] || components[owner] == components[item]) continue;
                if (!trail.isOpen(literals[item][place])) continue;
                if (explained == components[owner]) {
                    theory.implyLikeTheLast(literals[item][place] ^ 1);
                    continue;
                }
                explained = components[owner];
                collectHallSet(owner);
                explainHallSet();
                theory.imply(literals[item][place] ^ 1);
            }
        }
        return true;
    }

    /** An item escapes if it can give up its value, because a chain of others can move on to a free one. */
    private void visit(int item) {
        order[item] = lowest[item] = visits++;
        escapes[item] = false;
        stack.push(item);
        int places = trail.isTrue(literals[item][matched[item]]) ? 0 : literals[item].length;
        theory.cdcl().spend(1 + (places >> 1));
        for (int place = 0; place < places; place++) {
            if (trail.isFalse(literals[item][place])) continue;
            int owner = owners[values[item][place]];
            if (owner != NONE && order[owner] == NONE) visit(owner);
            escapes[item] |= owner == NONE || escapes[owner];
            if (owner != NONE && components[owner] == NONE) lowest[item] = Math.min(lowest[item], lowest[owner]);
        }
        while (lowest[item] == order[item] && components[item] == NONE) {
            int member = stack.popInt();
            components[member] = item;
            escapes[member] = escapes[item];
        }
    }

    private void collectHallSet(int first) {
        clearHallSet();
        enterHallSet(first);
        for (int i = 0; i < hallSet.size(); i++) {
            int item = hallSet.getInt(i);
            for (int place = 0; place < literals[item].length; place++) {
                int owner = owners[values[item][place]];
                if (!trail.isFalse(literals[item][place]) && !inHallSet[owner]) enterHallSet(owner);
            }
        }
    }

    /** Its items have lost every value that none of them owns. */
    private void explainHallSet() {
        because(guard);
        for (int i = 0; i < hallSet.size(); i++) {
            int item = hallSet.getInt(i);
            theory.cdcl().spend(literals[item].length >> 1);
            for (int place = 0; place < literals[item].length; place++) {
                int owner = owners[values[item][place]];
                if ((owner == NONE || !inHallSet[owner]) && !trail.isFact(literals[item][place] ^ 1))
                    reason.add(literals[item][place] ^ 1);
            }
        }
    }

    private void enterHallSet(int item) {
        hallSet.add(item);
        inHallSet[item] = true;
    }

    private void clearHallSet() {
        while (!hallSet.isEmpty()) inHallSet[hallSet.popInt()] = false;
    }
}
