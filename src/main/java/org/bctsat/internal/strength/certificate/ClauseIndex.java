package org.bctsat.internal.strength.certificate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.support.literal.LiteralCodes;

/** Clauses, and for each literal those that hold it. No clause repeats a literal or is a tautology. */
public final class ClauseIndex {
    private final int variables;
    private final int[][] clauses;
    private final int[][] occurrences;

    /** The Booleans run from 1 to the given number. */
    public ClauseIndex(int variables, List<int[]> given) {
        this.variables = variables;
        int[] counts = new int[2 * variables];
        int[] seenIn = new int[counts.length];
        List<int[]> kept = new ArrayList<>();
        IntArrayList distinct = new IntArrayList();
        for (int i = 1; i <= given.size(); i++) {
            boolean tautology = false;
            distinct.clear();
            for (int literal : given.get(i - 1)) {
                if (seenIn[LiteralCodes.of(literal)] != i) distinct.add(literal);
                seenIn[LiteralCodes.of(literal)] = i;
                tautology |= seenIn[LiteralCodes.of(-literal)] == i;
            }
            if (tautology) continue;
            int[] clause = distinct.size() == given.get(i - 1).length ? given.get(i - 1) : distinct.toIntArray();
            kept.add(clause);
            for (int literal : clause) counts[LiteralCodes.of(literal)]++;
        }
        clauses = kept.toArray(int[][]::new);
        occurrences = new int[counts.length][];
        Arrays.setAll(occurrences, code -> counts[code] == 0 ? IntArrays.EMPTY_ARRAY : new int[counts[code]]);
        for (int i = clauses.length - 1; i >= 0; i--) {
            for (int literal : clauses[i])
                occurrences[LiteralCodes.of(literal)][--counts[LiteralCodes.of(literal)]] = i;
        }
    }

    /** The length of an array that is indexed by {@link LiteralCodes}. */
    public int literals() {
        return occurrences.length;
    }

    public int variables() {
        return variables;
    }

    /** The caller must change none of it. */
    public int[][] clauses() {
        return clauses;
    }

    /** The numbers of the clauses that hold a literal, in increasing order. */
    public int[] holding(int literal) {
        return occurrences[LiteralCodes.of(literal)];
    }

    /** The literals that a clause of two makes true once this one is. */
    public IntArrayList implied(int literal) {
        IntArrayList implied = new IntArrayList();
        for (int number : holding(-literal)) {
            int[] clause = clauses[number];
            if (clause.length == 2) implied.add(clause[0] == -literal ? clause[1] : clause[0]);
        }
        return implied;
    }
}
