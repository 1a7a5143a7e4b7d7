package org.bctsat.internal.encode.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.Auxiliaries;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.relation.diagram.Lowering;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.relation.tree.TreeCost;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RecordedCnf;
import org.bctsat.testing.RoomyModels;
import org.junit.jupiter.api.Test;

class EncodingChooserTest {
    @Test
    void withoutAnyBudgetTheClausesAreStillDomainConsistent() {
        for (long seed = 0; seed < 300; seed++) {
            Signature signature = Signature.of(
                    new RoomyModels(seed).oneConstraint().constraints().get(0));
            Encoded encoded = Encoded.of(signature, AutoEncoding.DOMAIN_CONSISTENCY, noBudget());
            assertTrue(encoded.method.matches("circuit of the diagram|empty clause|.* forbidden row"), encoded.method);

            Set<List<Integer>> tuples = BruteForce.accepted(signature.relation(), signature.domains());
            Random random = new Random(seed);
            for (int round = 0; round < 10; round++) {
                List<Integer> denied = Stream.of(encoded.scope)
                        .flatMap(values -> IntStream.of(values).boxed())
                        .filter(literal -> random.nextInt(4) == 0)
                        .map(literal -> -literal)
                        .toList();
                List<Integer> supported = tuples.stream()
                        .map(encoded::literals)
                        .filter(tuple -> tuple.stream().noneMatch(literal -> denied.contains(-literal)))
                        .flatMap(List::stream)
                        .toList();
                Optional<Set<Integer>> implied = encoded.cnf.propagate(denied);
                assertEquals(supported.isEmpty(), implied.isEmpty(), "seed " + seed);
                if (implied.isEmpty()) continue;
                for (int[] values : encoded.scope) {
                    for (int value : values)
                        assertEquals(supported.contains(value), !implied.get().contains(-value), "seed " + seed);
                }
            }
        }
    }

    @Test
    void aLooseRelationGetsNodeClausesWhichRefuteJustTheOtherTuples() {
        for (long seed = 0; seed < 6; seed++) {
            Random random = new Random(seed);
            Signature signature = seed % 2 == 0 ? over(table(random, 4, 4, 0.5), 4, 4) : over(automaton(random), 5, 4);
            assertFastestIs("nodes of the diagram", signature, seed);
        }
    }

    @Test
    void aLoosePairGetsConflictClausesWhichRefuteJustTheOtherTuples() {
        for (long seed = 0; seed < 20; seed++)
            assertFastestIs("a clause for each forbidden row", over(table(new Random(seed), 2, 9, 0.8), 2, 9), seed);
    }

    private static void assertFastestIs(String method, Signature signature, long seed) {
        Encoded encoded = Encoded.of(signature, AutoEncoding.FASTEST, noBudget());
        assertEquals(method, encoded.method, "seed " + seed);
        Set<List<Integer>> accepted = BruteForce.accepted(signature.relation(), signature.domains());
        for (List<Integer> tuple : BruteForce.tuples(signature.domains())) {
            List<Integer> literals = encoded.literals(tuple);
            if (accepted.contains(tuple)) assertTrue(encoded.cnf.isSatisfiable(literals), "seed " + seed);
            else assertEquals(Optional.empty(), encoded.cnf.propagate(literals), "seed " + seed);
        }
    }

    @Test
    void tightLargeAndCountingRelationsStayDomainConsistentForSpeed() {
        Random random = new Random(1);
        for (Signature signature : List.of(
                over(table(random, 4, 6, 0.05), 4, 6),
                over(table(random, 2, 30, 0.4), 2, 30),
                over(table(random, 2, 100, 0.7), 2, 100),
                over(Bctsat.expression("(0* 1){20} .*"), 40, 2))) {
            assertEquals("circuit of the diagram", Encoded.of(signature, AutoEncoding.FASTEST, noBudget()).method);
        }
    }

    @Test
    void aLongAutomatonIsWorthATreeOnlyIfManyConstraintsShareIt() {
        Signature automaton = over(automaton(new Random(1)), 1500, 4);
        Encoded once = Encoded.of(automaton, AutoEncoding.DOMAIN_CONSISTENCY, new SearchBudget(1, 1, Tuning.DEFAULT));
        Encoded often =
                Encoded.of(automaton, AutoEncoding.DOMAIN_CONSISTENCY, new SearchBudget(1000, 1, Tuning.DEFAULT));

        assertEquals("circuit of the diagram", once.method);
        assertTrue(often.method.contains("DTBE"), often.method);
        assertTrue(often.cnf.size().literals() < once.cnf.size().literals());
    }

    @Test
    void aColumnThatNumbersTheRowsIsTheTablesHiddenVariable() {
        int rows = 300;
        for (int place = 0; place < 4; place++) {
            Random random = new Random(place);
            Table.Builder table = Table.builder();
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < 4; column++) table.cell(column == place ? row : random.nextInt(rows));
                table.endRow();
            }
            Choice choice = chooser(AutoEncoding.DOMAIN_CONSISTENCY, noBudget())
                    .choose(Lowering.lower(over(table.allowed(), 4, rows))
                            .get(0)
                            .diagram())
                    .orElseThrow();
            long hidden = choice.template().size().variables();
            assertTrue(hidden < rows / 10, hidden + " hidden Booleans with the numbers in column " + place);
        }
    }

    private static EncodingChooser chooser(AutoEncoding encoding, SearchBudget budget) {
        Reducer reducer = Reducer.steeredBy(new TreeCost.Literals(0));
        return new EncodingChooser(new Demands(encoding, Auxiliaries.ANY, reducer, Tuning.DEFAULT), budget);
    }

    private static SearchBudget noBudget() {
        return new SearchBudget(0, Integer.MAX_VALUE, Tuning.DEFAULT);
    }

    private static Signature over(Relation relation, int arity, int values) {
        return new Signature(
                relation,
                Collections.nCopies(arity, Domain.range(0, values - 1)),
                IntStream.range(0, arity).boxed().toList());
    }

    private static Table table(Random random, int arity, int values, double density) {
        Table.Builder table = Table.builder();
        for (List<Integer> tuple : BruteForce.tuples(Collections.nCopies(arity, Domain.range(0, values - 1)))) {
            if (random.nextDouble() >= density) continue;
            tuple.forEach(table::cell);
            table.endRow();
        }
        return table.allowed();
    }

    /** Some values lead to one state, some to two and some to none. */
    private static Automaton automaton(Random random) {
        Automaton.Builder automaton = Automaton.startingAt("0");
        for (int state = 0; state < 16; state++) {
            if (state % 2 == 0) automaton.accepting("" + state);
            for (int move = 0; move < 6; move++)
                automaton.transition("" + state, random.nextInt(4), "" + random.nextInt(16));
        }
        return automaton.build();
    }

    /** One relation's clauses, after those of its variables. */
    private record Encoded(Signature signature, String method, RecordedCnf cnf, int[][] scope) {
        static Encoded of(Signature signature, AutoEncoding encoding, SearchBudget budget) {
            Lowering.Piece piece = Lowering.lower(signature).get(0);
            Choice choice = chooser(encoding, budget).choose(piece.diagram()).orElseThrow();
            RecordedCnf cnf = new RecordedCnf();
            ClauseWriter out = new ClauseWriter(cnf);
            int[][] scope = signature.domains().stream()
                    .map(domain -> encoding.variables().declare((int) domain.size(), out))
                    .toArray(int[][]::new);
            choice.template()
                    .write(
                            IntStream.of(piece.positions())
                                    .mapToObj(place -> scope[place])
                                    .toArray(int[][]::new),
                            out);
            return new Encoded(signature, choice.method(), cnf, scope);
        }

        List<Integer> literals(List<Integer> tuple) {
            List<Integer> literals = new ArrayList<>();
            for (int place = 0; place < scope.length; place++)
                literals.add(scope[place][(int) signature.domains().get(place).indexOf(tuple.get(place))]);
            return literals;
        }
    }
}
