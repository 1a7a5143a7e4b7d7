package org.bctsat.internal.format.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bctsat.internal.format.flatzinc.Texts.read;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.bctsat.Bctsat;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideVariablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        int_plus(x, y, k); bool2int(b, x); int_eq(y, 1)                            | 0 1
        int_plus(x, x, k); int_eq(x, y)                                            | 1
        bctsat_table([x, y], [1, 34, -1, 40])                                      | -1 1
        bctsat_regular([x, y], 1..2, [1, 2, 1, 0], 1, {2})                         | 1
        bctsat_circuit([x, y], 1)                                                  | 2
        bctsat_subcircuit([x, y], 1)                                               | 1 2
        bctsat_inverse([x, y], 1, [k, 1], 1)                                       | 2
        int_le(0, x); int_le(x, y); int_lin_le([2, 5], [x, y], 14)                 | 0 1 2
        int_times(x, y, 6); int_lt(x, y)                                           | -6 -3 1 2
        int_pow(2, x, y); int_le(1, y); int_le(y, 9)                               | 0 1 2 3
        int_abs(x, y); int_le(y, 1)                                                | -1 0 1
        int_div(x, 2, y); int_eq(y, 1)                                             | 2 3
        array_int_element(x, [5, 7, 9], y)                                         | 1 2 3
        int_eq_reif(x, 9, b); int_eq_reif(x, k, c); bool_clause([b, c], []); int_eq(y, x) | 1 2 3 9
        int_eq_imp(x, 9, b); int_eq_imp(x, -4, c); bool_not(b, c); int_eq(y, k)    | -4 9
        int_le(x, 3); int_le(5, y); int_le(y, x)                                   |
        """)
    void constraintsBoundVariablesInAnyOrder(String constraints, @Nullable String values) {
        List<String> items = new ArrayList<>(List.of(constraints.split("; ")));
        for (int seed = 0; seed < 4; seed++) {
            Collections.shuffle(items, new Random(seed));
            String text = "var int: x :: output_var; var int: y; var 1..3: k; var bool: b; var bool: c;\n"
                    + "constraint " + String.join("; constraint ", items) + "; solve satisfy;";
            assertEquals(values == null ? "" : values, valuesOf(text));
            assertEquals(List.of(), read(text).model().openDomains());
        }
    }

    @Test
    void whatNothingBoundsGets32BitsAndIsOpenUnderTheModellersName() {
        Model model = read("""
            var int: X_INTRODUCED_0_;
            var 0..infinity: X_INTRODUCED_1_;
            var int: X_INTRODUCED_2_;
            array [1..2] of var int: stock :: output_array([0..0, 4..5]) = [1, X_INTRODUCED_1_];
            var int: spare = X_INTRODUCED_2_;
            solve satisfy;
            """).model();
        assertEquals(
                Domain.range(0, Integer.MAX_VALUE), model.variables().get(1).domain());
        assertEquals(Domain.all(), model.variables().get(2).domain());
        assertEquals(
                List.of("stock[0,5]", "spare", ParsedFile.UNNAMED),
                model.openDomains().stream().map(OpenDomain::name).toList());
    }

    @Test
    void linearEquationsBoundTheirVariablesTogether() {
        assertEquals("6", valuesOf("""
            var int: x :: output_var; var int: y;
            constraint int_lin_eq([1, 1], [x, y], 10);
            constraint int_lin_eq([1, -1], [x, y], 2);
            solve satisfy;
            """));
    }

    @Test
    void valuesMayLieBeyond32Bits() {
        assertEquals("-7000000000 3000000000 9000000000", valuesOf("""
            var -9000000000..9000000000: x :: output_var; var {-7, 3, 9, 10}: k :: output_var;
            constraint int_times(k, 1000000000, x);
            solve satisfy;
            """));
        assertEquals("5000000001 5000000002", valuesOf("""
            var 5000000001..5000000002: x :: output_var;
            solve satisfy;
            """));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {-8000000001,2,4000000000} | int_ne(x, 2)                                                            | -8000000001 4000000000
        4999999999..5000000002     | bctsat_among(1, [x], 5000000000..5000000001)                            | 5000000000 5000000001
        4999999999..5000000002     | set_in_reif(x, {5000000000, 5000000002}, false)                         | 4999999999 5000000001
        {1,3,5000000000}           | set_in_reif(x, {1, 5}, false)                                           | 3 5000000000
        {1,3,5000000000}           | bctsat_among(0, [x], {1, 5})                                            | 3 5000000000
        6000000000..6000000002     | bctsat_all_different_except([x, x], {6000000001})                       | 6000000001
        {0,1099511627777}          | bctsat_all_different_except([x, 0], {0})                                | 0 1099511627777
        int                        | bctsat_table([x, 2], [7, 2, 8500000000, 2, 3000000000, 1])              | 7 8500000000
        {7,8,8500000000}           | bctsat_table_reif([x, 2], [7, 2, 8500000000, 1], false)                 | 8 8500000000
        {7,8,8500000000}           | bctsat_table_reif([x, 2], [7, 2], false)                                | 8 8500000000
        int                        | bctsat_regular([x], 5000000000..5000000002, [1, 0, 1], 1, {1})          | 5000000000 5000000002
        int                        | bctsat_mdd([x], [1, 1], [{3}, 5000000000..5000000001], [0, 0])          | 3 5000000000 5000000001
        int                        | bctsat_cost_mdd([x], [1, 1], [{3}, {5000000000}], [0, 0], [1, 2], 2)    | 5000000000
        {1,2,5000000000}           | bctsat_cost_regular_reif([x], 1..2, [1, 1], 1, {1}, [0, 4], 5000000000, false) | 1 2 5000000000
        """)
    void setsAndRelationsMayHoldValuesBeyond32Bits(String domain, String constraint, String values) {
        assertEquals(
                values, valuesOf("var " + domain + ": x :: output_var; constraint " + constraint + "; solve satisfy;"));
    }

    @ParameterizedTest
    @CsvSource({"satisfy, 2", "minimize sum, 6"})
    void countsGoByTheOutputs(String goal, int count) {
        String text = """
            var 1..2: x :: output_var; var 0..1: y; var 0..1: z; var 0..9: sum %s;
            constraint int_lin_eq([1, 1, 1, -1], [x, y, z, sum], 0) :: defines_var(sum);
            solve %s;
            """.formatted(goal.equals("satisfy") ? "" : ":: output_var", goal);
        Model model = Bctsat.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "in.fzn");
        assertEquals(count, Bctsat.count(model).intValue());
    }

    /** Those of the first output, in increasing order. */
    private static String valuesOf(String text) {
        return Texts.listing(read(text)).stream()
                .map(lines -> Long.valueOf(lines.substring("x = ".length(), lines.indexOf(';'))))
                .sorted()
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
    }
}
