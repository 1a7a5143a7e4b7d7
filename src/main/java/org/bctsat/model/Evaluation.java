package org.bctsat.model;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The definition of every operation. */
record Evaluation(ToIntFunction<Variable> values) {
    OptionalLong of(Expression expression) {
        if (expression instanceof Variable variable) return OptionalLong.of(values.applyAsInt(variable));
        if (expression instanceof Expression.Constant constant) return OptionalLong.of(constant.value());
        if (expression instanceof Membership member) return truth(accepts(member.relation(), all(member.tuple())));
        Operation operation = ((Call) expression).operation();
        List<Expression> arguments = ((Call) expression).arguments();
        if (operation == Operation.NOT) return truth(!isTrue(arguments.get(0)));
        if (operation == Operation.AND) return truth(!someIs(false, arguments));
        if (operation == Operation.OR) return truth(someIs(true, arguments));
        if (operation == Operation.ELEMENT) {
            long index = of(arguments.get(0)).orElse(-1);
            return index < 0 || index >= arguments.size() - 1
                    ? OptionalLong.empty()
                    : of(arguments.get((int) index + 1));
        }
        long[] operands = all(arguments);
        if (operands == null) return operation.isCondition() ? truth(false) : OptionalLong.empty();
        return apply(operation, operands);
    }

    private boolean isTrue(Expression expression) {
        return of(expression).orElse(0) != 0;
    }

    private boolean someIs(boolean truth, List<Expression> arguments) {
        for (Expression argument : arguments) {
            if (isTrue(argument) == truth) return true;
        }
        return false;
    }

    /** Null if one of them has no value. */
    private long @Nullable [] all(List<Expression> arguments) {
        long[] operands = new long[arguments.size()];
        for (int i = 0; i < operands.length; i++) {
            OptionalLong operand = of(arguments.get(i));
            if (operand.isEmpty()) return null;
            operands[i] = operand.getAsLong();
        }
        return operands;
    }

    private static OptionalLong apply(Operation operation, long[] a) {
        return switch (operation) {
            case SUM -> OptionalLong.of(sum(a));
            case PRODUCT -> OptionalLong.of(Math.multiplyExact(a[0], a[1]));
            case QUOTIENT ->
                a[1] == 0 ? OptionalLong.empty() : OptionalLong.of(a[1] == -1 ? Math.negateExact(a[0]) : a[0] / a[1]);
            case REMAINDER -> a[1] == 0 ? OptionalLong.empty() : OptionalLong.of(a[0] % a[1]);
            case POWER -> power(a[0], a[1]);
            case ABSOLUTE -> OptionalLong.of(Math.absExact(a[0]));
            case MINIMUM -> LongStream.of(a).min();
            case MAXIMUM -> LongStream.of(a).max();
            case NUMBER_OF_VALUES -> OptionalLong.of(new LongOpenHashSet(a).size());
            case EQUAL -> truth(a[0] == a[1]);
            case AT_MOST -> truth(a[0] <= a[1]);
            case DISTINCT -> truth(a.length == 2 ? a[0] != a[1] : new LongOpenHashSet(a).size() == a.length);
            case LEXICOGRAPHIC -> truth(Arrays.compare(a, 0, a.length / 2, a, a.length / 2, a.length) <= 0);
            case CUMULATIVE -> truth(highestLoad(a) <= a[0]);
            case CIRCUIT -> truth(isCircuit(a));
            case NOT, AND, OR, ELEMENT -> throw new AssertionError(operation + " does not need all its arguments");
        };
    }

    private static boolean accepts(Relation relation, long @Nullable [] tuple) {
        if (tuple == null) return false;
        int[] ints = new int[tuple.length];
        for (int i = 0; i < ints.length; i++) {
            ints[i] = (int) tuple[i];
            if (ints[i] != tuple[i]) return false;
        }
        return relation.accepts(ints);
    }

    private static long sum(long[] terms) {
        long sum = 0;
        for (long term : terms) sum = Math.addExact(sum, term);
        return sum;
    }

    private static OptionalLong power(long base, long exponent) {
        if (base == 0) return exponent < 0 ? OptionalLong.empty() : OptionalLong.of(exponent == 0 ? 1 : 0);
        if (base == 1 || base == -1) return OptionalLong.of(exponent % 2 == 0 ? 1 : base);
        long power = exponent < 0 ? 0 : 1;
        for (long i = 0; i < exponent; i++) power = Math.multiplyExact(power, base);
        return OptionalLong.of(power);
    }

    private static long highestLoad(long[] tasks) {
        Map<Long, Long> changes = new TreeMap<>();
        for (int i = 1; i < tasks.length; i += 3) {
            if (tasks[i + 1] <= 0) continue;
            changes.merge(tasks[i], tasks[i + 2], Math::addExact);
            changes.merge(Math.addExact(tasks[i], tasks[i + 1]), Math.negateExact(tasks[i + 2]), Math::addExact);
        }
        long load = 0;
        long highest = 0;
        for (long change : changes.values()) {
            load = Math.addExact(load, change);
            highest = Math.max(highest, load);
        }
        return highest;
    }

    private static boolean isCircuit(long[] next) {
        if (LongStream.of(next).anyMatch(node -> node < 0 || node >= next.length)) return false;
        int[] visited = IntStream.range(0, next.length)
                .filter(node -> next[node] != node)
                .toArray();
        if (visited.length == 0) return false;
        int node = visited[0];
        for (int step = 1; step <= visited.length; step++) {
            node = (int) next[node];
            if (node == visited[0]) return step == visited.length;
        }
        return false;
    }

    private static OptionalLong truth(boolean holds) {
        return OptionalLong.of(holds ? 1 : 0);
    }
}
