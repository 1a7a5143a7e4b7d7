package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The constraints that --explain names clash by themselves, also where reading has inlined them or made bounds of them. */
class ExplainFlatZincTest {
    private static final String VARIABLES = "var int: x :: output_var; var int: y; var 0..3: a :: output_var;"
            + " var 0..3: b :: output_var; var 0..99: s; var 0..99: t :: output_var; var bool: p;";
    private static final Pattern LINE = Pattern.compile("standard input:(\\d+)");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int_le(x, 2); int_le(a, 1); int_le(5, x)                                 | 1 3
        int_le(0, x); int_le(x, 1); int_ne(a, b); int_ne(x, 0); int_ne(x, 1)     | 1 2 4 5
        int_lt(x, y); int_le(a, 1); int_lt(y, x)                                 | 1 3
        int_plus(a, b, s); int_le(a, 2); int_le(7, s)                            | 1 3
        int_plus(a, b, t); int_le(x, 2); int_le(7, t)                            | 1 3
        int_le_reif(a, 1, p); bool_eq(p, true); int_le(b, 1); int_le(2, a)       | 1 2 4
        int_eq(x, 5000000000); int_le(x, y); int_ne(a, b); int_le(y, 4000000000) | 1 2 4
        """)
    void allThatTheClashRestsOnIsNamed(String constraints, String expected) {
        assertEquals(expected, named(explain(constraints)));
    }

    @Test
    void anAssumptionClashesWithTheConstraintsBehindABound() {
        String out = explain("int_le(0, x); int_le(a, 2); int_le(x, a)", "--assume", "x>2");
        assertEquals("2 3", named(out));
        assertTrue(out.contains("the assumption x>2"), out);
    }

    @Test
    void theNamedConstraintsClashAloneAndEachIsNeeded() {
        List<String> forms = List.of("int_le(%s, %s)", "int_lt(%s, %s)", "int_eq(%s, %s)", "int_plus(%s, %s, %s)");
        List<String> terms = List.of("x", "y", "a", "b", "s", "t", "2", "7");
        int clashes = 0;
        for (int seed = 0; seed < 25; seed++) {
            Random random = new Random(seed);
            List<String> all = random.ints(6, 0, forms.size())
                    .mapToObj(form -> String.format(
                            forms.get(form),
                            random.ints(3, 0, terms.size()).mapToObj(terms::get).toArray()))
                    .toList();
            String lines = named(explain(String.join("; ", all)));
            if (lines.isEmpty()) continue;
            clashes++;
            List<String> clash = Stream.of(lines.split(" ", -1))
                    .map(line -> all.get(Integer.parseInt(line) - 1))
                    .toList();
            for (String member : clash) {
                List<String> rest = new ArrayList<>(clash);
                rest.set(clash.indexOf(member), "int_le(0, 1)");
                assertTrue(explain(String.join("; ", rest)).startsWith("s SATISFIABLE"), "seed " + seed);
            }
            assertTrue(explain(String.join("; ", clash)).startsWith("s UNSATISFIABLE"), "seed " + seed);
        }
        assertTrue(clashes > 5, clashes + " clashes");
    }

    /** The first constraint is on line 2. */
    private static String explain(String constraints, String... flags) {
        String text = VARIABLES + "\nconstraint " + constraints.replace("; ", ";\nconstraint ") + ";\nsolve satisfy;";
        Object[] arguments = Stream.concat(Stream.of("solve", "-", "--explain"), Stream.of(flags))
                .toArray();
        return Run.withInput(text, arguments).answer();
    }

    private static String named(String out) {
        return LINE.matcher(out)
                .results()
                .map(found -> Integer.toString(Integer.parseInt(found.group(1)) - 1))
                .collect(Collectors.joining(" "));
    }
}
