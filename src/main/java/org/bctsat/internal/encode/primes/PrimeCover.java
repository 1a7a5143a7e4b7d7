package org.bctsat.internal.encode.primes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** A smallest set of prime implicates that forbids all that they do. It is weakly consistent. */
public final class PrimeCover {
    /** To list a point of a prime, and to carry it through the reductions. */
    private static final int OPERATIONS_PER_POINT = 40;

    private PrimeCover() {}

    /**
     * Empty if the first effort does not reach to list the points of each prime.
     *
     * @param fewestClauses whether to count clauses, and not literals
     * @param polishing for making the cover smaller
     */
    public static Optional<Boxes> of(Boxes primes, boolean fewestClauses, Effort effort, Effort polishing) {
        Space space = primes.space();
        long[] boxes = primes.boxes();
        long operations = space.points()
                + OPERATIONS_PER_POINT * LongStream.of(boxes).map(space::volume).sum();
        if (!effort.covers(operations)) return Optional.empty();
        effort.spend(operations);
        int[][] points = new int[boxes.length][];
        for (int i = 0; i < boxes.length; i++) {
            IntArrayList inside = new IntArrayList((int) space.volume(boxes[i]));
            space.forEachPoint(boxes[i], inside::add);
            points[i] = inside.toIntArray();
        }
        int[] costs = LongStream.of(boxes)
                .mapToInt(box -> fewestClauses ? 1 : Math.max(1, space.length(box)))
                .toArray();
        int[] chosen = SetCover.of(points, costs).cheapest(polishing);
        return Optional.of(new Boxes(
                space, IntStream.of(chosen).sorted().mapToLong(i -> boxes[i]).toArray()));
    }
}
