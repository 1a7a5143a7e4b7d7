package org.bctsat.internal.format.flatzinc;

import static org.bctsat.internal.format.flatzinc.RandomFile.HIGHEST;
import static org.bctsat.internal.format.flatzinc.RandomFile.LOWEST;
import static org.bctsat.internal.format.flatzinc.RandomFile.array;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.format.flatzinc.RandomFile.Call;
import org.bctsat.internal.format.flatzinc.RandomFile.Operand;
import org.bctsat.model.Domain;

/** Every predicate, with random arguments and a definition that shares no code with the product. */
final class RandomCalls {
    record Kind(String name, Function<RandomFile, Call> draw) {
        @Override
        public String toString() {
            return name;
        }
    }

    private record Edge(int from, Domain label, int to, int cost) {}

    private final List<Kind> kinds = new ArrayList<>();

    private RandomCalls() {}

    static List<Kind> all() {
        RandomCalls calls = new RandomCalls();
        calls.comparisons();
        calls.functions();
        calls.globals();
        calls.kinds.add(new Kind("bctsat_table", RandomCalls::table));
        for (String name : List.of("bctsat_regular", "bctsat_regular_nfa", "bctsat_cost_regular"))
            calls.kinds.add(new Kind(name, file -> automaton(name, file)));
        for (String name : List.of("bctsat_mdd", "bctsat_cost_mdd"))
            calls.kinds.add(new Kind(name, file -> mdd(name, file)));
        return calls.kinds;
    }

    private void comparisons() {
        Map<String, IntPredicate> signs =
                Map.of("eq", d -> d == 0, "ne", d -> d != 0, "le", d -> d <= 0, "lt", d -> d < 0);
        for (String name : List.of("eq", "ne", "le", "lt")) {
            IntPredicate sign = signs.getOrDefault(name, d -> false);
            add("int_" + name, "ii", a -> sign.test(a[0][0] - a[1][0]));
            add("bool_" + name, "bb", a -> sign.test(a[0][0] - a[1][0]));
            add("int_lin_" + name, "CIc", a -> sign.test(dot(a[0], a[1]) - a[2][0]));
            add("bool_lin_" + name, "CBi", a -> sign.test(dot(a[0], a[1]) - a[2][0]));
        }
        add("set_in", "is", a -> has(a[1], a[0][0]));
        add("bool_clause", "BD", a -> has(a[0], 1) || has(a[1], 0));
        add("bool_xor", "bb", a -> a[0][0] != a[1][0]);
        add("bool_and", "bb", a -> a[0][0] + a[1][0] == 2);
        add("bool_or", "bb", a -> a[0][0] + a[1][0] > 0);
        add("array_bool_xor", "B", a -> IntStream.of(a[0]).sum() % 2 == 1);
    }

    private void functions() {
        add("int_plus", "iii", a -> a[0][0] + a[1][0] == a[2][0]);
        add("int_times", "iii", a -> a[0][0] * a[1][0] == a[2][0]);
        add("int_div", "iii", a -> a[1][0] != 0 && a[0][0] / a[1][0] == a[2][0]);
        add("int_mod", "iii", a -> a[1][0] != 0 && a[0][0] % a[1][0] == a[2][0]);
        // The cast rounds a fraction to 0, and takes 1/0 out of range.
        add("int_pow", "iii", a -> (int) Math.pow(a[0][0], a[1][0]) == a[2][0]);
        add("int_pow_fixed", "ici", a -> (int) Math.pow(a[0][0], a[1][0]) == a[2][0]);
        add("int_min", "iii", a -> Math.min(a[0][0], a[1][0]) == a[2][0]);
        add("int_max", "iii", a -> Math.max(a[0][0], a[1][0]) == a[2][0]);
        add("int_abs", "ii", a -> Math.abs(a[0][0]) == a[1][0]);
        add("array_int_minimum", "iN", a -> IntStream.of(a[1]).min().orElseThrow() == a[0][0]);
        add("array_int_maximum", "iN", a -> IntStream.of(a[1]).max().orElseThrow() == a[0][0]);
        add("bool2int", "bi", a -> a[0][0] == a[1][0]);
        add("bool_not", "bb", a -> a[0][0] != a[1][0]);
        add("bool_and", "bbb", a -> (a[0][0] & a[1][0]) == a[2][0]);
        add("bool_or", "bbb", a -> (a[0][0] | a[1][0]) == a[2][0]);
        add("bool_xor", "bbb", a -> (a[0][0] ^ a[1][0]) == a[2][0]);
        add("array_bool_and", "Bb", a -> has(a[0], 0) == (a[1][0] == 0));
        add("array_bool_or", "Bb", a -> has(a[0], 1) == (a[1][0] == 1));
        Predicate<int[][]> element = a -> a[0][0] >= 1 && a[0][0] <= a[1].length && a[1][a[0][0] - 1] == a[2][0];
        add("array_int_element", "iCi", element);
        add("array_var_int_element", "iIi", element);
        add("array_bool_element", "iTb", element);
        add("array_var_bool_element", "iBb", element);
    }

    private void globals() {
        add("bctsat_all_different", "I", a -> distinct(a[0]) == a[0].length);
        add("bctsat_all_different_except", "Is", a -> {
            int[] bound = IntStream.of(a[0]).filter(value -> !has(a[1], value)).toArray();
            return distinct(bound) == bound.length;
        });
        add("bctsat_nvalue", "iI", a -> distinct(a[1]) == a[0][0]);
        add(
                "bctsat_count",
                "iIi",
                a -> IntStream.of(a[1]).filter(x -> x == a[2][0]).count() == a[0][0]);
        add(
                "bctsat_among",
                "iIs",
                a -> IntStream.of(a[1]).filter(x -> has(a[2], x)).count() == a[0][0]);
        add(
                "bctsat_global_cardinality",
                "JCI",
                a -> IntStream.range(0, a[1].length)
                        .allMatch(i ->
                                IntStream.of(a[0]).filter(x -> x == a[1][i]).count() == a[2][i]));
        add("bctsat_lex_less", "IJ", a -> Arrays.compare(a[0], a[1]) < 0);
        add("bctsat_lex_lesseq", "IJ", a -> Arrays.compare(a[0], a[1]) <= 0);
        add(
                "bctsat_inverse",
                "IfIf",
                a -> undoes(a[0], a[1][0], a[2], a[3][0]) && undoes(a[2], a[3][0], a[0], a[1][0]));
        add("bctsat_circuit", "If", a -> moving(a[0], a[1][0]).size() == a[0].length && isOneCycle(a[0], a[1][0]));
        add("bctsat_subcircuit", "If", a -> isOneCycle(a[0], a[1][0]));
        add(
                "bctsat_cumulative",
                "IIIi",
                a -> IntStream.rangeClosed(LOWEST, 2 * HIGHEST)
                        .allMatch(time -> IntStream.range(0, a[0].length)
                                        .filter(i -> a[0][i] <= time && time < a[0][i] + a[1][i])
                                        .map(i -> a[2][i])
                                        .sum()
                                <= a[3][0]));
    }

    /** The signature has a letter for each argument: see {@link #operand}. */
    private void add(String name, String signature, Predicate<int[][]> definition) {
        kinds.add(new Kind(name + "/" + signature.length(), file -> {
            int length = file.random.nextInt(8) == 0 ? 0 : file.between(1, 3);
            List<Operand> operands = signature
                    .chars()
                    .mapToObj(letter -> operand((char) letter, length, file))
                    .toList();
            return call(name, operands, definition);
        }));
    }

    private static Call call(String name, List<Operand> operands, Predicate<int[][]> definition) {
        return new Call(
                name,
                operands.stream().map(Operand::text).collect(Collectors.joining(",")),
                values -> definition.test(operands.stream()
                        .map(operand -> operand.items().apply(values))
                        .toArray(int[][]::new)));
    }

    private static Operand operand(char letter, int length, RandomFile file) {
        return switch (letter) {
            case 'i' -> file.integer();
            case 'b' -> file.bool();
            case 'c' -> file.constant(LOWEST, HIGHEST);
            case 'f' -> file.constant(-1, 1);
            case 's' -> file.set();
            case 'I' -> array(length, file::integer);
            case 'J' -> array(file.between(0, 3), file::integer);
            case 'N' -> array(length + 1, file::integer);
            case 'B' -> array(length, file::bool);
            case 'D' -> array(file.between(0, 2), file::bool);
            case 'C' -> array(length, () -> file.constant(LOWEST, HIGHEST));
            case 'T' -> array(length, file::truth);
            default -> throw new AssertionError(letter);
        };
    }

    private static Call table(RandomFile file) {
        int width = file.between(1, 3);
        Operand cells = array(width * file.between(0, 12), () -> file.constant(LOWEST, HIGHEST));
        return call(
                "bctsat_table",
                List.of(array(width, file::integer), cells),
                a -> IntStream.range(0, a[1].length / width)
                        .anyMatch(row -> Arrays.equals(a[0], 0, width, a[1], row * width, (row + 1) * width)));
    }

    private static Call automaton(String name, RandomFile file) {
        int states = file.between(1, 3);
        int first = file.between(LOWEST, 0);
        int last = file.between(0, HIGHEST);
        List<Edge> edges = new ArrayList<>();
        List<Operand> next = new ArrayList<>();
        List<Operand> costs = new ArrayList<>();
        for (int state = 1; state <= states; state++) {
            for (int letter = first; letter <= last; letter++) {
                Operand targets = name.endsWith("nfa") ? file.set(1, states) : file.constant(0, states);
                Operand cost = file.constant(-1, 2);
                for (int target : items(targets)) edges.add(new Edge(state, Domain.of(letter), target, items(cost)[0]));
                next.add(targets);
                costs.add(cost);
            }
        }
        Operand start = file.constant(1, states);
        Operand accepting = file.set(1, states);
        List<Operand> operands = new ArrayList<>(List.of(
                array(file.between(0, 3), file::integer),
                Operand.fixed(first + ".." + last),
                array(next),
                start,
                accepting));
        if (name.contains("cost")) operands.addAll(List.of(array(costs), total(file)));
        return paths(name, operands, edges, items(start)[0], items(accepting));
    }

    private static Call mdd(String name, RandomFile file) {
        int levels = file.between(1, 3);
        List<Edge> edges = new ArrayList<>();
        for (int node = 1; node < 2 * levels; node++) {
            int level = node / 2 + 1;
            int[] taken = {};
            for (int edge = file.between(0, 3); edge > 0; edge--) {
                int[] others = name.contains("cost") ? taken : new int[0];
                int[] label = IntStream.of(items(file.set()))
                        .filter(value -> !has(others, value))
                        .toArray();
                edges.add(new Edge(
                        node,
                        Domain.of(label),
                        level == levels ? 0 : 2 * level + file.between(0, 1),
                        file.between(-1, 2)));
                taken = IntStream.concat(IntStream.of(taken), IntStream.of(label))
                        .toArray();
            }
        }
        List<Operand> operands = new ArrayList<>(List.of(
                array(levels, file::integer),
                column(edges, Edge::from),
                column(
                        edges,
                        edge -> Arrays.toString(edge.label.values().toArray())
                                .replace('[', '{')
                                .replace(']', '}')),
                column(edges, Edge::to)));
        if (name.contains("cost")) operands.addAll(List.of(column(edges, Edge::cost), total(file)));
        return paths(name, operands, edges, 1, new int[] {0});
    }

    private static Call paths(String name, List<Operand> operands, List<Edge> edges, int start, int[] ends) {
        return call(name, operands, a -> {
            Stream<int[]> walks = Stream.<int[]>of(new int[] {start, 0});
            for (int value : a[0]) {
                walks = walks.flatMap(walk -> edges.stream()
                        .filter(edge -> edge.from == walk[0] && edge.label.contains(value))
                        .map(edge -> new int[] {edge.to, walk[1] + edge.cost}));
            }
            return walks.anyMatch(
                    walk -> has(ends, walk[0]) && (!name.contains("cost") || walk[1] == a[a.length - 1][0]));
        });
    }

    /** One without bounds is no letter of the automaton, so the costs are added up outside. */
    private static Operand total(RandomFile file) {
        return file.random.nextBoolean() ? file.unbounded() : file.integer();
    }

    private static Operand column(List<Edge> edges, Function<Edge, Object> field) {
        return Operand.fixed(edges.stream().map(field).toList().toString());
    }

    private static int[] items(Operand fixed) {
        return fixed.items().apply(List.of());
    }

    private static boolean undoes(int[] f, int firstOfF, int[] g, int firstOfG) {
        return IntStream.range(0, f.length)
                .allMatch(i -> f[i] >= firstOfG && f[i] < firstOfG + g.length && g[f[i] - firstOfG] == i + firstOfF);
    }

    private static List<Integer> moving(int[] next, int first) {
        return IntStream.range(0, next.length)
                .filter(node -> next[node] - first != node)
                .boxed()
                .toList();
    }

    private static boolean isOneCycle(int[] next, int first) {
        if (distinct(next) < next.length
                || IntStream.of(next).anyMatch(node -> node < first || node >= first + next.length)) return false;
        List<Integer> moving = moving(next, first);
        if (moving.isEmpty()) return true;
        Set<Integer> seen = new HashSet<>();
        int node = moving.get(0);
        while (seen.add(node)) node = next[node] - first;
        return seen.size() == moving.size();
    }

    private static int dot(int[] first, int[] second) {
        return IntStream.range(0, first.length).map(i -> first[i] * second[i]).sum();
    }

    private static long distinct(int[] values) {
        return IntStream.of(values).distinct().count();
    }

    private static boolean has(int[] values, int wanted) {
        return IntStream.of(values).anyMatch(value -> value == wanted);
    }
}
