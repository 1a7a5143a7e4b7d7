import static java.util.stream.Collectors.joining;

import java.io.BufferedOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Prints a problem in XCSP3 whose constraints are random automata, diagrams or tables, on random scopes. */
public final class RandomCsp {
    private static final String USAGE = """
            java tools/RandomCsp.java nfa    VARIABLES VALUES CONSTRAINTS ARITY STATES SEED
            java tools/RandomCsp.java mdd    VARIABLES VALUES CONSTRAINTS ARITY SHARING% SEED
            java tools/RandomCsp.java rb     VARIABLES VALUES CONSTRAINTS ARITY FORBIDDEN% SEED
            java tools/RandomCsp.java shared VARIABLES VALUES CONSTRAINTS ARITY ALLOWED% SEED
            java tools/RandomCsp.java rows   VARIABLES VALUES CONSTRAINTS ARITY ROWS SEED
            java tools/RandomCsp.java table  COLUMNS VALUES ROWS SEED""";

    private static final double MOVE_PROBABILITY = 0.8;
    private static final double SECOND_TARGET_PROBABILITY = 0.2;
    private static final int MOST_ROWS = 10_000_000;
    /** Neighbouring seeds would start {@link Random} on nearly the same number. */
    private static final long SEED_SPREAD = 0x9E3779B97F4A7C15L;

    private final PrintWriter out =
            new PrintWriter(new BufferedOutputStream(System.out), false, StandardCharsets.UTF_8);
    private final int variables;
    private final int values;
    private final int arity;
    private final Random random;

    private RandomCsp(int variables, int values, int arity, int seed) {
        require(arity >= 2 && arity <= variables, "a constraint needs at least 2 variables, and at most all of them");
        this.variables = variables;
        this.values = values;
        this.arity = arity;
        random = new Random(seed * SEED_SPREAD);
    }

    public static void main(String[] args) {
        String line = String.join(" ", args);
        require(line.matches("(nfa|mdd|rb|shared|rows)( [1-9]\\d{0,8}){6}|table( [1-9]\\d{0,8}){4}"), USAGE);
        int[] numbers = Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray();
        boolean table = args[0].equals("table");
        RandomCsp csp = new RandomCsp(numbers[0], numbers[1], numbers[table ? 0 : 3], numbers[numbers.length - 1]);
        csp.print(
                line,
                switch (args[0]) {
                    case "nfa" -> csp.automata(numbers[2], numbers[4]);
                    case "mdd" -> csp.diagrams(numbers[2], share(numbers[4]));
                    case "rb" -> csp.modelRb(numbers[2], share(numbers[4]));
                    case "shared" -> csp.sharedTable(numbers[2], share(numbers[4]));
                    case "rows" -> csp.tables(numbers[2], numbers[4]);
                    default -> csp.oneTable(numbers[2]);
                });
    }

    private static void require(boolean condition, String message) {
        if (condition) return;
        System.err.println(message);
        System.exit(2);
    }

    private static double share(int percent) {
        require(percent < 100, "a percentage must be below 100, which " + percent + " is not");
        return percent / 100.0;
    }

    private void print(String arguments, List<String> constraints) {
        out.print("""
                <!-- Made by: java tools/RandomCsp.java %s -->
                <instance format="XCSP3" type="CSP">
                  <variables>
                    <array id="x" size="[%s]"> 0..%s </array>
                  </variables>
                  <constraints>
                """.formatted(arguments, variables, values - 1));
        constraints.forEach(constraint -> out.print(constraint.indent(4)));
        out.print("  </constraints>\n</instance>\n");
        out.flush();
    }

    /** Half of the states are final. The start state moves on every value, and the others on most. */
    private List<String> automata(int count, int states) {
        require(states >= 2, "an automaton needs at least 2 states");
        List<String> constraints = new ArrayList<>();
        while (constraints.size() < count) {
            StringBuilder moves = new StringBuilder();
            Set<Integer> mentioned = new TreeSet<>(Set.of(0));
            for (int from = 0; from < states; from++) {
                for (int value = 0; value < values; value++) {
                    if (from > 0 && random.nextDouble() >= MOVE_PROBABILITY) continue;
                    for (int to : distinct(random.nextDouble() < SECOND_TARGET_PROBABILITY ? 2 : 1, states)) {
                        moves.append("(q" + from + "," + value + ",q" + to + ")");
                        mentioned.addAll(List.of(from, to));
                    }
                }
            }
            // XCSP3 knows a state only through its transitions.
            List<Integer> known = List.copyOf(mentioned);
            String accepting = Arrays.stream(distinct((known.size() + 1) / 2, known.size()))
                    .sorted()
                    .mapToObj(index -> "q" + known.get(index))
                    .collect(joining(" "));
            constraints.add(element(
                    "regular",
                    leaf("list", names(distinct(arity, variables))),
                    leaf("transitions", moves),
                    leaf("start", "q0"),
                    leaf("final", accepting)));
        }
        return constraints;
    }

    private List<String> diagrams(int count, double sharing) {
        List<String> constraints = new ArrayList<>();
        while (constraints.size() < count) {
            StringBuilder edges = new StringBuilder();
            addNode(0, new int[arity], sharing, edges);
            constraints.add(
                    element("mdd", leaf("list", names(distinct(arity, variables))), leaf("transitions", edges)));
        }
        return constraints;
    }

    /** Depth first. Only the last layer leaves values out: each with probability one half, but never all. */
    private int addNode(int layer, int[] widths, double sharing, StringBuilder edges) {
        int node = widths[layer]++;
        String from = "(n" + layer + "_" + node + ",";
        if (layer == arity - 1) {
            int before = edges.length();
            while (edges.length() == before) {
                for (int value = 0; value < values; value++) {
                    if (random.nextBoolean()) edges.append(from + value + ",end)");
                }
            }
            return node;
        }
        StringBuilder own = new StringBuilder();
        int start = edges.length();
        for (int value = 0; value < values; value++) {
            boolean shares = widths[layer + 1] > 0 && random.nextDouble() < sharing;
            int child = shares ? random.nextInt(widths[layer + 1]) : addNode(layer + 1, widths, sharing, edges);
            own.append(from + value + ",n" + (layer + 1) + "_" + child + ")");
        }
        // Some readers take the source of the first edge for the root.
        edges.insert(start, own);
        return node;
    }

    /** Model RB, forced satisfiable: no constraint forbids the tuple of one hidden assignment. */
    private List<String> modelRb(int count, double forbidden) {
        int[] hidden = draw(variables, values);
        List<String> constraints = new ArrayList<>();
        while (constraints.size() < count) {
            int[] scope = distinct(arity, variables);
            int[] spared = Arrays.stream(scope).map(x -> hidden[x]).toArray();
            String conflicts = rows((long) (forbidden * tuples()), List.of(spared));
            constraints.add(element("extension", leaf("list", names(scope)), leaf("conflicts", conflicts)));
        }
        return constraints;
    }

    /** One relation on many scopes, each in ascending order. */
    private List<String> sharedTable(int count, double allowed) {
        List<String> parts = new ArrayList<>();
        parts.add(element(
                "extension", leaf("list", "%..."), leaf("supports", rows((long) (allowed * tuples()), List.of()))));
        for (int i = 0; i < count; i++) {
            int[] scope = distinct(arity, variables);
            Arrays.sort(scope);
            parts.add(leaf("args", names(scope)));
        }
        return List.of(element("group", parts.toArray(String[]::new)));
    }

    /** Each with allowed rows of its own. */
    private List<String> tables(int count, int rows) {
        List<String> constraints = new ArrayList<>();
        while (constraints.size() < count) {
            String scope = names(distinct(arity, variables));
            constraints.add(element("extension", leaf("list", scope), leaf("supports", rows(rows, List.of()))));
        }
        return constraints;
    }

    private List<String> oneTable(int rows) {
        return List.of(element("extension", leaf("list", "x[]"), leaf("supports", rows(rows, List.of()))));
    }

    private double tuples() {
        return StrictMath.pow(values, arity);
    }

    /** Distinct and sorted. */
    private String rows(long count, List<int[]> spared) {
        require(count <= MOST_ROWS, "a table would have " + count + " rows, and the most is " + MOST_ROWS);
        require(count + spared.size() <= tuples(), "there are fewer than " + count + " different rows");
        Set<int[]> rows = new TreeSet<>(Arrays::compare);
        rows.addAll(spared);
        while (rows.size() < count + spared.size()) rows.add(draw(arity, values));
        spared.forEach(rows::remove);
        return rows.stream()
                .map(row -> Arrays.stream(row).mapToObj(Integer::toString).collect(joining(",", "(", ")")))
                .collect(joining());
    }

    private int[] draw(int count, int bound) {
        return IntStream.range(0, count).map(i -> random.nextInt(bound)).toArray();
    }

    private int[] distinct(int count, int bound) {
        Set<Integer> drawn = new LinkedHashSet<>();
        while (drawn.size() < count) drawn.add(random.nextInt(bound));
        return drawn.stream().mapToInt(Integer::intValue).toArray();
    }

    private static String names(int[] scope) {
        return Arrays.stream(scope).mapToObj(x -> "x[" + x + "]").collect(joining(" "));
    }

    private static String leaf(String tag, CharSequence text) {
        return "<" + tag + "> " + text + " </" + tag + ">\n";
    }

    private static String element(String tag, String... children) {
        return "<" + tag + ">\n" + String.join("", children).indent(2) + "</" + tag + ">\n";
    }
}
