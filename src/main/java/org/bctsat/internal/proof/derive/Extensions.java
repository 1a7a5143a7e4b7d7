package org.bctsat.internal.proof.derive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.encoding.StructureSink;

/**
 * Defines Booleans by the extension rule: the compiler's hidden ones, and gates that only the proof needs. Any literal
 * may be a constant. A checker takes long over each defining clause, so gates are folded and shared.
 */
final class Extensions {
    static final int TRUE = StructureSink.TRUE;
    static final int FALSE = -TRUE;

    private final Derivation derivation;
    /** The hidden Booleans that have no definition yet. */
    private final BitSet undefined = new BitSet();

    private final Map<IntArrayList, Integer> gates = new HashMap<>();

    Extensions(Derivation derivation) {
        this.derivation = derivation;
    }

    int newHidden() {
        int variable = derivation.newVariable();
        undefined.set(variable);
        return variable;
    }

    boolean isUndefined(int literal) {
        return Math.abs(literal) != TRUE && undefined.get(Math.abs(literal));
    }

    int or(int... options) {
        IntArrayList inputs = new IntArrayList(options.length);
        int[] sorted = options.clone();
        Arrays.sort(sorted);
        for (int option : sorted) {
            if (option == TRUE) return TRUE;
            if (option != FALSE && (inputs.isEmpty() || inputs.topInt() != option)) inputs.add(option);
        }
        if (inputs.size() < 2) return inputs.isEmpty() ? FALSE : inputs.getInt(0);
        return gates.computeIfAbsent(inputs, unseen -> {
            int gate = derivation.newVariable();
            define(gate, TRUE, unseen.toIntArray());
            return gate;
        });
    }

    int and(int... parts) {
        return -or(IntStream.of(parts).map(part -> -part).toArray());
    }

    /** Makes a new literal true exactly if the guard and one of the options are. */
    void define(int literal, int guard, int... options) {
        undefined.clear(Math.abs(literal));
        send(derivation::define, -literal, guard);
        send(derivation::define, with(-literal, options));
        for (int option : options) send(derivation::define, literal, -guard, -option);
    }

    /** Derives a clause that makes later ones follow by unit propagation. */
    void derive(int... clause) {
        send(derivation::derive, clause);
    }

    static int[] with(int first, int[] others) {
        int[] all = new int[others.length + 1];
        all[0] = first;
        System.arraycopy(others, 0, all, 1, others.length);
        return all;
    }

    /** Without constants and repeats, and not at all if the clause is always true. */
    private static void send(Consumer<int[]> action, int... clause) {
        IntLinkedOpenHashSet kept = new IntLinkedOpenHashSet(clause.length);
        for (int literal : clause) {
            if (literal == TRUE || kept.contains(-literal)) return;
            if (literal != FALSE) kept.add(literal);
        }
        action.accept(kept.toIntArray());
    }
}
