package org.bctsat.internal.support.collection;

import java.util.Arrays;

/** Numbers that wait their turn in the order of their arrival, each at most once. It drives a loop to a fixpoint. */
public final class WorkQueue {
    /** Its length is a power of two above that of {@link #waiting}, so the place at the tail is always free. */
    private int[] ring = new int[2];

    private boolean[] waiting = new boolean[1];
    private int head;
    private int tail;

    public boolean isEmpty() {
        return head == tail;
    }

    public void add(int number) {
        if (number >= waiting.length) growFor(number);
        ring[tail & ring.length - 1] = number;
        tail += waiting[number] ? 0 : 1;
        waiting[number] = true;
    }

    public int take() {
        int number = ring[head++ & ring.length - 1];
        waiting[number] = false;
        return number;
    }

    public void clear() {
        while (!isEmpty()) take();
    }

    private void growFor(int number) {
        int[] larger = new int[4 * Integer.highestOneBit(number)];
        for (int at = head; at != tail; at++) larger[at & larger.length - 1] = ring[at & ring.length - 1];
        ring = larger;
        waiting = Arrays.copyOf(waiting, larger.length - 1);
    }
}
