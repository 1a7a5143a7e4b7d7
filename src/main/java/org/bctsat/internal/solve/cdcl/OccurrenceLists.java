package org.bctsat.internal.solve.cdcl;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The original clauses by literal, for as long as variables are being eliminated. It keeps them free of subsumed ones. */
final class OccurrenceLists {
    /** Null where a clause has been removed. */
    final List<int @Nullable []> clauses = new ArrayList<>();

    /** By variable: whether it has lost a clause or a literal since it was last tried. */
    final boolean[] touched;

    long ticks;

    private final IntArrayList[] lists;
    private final ProofLog log;
    private final int mostCompared;
    private final int[] counts;
    private final boolean[] marks;

    /** By clause, a bit for each variable modulo 64. A subset of variables has a subset of the bits. */
    private final LongArrayList signatures = new LongArrayList();

    /** The clauses before this one have been used to subsume others. */
    private int compared;

    OccurrenceLists(int variables, int mostCompared, ProofLog log) {
        this.log = log;
        this.mostCompared = mostCompared;
        lists = new IntArrayList[2 * variables];
        Arrays.setAll(lists, literal -> new IntArrayList());
        counts = new int[2 * variables];
        marks = new boolean[2 * variables];
        touched = new boolean[variables];
    }

    void add(int[] clause) {
        long signature = 0;
        for (int literal : clause) {
            lists[literal].add(clauses.size());
            counts[literal]++;
            signature |= 1L << (literal >> 1);
        }
        clauses.add(clause);
        signatures.add(signature);
    }

    /** Adds a resolvent. */
    void derive(int[] clause) {
        log.add(clause, 0, clause.length);
        add(clause);
    }

    /** Only the clauses that are added from now on will be used to subsume others. */
    void skipComparing() {
        compared = clauses.size();
    }

    void remove(int number) {
        for (int literal : clause(number)) {
            counts[literal]--;
            touched[literal >> 1] = true;
        }
        clauses.set(number, null);
    }

    int[] clause(int number) {
        return requireNonNull(clauses.get(number));
    }

    int count(int literal) {
        return counts[literal];
    }

    /** The numbers of the clauses that have it. */
    int[] of(int literal) {
        IntArrayList list = lists[literal];
        ticks += list.size();
        int kept = 0;
        for (int i = 0; i < list.size(); i++) {
            if (clauses.get(list.getInt(i)) != null) list.set(kept++, list.getInt(i));
        }
        list.size(kept);
        return list.toIntArray();
    }

    /** Lets each new clause remove those that it subsumes, and shorten those that it would but for one sign. */
    void subsume(long limit) {
        for (; compared < clauses.size() && ticks < limit; compared++) {
            int[] clause = clauses.get(compared);
            if (clause == null || clause.length == 0) continue;
            int rarest = clause[0];
            for (int literal : clause) {
                marks[literal] = true;
                if (counts[literal] + counts[literal ^ 1] < counts[rarest] + counts[rarest ^ 1]) rarest = literal;
            }
            if (counts[rarest] + counts[rarest ^ 1] <= mostCompared) {
                compareWith(lists[rarest], clause.length);
                compareWith(lists[rarest ^ 1], clause.length);
            }
            for (int literal : clause) marks[literal] = false;
        }
    }

    private void compareWith(IntArrayList candidates, int size) {
        long signature = signatures.getLong(compared);
        ticks += candidates.size();
        for (int i = candidates.size() - 1; i >= 0; i--) {
            int number = candidates.getInt(i);
            if ((signature & ~signatures.getLong(number)) != 0 || number == compared) continue;
            int[] other = clauses.get(number);
            if (other == null || other.length < size) continue;
            ticks += 1 + (other.length >> 3);
            int same = 0;
            int opposite = -1;
            for (int at = 0; at < other.length; at++) {
                if (marks[other[at]]) same++;
                else if (marks[other[at] ^ 1]) opposite = at;
            }
            if (same < size - (opposite >= 0 ? 1 : 0)) continue;
            remove(number);
            if (same == size) continue;
            int[] shorter = Arrays.copyOf(other, other.length - 1);
            if (opposite < shorter.length) shorter[opposite] = other[shorter.length];
            derive(shorter);
        }
    }
}
