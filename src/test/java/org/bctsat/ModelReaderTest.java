package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a.mzn | int: n = 3                  | is a MiniZinc model
        """)
    void aFileForAnotherProgramIsNamedAsSuch(String name, String text, String cause) {
        String message = assertThrows(
                        InputException.class,
                        () -> reader(text.replace(';', '\n'), name).read())
                .getMessage();
        assertTrue(message.startsWith(name + ": " + cause), message);
    }

    @Test
    void theDepthOfAnExpressionIsALimitThatCanBeRaised() throws Exception {
        String text = Samples.instance(
                "<var id='x'> 0..2 </var>",
                "<intension>" + "not(".repeat(450) + "x" + ")".repeat(450) + "</intension>");
        assertEquals(
                LimitException.Limit.EXPRESSION_DEPTH,
                assertThrows(LimitException.class, () -> reader(text, "in").read())
                        .limit());
        // Whoever raises the limit must have the stack for it. How much that is depends on what the JVM has compiled.
        FutureTask<BigInteger> count = new FutureTask<>(
                () -> Bctsat.count(reader(text, "in").maxExpressionDepth(450).read()));
        new Thread(null, count, "deep", 16 << 20).start();
        assertEquals(BigInteger.TWO, count.get());
    }

    /** From JDK 24 on, the XML parser stops at 100,000 by default. */
    @Test
    void anyNumberOfEscapesIsRead() {
        String table =
                "<extension><list> x[] </list><supports>" + "(&lt;3,&lt;5)".repeat(60_000) + "</supports></extension>";
        Model model = reader(Samples.instance("<array id='x' size='[2]'> 0..9 </array>", table), "in")
                .read();
        assertEquals(60_000, ((Table) model.constraints().get(0).relation()).rows());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<circuit startIndex='1'> x[] </circuit>",
                "<circuit startIndex='1'><list> x[] </list></circuit>",
                "<circuit><list startIndex='1'> x[] </list></circuit>"
            })
    void aCircuitMayCountFromOne(String circuit) {
        assertEquals(
                5,
                BruteForce.solutions(Samples.read(Samples.instance("<array id='x' size='[3]'> 1..3 </array>", circuit)))
                        .size());
    }

    private static ModelReader reader(String text, String name) {
        return new ModelReader().add(new ByteArrayInputStream(text.getBytes(UTF_8)), name);
    }

    @Test
    void aDomainMayBeDeclaredBeyond32Bits() {
        String variables = "<var id='x'> -infinity..+infinity </var> <var id='y'> 0..9000000000 </var>";
        List<String> warnings = new ArrayList<>();
        Model bounded = reader(Samples.instance(variables, "<intension> eq(mul(x,y),6) </intension>"), "in")
                .warnings(warnings::add)
                .read();
        try (Solver solver = Bctsat.solver(bounded, new Options())) {
            assertEquals(4, solver.count(bounded.variables()).intValue());
        }
        assertEquals(List.of(), warnings);
        Model open = reader(Samples.instance(variables, "<intension> le(y,6) </intension>"), "in")
                .warnings(warnings::add)
                .read();
        assertEquals("x", open.openDomains().get(0).name());
        assertThrows(
                UnsupportedInputException.class,
                () -> reader(Samples.instance(variables, ""), "in").read());
    }
}
