package org.bctsat.internal.format.dimacs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

class CountingCommentsTest {
    @ParameterizedTest
    @EnumSource(Encoding.class)
    void aCountersCountTimesTheFactorIsTheModels(Encoding encoding) throws Exception {
        int even = 0;
        for (long seed = 0; seed < 150; seed++) {
            Model model = new RandomModels(seed).model();
            List<Variable> projection =
                    model.variables().subList((int) seed % 2, model.variables().size());
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Bctsat.compile(model, new Options().encoding(encoding)).writeDimacs(out, projection);
            List<String> lines = out.toString(UTF_8).lines().toList();
            if (lines.contains("c count uneven")) continue;
            even++;
            long expected = BruteForce.solutions(model).stream()
                    .map(tuple -> tuple.subList(tuple.size() - projection.size(), tuple.size()))
                    .distinct()
                    .count();
            assertEquals(expected, factor(lines) * projectedCount(lines), "seed " + seed);
        }
        assertTrue(even >= 100, "only " + even + " files were even");
    }

    @Test
    void classesOfDifferentSizesMakeTheCountUneven() throws IOException {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 5));
        Variable y = model.newVariable("y", Domain.range(0, 2));
        ValueMap values = new ValueMap(
                model,
                List.of(List.of(meaning(0, 2, 1), meaning(3, 5, -1)), List.of(meaning(0, 0, 2), meaning(1, 2, -2))));
        assertEquals("c t pmc\nc count times 3\nc p show 1 0\n", comments(values, Set.of(x)));
        assertEquals("c t pmc\nc count uneven\nc p show 1 2 0\n", comments(values, Set.of(x, y)));
    }

    @Test
    void anEmptyProjectionShowsABooleanThatIsAlwaysTrue() throws Exception {
        Model model = new Model();
        Variable fixed = model.newVariable("fixed", Domain.of(3));
        model.add(
                Table.allowing(new int[] {0, 1}, new int[] {1, 0}),
                model.newArray("x", Domain.range(0, 1), 2).variables());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Bctsat.compile(model).writeDimacs(out, List.of(fixed));
        List<String> lines = out.toString(UTF_8).lines().toList();
        assertEquals(1, numbers(after("c p show ", lines)).length);
        assertEquals(1, projectedCount(lines));
    }

    private static Meaning meaning(int low, int high, int literal) {
        return new Meaning(Domain.range(low, high), new int[] {literal});
    }

    private static String comments(ValueMap values, Set<Variable> projection) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        new CnfWriter(new StoredFormula(2), values, "auto").writeDimacs(projection, out);
        String text = out.toString(UTF_8);
        return text.substring(text.indexOf("c t pmc")).replace("p cnf 2 0\n", "");
    }

    private static long factor(List<String> lines) {
        return Stream.of(after("c count times ", lines).split(" ", -1))
                .map(power -> (power + "^1").split("\\^", -1))
                .mapToLong(power -> Math.round(Math.pow(Integer.parseInt(power[0]), Integer.parseInt(power[1]))))
                .reduce(1, Math::multiplyExact);
    }

    /** As a counter would: it knows the clauses and the shown Booleans, and nothing of the value map. */
    private static long projectedCount(List<String> lines) throws TimeoutException {
        ISolver solver = SolverFactory.newDefault();
        solver.newVar(Integer.parseInt(after("p cnf ", lines).split(" ", -1)[0]));
        int[] shown = numbers(after("c p show ", lines));
        long count = 0;
        try {
            for (String line : lines) {
                if (!line.startsWith("c") && !line.startsWith("p")) solver.addClause(new VecInt(numbers(line)));
            }
            // A shown Boolean that is in no clause takes either value, so the solver must know of it.
            for (int variable : shown) solver.registerLiteral(variable);
            while (solver.isSatisfiable(true)) {
                count++;
                solver.addClause(new VecInt(
                        IntStream.of(shown).map(v -> solver.model(v) ? -v : v).toArray()));
            }
            return count;
        } catch (ContradictionException noneIsLeft) {
            return count;
        } finally {
            solver.expireTimeout();
        }
    }

    private static int[] numbers(String line) {
        return Stream.of(line.split(" ", -1))
                .mapToInt(Integer::parseInt)
                .filter(number -> number != 0)
                .toArray();
    }

    private static String after(String start, List<String> lines) {
        return lines.stream()
                .filter(line -> line.startsWith(start))
                .findFirst()
                .orElseThrow()
                .substring(start.length());
    }
}
