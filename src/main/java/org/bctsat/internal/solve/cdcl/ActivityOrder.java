package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** VSIDS (Moskewicz et al. 2001): each conflict raises the scores of its variables, and later ones count for more. */
final class ActivityOrder {
    static final int NONE = -1;

    /** Far enough below the largest double for any sum of increments. */
    private static final double HIGHEST_SCORE = 1e150;

    private static final int ABSENT = -1;

    private double[] scores = {};
    private int[] heap = {};
    private int[] places = {};
    private int size;
    private double increment = 1;

    /** Variables arrive in the order of their numbers, and rank last. */
    void add(int variable) {
        scores = DoubleArrays.grow(scores, variable + 1);
        heap = IntArrays.grow(heap, variable + 1);
        places = IntArrays.grow(places, variable + 1);
        // Far less than any conflict gives, and only to rank earlier variables first.
        scores[variable] = 1e-9 / (variable + 1);
        rise(variable, size++);
    }

    /** Earlier conflicts then count for this share of what they did. */
    void bump(IntArrayList variables, double decay) {
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.getInt(i);
            scores[variable] += increment;
            if (places[variable] != ABSENT) rise(variable, places[variable]);
        }
        increment /= decay;
        if (increment < HIGHEST_SCORE) return;
        for (int variable = 0; variable < scores.length; variable++) scores[variable] /= HIGHEST_SCORE;
        increment /= HIGHEST_SCORE;
    }

    /** The variable is about to become open. */
    void release(int variable) {
        if (places[variable] == ABSENT) rise(variable, size++);
    }

    /** The best variable that is open and not retired. */
    int best(byte[] values, boolean[] retired) {
        while (size > 0 && (values[2 * heap[0]] != 0 || retired[heap[0]])) {
            places[heap[0]] = ABSENT;
            if (--size > 0) sink(heap[size]);
        }
        return size == 0 ? NONE : heap[0];
    }

    private void rise(int variable, int from) {
        int place = from;
        while (place > 0 && scores[variable] > scores[heap[(place - 1) >> 1]]) {
            put(heap[(place - 1) >> 1], place);
            place = (place - 1) >> 1;
        }
        put(variable, place);
    }

    private void sink(int variable) {
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            if (child + 1 < size && scores[heap[child + 1]] > scores[heap[child]]) child++;
            if (scores[heap[child]] <= scores[variable]) break;
            put(heap[child], place);
            place = child;
        }
        put(variable, place);
    }

    private void put(int variable, int place) {
        heap[place] = variable;
        places[variable] = place;
    }
}
