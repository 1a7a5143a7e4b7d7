package org.bctsat.internal.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.bctsat.Bctsat;
import org.bctsat.Decoding;
import org.bctsat.ModelReader;
import org.bctsat.error.BctsatException;
import org.bctsat.internal.format.xcsp.SolutionWriter;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DimacsTest {
    @Test
    void literalsOfEveryLengthAreWrittenAsTheirDecimalText() {
        Random random = new Random(3);
        List<int[]> clauses = new ArrayList<>(List.of(new int[0], new int[] {Integer.MAX_VALUE, -Integer.MAX_VALUE}));
        for (int digits = 1; digits < 10; digits++) {
            int power = (int) Math.pow(10, digits);
            clauses.add(new int[] {power - 1, power, -power - 1});
        }
        // Longer than the writer's buffer, as one clause and as many empty ones.
        clauses.add(random.ints(100_000).map(n -> (n >> random.nextInt(31)) | 1).toArray());
        clauses.addAll(Collections.nCopies(200_000, new int[0]));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        DimacsWriter writer = new DimacsWriter(out);
        StringBuilder expected = new StringBuilder();
        for (int[] clause : clauses) {
            writer.addClause(clause);
            for (int literal : clause) expected.append(literal).append(' ');
            expected.append("0\n");
        }
        writer.flush();
        assertEquals(expected.toString(), out.toString(UTF_8));
    }

    /** Users keep such files. This one is never regenerated, and every later version must decode it. */
    @Test
    void format1StillDecodes() {
        Solution solution = decode(Source.of(Samples.file("dimacs/format-1.cnf")), text("s SATISFIABLE\nv -1 2 3 -4 0"))
                .orElseThrow();
        assertEquals(
                "<instantiation> <list> x[][] \"roof colour\" z w trim </list> <values> 3 * * -1 2 5 7 5 </values> </instantiation>",
                SolutionWriter.write(solution));
    }

    @Test
    void anyNameSurvivesTheRoundTripAndStaysOnItsLine() throws IOException {
        List<String> names = List.of("a b", "say \"hi\"\\", "two\np cnf 0 0", "größe", "<b>&", "c", "para\u2028graph");
        Model model = new Model();
        for (String name : names) model.newVariable(name, Domain.of(name.length()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Bctsat.compile(model).writeDimacs(out);
        assertEquals(names.size() + 6, out.toString(UTF_8).lines().count());
        Solution decoded = decode(text(out.toString(UTF_8)), text("SAT\n0")).orElseThrow();
        assertEquals(Bctsat.solve(model).orElseThrow().toString(), decoded.toString());
        String line = SolutionWriter.write(decoded);
        assertFalse(line.contains("\n") || line.contains("<b>"), line);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "c hi\ns SATISFIABLE\nv -1\nv 2 0\n",
                "SAT\n-1 2 0\n",
                "\ufeffv 2 0\r\ns SATISFIABLE\r\n",
                "log 1 2\ns SATISFIABLE\nv\t-1 2"
            })
    void answersAreReadAsSolversPrintThem(String answer) {
        assertEquals(
                "y=1", decode(text(cnf("1 2 0")), text(answer)).orElseThrow().toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2 0       | hello                        | holds no answer
            1 2 0       | s SATISFIABLE                | holds no model
            1 2 0       | s SATISFIABLE;v 1 3 0        | in:2: the model has the literal 3
            1 2 0       | s SATISFIABLE;v 1 -1 0       | both 1 and -1
            1 2 0       | s SATISFIABLE;v one 0        | 'one' is not a literal
            1 2 0       | s SATISFIABLE;s UNSATISFIABLE| in:2: says UNSATISFIABLE after SATISFIABLE
            1 2 0       | s SATISFIABLE;v -1 -2 0      | violates clause 1
            1 2 0       | c UNKNOWN                    | gave up
            1 2         | s UNSATISFIABLE              | ends inside a clause
            1 0 2 0     | s UNSATISFIABLE              | promises 1 clauses, but there are 2
            1 3 0       | s UNSATISFIABLE              | in:5: a literal is beyond
            1 2x 0      | s UNSATISFIABLE              | not a literal
            """)
    void aFaultyAnswerOrFileIsRefused(String clauses, String answer, String message) {
        assertRefused(message, cnf(clauses), answer.replace(';', '\n'));
    }

    @Test
    void theValueMapMustBeThereAndIntact() {
        assertRefused("has no value map", "p cnf 0 0\n", "UNSAT");
        assertRefused("needs a newer version", "c bctsat format 2\np cnf 0 0\n", "UNSAT");
        assertRefused("in:2: the value map is damaged", "c bctsat format 1\nc value x one 1\np cnf 1 0\n", "UNSAT");
        assertRefused("expected the DIMACS header", "<instance/>", "UNSAT");
    }

    @Test
    void noLineIsTooLongForAProofChecker() throws IOException {
        Model model = new Model();
        model.newVariable("größe\"".repeat(20_000), Domain.of(7));
        model.newVariable(
                "holes",
                Domain.of(IntStream.range(0, 30_000).map(n -> 2 * n + 5).toArray()));
        List<Variable> bits = model.newArray("x", Domain.range(0, 1), 16_000).variables();
        Table unequal = Table.allowing(new int[] {0, 1}, new int[] {1, 0});
        for (int i = 0; i < bits.size(); i += 2) model.add(unequal, bits.subList(i, i + 2));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Bctsat.compile(model).writeDimacs(out);
        String cnf = out.toString(UTF_8);
        assertTrue(cnf.lines().allMatch(line -> line.getBytes(UTF_8).length < 65_536));
        assertTrue(cnf.lines().filter(line -> line.matches("c p show .* 0")).count() > 1);
        DimacsFile file = DimacsFile.read(text(cnf));
        assertArrayEquals(file.values().orElseThrow().booleans(), file.inputs().orElseThrow());
        Model read = file.values().orElseThrow().model();
        assertEquals(model.variables().toString(), read.variables().toString());
        assertEquals(model.variables().get(1).domain(), read.variables().get(1).domain());
    }

    /** Boolean 4 is in no clause, so a solver cannot know of it. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v 010              | 2 | true
            v 0 1 0            | 2 | true
            v 0 1;v 0 0        | 2 | true
            v 01 00            | 2 | true
            o 2;v -1 2 -3      | 2 | true
            v 100;o 2;v 010    | 2 | true
            v 1                | 0 | false
            v 01               | 0 | false
            v 0 1              | 0 | false
            v -1 2             | 2 | false
            o 3;v 100;o 2      | 3 | false
            """)
    void anOptimumIsOnlyThatWhichTheSolverGave(String lines, long cost, boolean optimal) {
        String wcnf = "c bctsat format 1\nc value y 0 1\nc value y 1 2\nc wcnf 4 4\nh 1 2 0\n3 -1 0\n2 -2 0\n5 -3 0\n";
        String answer = lines.replace(';', '\n') + "\ns OPTIMUM FOUND\n";
        if (cost == 0) {
            assertRefused("the model is cut off", wcnf, answer);
            return;
        }
        Decoding decoded = decoding(text(wcnf), text(answer));
        assertEquals(cost, decoded.cost().orElseThrow());
        assertEquals(optimal, decoded.isOptimal());
    }

    private static Decoding decoding(Source cnf, Source answer) {
        return cnf.read(clauses ->
                answer.read(said -> Decoding.of(clauses, cnf.name(), said, answer.name(), new ModelReader())));
    }

    private static Optional<Solution> decode(Source cnf, Source answer) {
        return decoding(cnf, answer).solution();
    }

    private static void assertRefused(String expected, String cnf, String answer) {
        String message = assertThrows(BctsatException.class, () -> decode(text(cnf), text(answer)))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private static String cnf(String clauses) {
        return "c bctsat format 1\nc value y 0 1\nc value y 1 2\np cnf 2 1\n" + clauses;
    }

    private static Source text(String content) {
        return Source.of("in", new ByteArrayInputStream(content.getBytes(UTF_8)));
    }
}
