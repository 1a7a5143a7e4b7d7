package org.bctsat.internal.solve.propagation;

/** A set of numbers below a limit, which gives up the lowest first. Finding that skips 4,096 absent numbers at a step. */
final class IndexQueue {
    static final int EMPTY = -1;

    private final long[] words;

    /** A bit for each word that is not zero. */
    private final long[] summary;

    /** The summary has only zeros before this place. */
    private int start;

    private int size;

    /** It starts with all the numbers. */
    IndexQueue(int limit) {
        words = new long[Bits.words(limit)];
        summary = new long[Bits.words(words.length)];
        for (int index = 0; index < limit; index++) add(index);
    }

    void add(int index) {
        size += (int) (~words[index >>> 6] >>> index) & 1;
        words[index >>> 6] |= 1L << index;
        summary[index >>> 12] |= 1L << (index >>> 6);
        start = Math.min(start, index >>> 12);
    }

    int take() {
        if (size == 0) return EMPTY;
        size--;
        while (summary[start] == 0) start++;
        int word = Bits.lowest(start, summary[start]);
        long bits = words[word];
        words[word] = bits & bits - 1;
        if (words[word] == 0) summary[start] &= summary[start] - 1;
        return Bits.lowest(word, bits);
    }

    void clear() {
        while (size > 0) take();
    }
}
