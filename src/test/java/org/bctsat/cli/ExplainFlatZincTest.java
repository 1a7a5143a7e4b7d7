package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
