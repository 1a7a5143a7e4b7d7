package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.View;

/** Estimates the counts of an all-different from one constraint for each value: at most one item takes it. */
final class DistinctCounter implements Beliefs.Counter {
    private static final double NEARLY_NONE = 1e-9;

    // By item and case: the number of its value, and its last count.
    private final int[][] values;
    private final double[][] last;

    private final int count;

    DistinctCounter(List<View> items) {
        Long2IntOpenHashMap numbers = new Long2IntOpenHashMap();
        values = items.stream()
                .map(item -> LongStream.range(0, item.size())
                        .mapToInt(index -> numbers.computeIfAbsent(item.value(index), unseen -> numbers.size()))
                        .toArray())
                .toArray(int[][]::new);
        count = numbers.size();
        last = Stream.of(values)
                .map(own -> DoubleStream.generate(() -> 1).limit(own.length).toArray())
                .toArray(double[][]::new);
    }

    @Override
    public long count(double[][] weights) {
        // By value, the odds of all items for it. With no value to spare, it cannot stay without one.
        double[] demands = new double[count];
        double unused = count > values.length ? 1 : NEARLY_NONE;
        long steps = 0;
        for (int item = 0; item < values.length; item++) {
            double[] odds = weights[item];
            double total = 0;
            for (int i = 0; i < odds.length; i++) total += odds[i] * last[item][i];
            for (int i = 0; i < odds.length; i++) {
                odds[i] /= total - odds[i] * last[item][i] + NEARLY_NONE * total + Double.MIN_NORMAL;
                demands[values[item][i]] += odds[i];
            }
            steps += 4L * odds.length;
        }
        for (int item = 0; item < values.length; item++) {
            for (int i = 0; i < weights[item].length; i++)
                weights[item][i] = 1 / (unused + Math.max(0, demands[values[item][i]] - weights[item][i]));
            last[item] = weights[item].clone();
        }
        return steps;
    }
}
