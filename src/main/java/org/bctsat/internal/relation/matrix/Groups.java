package org.bctsat.internal.relation.matrix;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntFunction;

/** Sorts the places of an array into groups, by the keys that they hold. */
public final class Groups {
    private Groups() {}

    /** For each key below the limit, the places that hold it, in increasing order. */
    public static int[][] places(int[] keys, int limit) {
        return places(keys.length, place -> new int[] {keys[place]}, limit);
    }

    /** The same, where each of so many places holds a list of keys. */
    public static int[][] places(int count, IntFunction<int[]> keysAt, int limit) {
        int[] sizes = new int[limit];
        for (int place = 0; place < count; place++) {
            for (int key : keysAt.apply(place)) sizes[key]++;
        }
        int[][] places = new int[limit][];
        Arrays.setAll(places, key -> sizes[key] == 0 ? IntArrays.EMPTY_ARRAY : new int[sizes[key]]);
        for (int place = count - 1; place >= 0; place--) {
            for (int key : keysAt.apply(place)) places[key][--sizes[key]] = place;
        }
        return places;
    }
}
