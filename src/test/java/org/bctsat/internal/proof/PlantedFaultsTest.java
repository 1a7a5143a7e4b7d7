package org.bctsat.internal.proof;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.format.dimacs.CnfWriter;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.cdcl.Theory;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.testing.DratChecker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A faulty compiler or propagator does not get its proof through. */
class PlantedFaultsTest {
    private static final int HOLES = 4;

    static Stream<ConstraintEncoding> encodings() {
        return Stream.concat(Stream.of(AutoEncoding.values()), Stream.of(TreeEncoding.values()));
    }

    /** Another row takes its place, so that the reference's Booleans keep their numbers. */
    @ParameterizedTest
    @MethodSource("encodings")
    void aDroppedRow(ConstraintEncoding encoding) throws IOException {
        int[][] rows = {{0, 0, 1, 2}, {0, 1, 2, 2}, {1, 2, 0, 0}, {2, 1, 1, 0}, {2, 2, 2, 1}, {1, 0, 0, 1}};
        for (int dropped = 0; dropped < rows.length; dropped++) {
            int[][] fewer = rows.clone();
            fewer[dropped] = rows[(dropped + 1) % rows.length];
            assertCaught(Table.allowing(rows), Table.allowing(fewer), encoding);
        }
    }

    /** The state after a 2 is taken for the one after a 1, which accepts less. */
    @ParameterizedTest
    @MethodSource("encodings")
    void aWrongMerge(ConstraintEncoding encoding) throws IOException {
        assertCaught(automaton("loose"), automaton("strict"), encoding);
    }

    @Test
    void aWrongReason() {
        assertTrue(pigeonsAreRefuted(false));
        assertFalse(pigeonsAreRefuted(true));
    }

    private static Automaton automaton(String afterTwo) {
        return Automaton.startingAt("start")
                .transition("start", 0, "loose")
                .transition("start", 1, "strict")
                .transition("start", 2, afterTwo)
                .transition("strict", 0, "strict")
                .transition("strict", 1, "loose")
                .transition("loose", Domain.range(0, 1), "strict")
                .transition("loose", 2, "loose")
                .accepting("strict")
                .build();
    }

    /** The checker rejects the steps for the faulty relation, and bctsat does not derive its clauses from the right one. */
    private static void assertCaught(Relation right, Relation faulty, ConstraintEncoding encoding) throws IOException {
        Settings settings = new Settings(encoding, Reducer.BY_AREA, 1, Long.MAX_VALUE, Long.MAX_VALUE, step -> {});
        ReferenceCnf reference = reference(right);
        assertEquals(reference.size(), reference(faulty).size());
        ByteArrayOutputStream dimacs = new ByteArrayOutputStream();
        new CnfWriter(reference, reference.valueMap(), "reference").writeForChecker(List.of(), dimacs);
        List<String> cnf = dimacs.toString(UTF_8).lines().toList();
        for (Relation compiled : List.of(right, faulty)) {
            List<String> steps =
                    written(proof -> new ProvedCompilation(reference(compiled), settings, true, false, proof));
            List<String> additions =
                    steps.stream().filter(step -> !step.startsWith("d")).toList();
            assertEquals(compiled.equals(right), new DratChecker(cnf).follows(additions));
            if (encoding == TreeEncoding.LOG) continue;
            ProofState state = ProofState.at(reference, settings, new DratWriter(new ByteArrayOutputStream()));
            Premises premises = state.premises(new int[] {0});
            Compilation clauses = Compilation.of(model(compiled).constraints(), settings.withCertificates());
            boolean derived = state.derive(
                            premises,
                            1,
                            sink -> clauses.writeOver(
                                    variable -> variable.domain()
                                            .values()
                                            .map(value -> premises.local(reference.literal(variable, value)))
                                            .toArray(),
                                    sink))
                    .isPresent();
            assertEquals(compiled.equals(right), derived);
        }
    }

    private static Model model(Relation relation) {
        Model model = new Model();
        model.add(relation, model.newArray("x", Domain.range(0, 2), 4).variables());
        return model;
    }

    private static ReferenceCnf reference(Relation relation) {
        return new ReferenceCnf(
                model(relation),
                trusted -> {
                    throw new AssertionError("nothing is trusted");
                },
                Long.MAX_VALUE);
    }

    /** The solver has the holes as a propagator, and the checker has them as clauses. */
    private static boolean pigeonsAreRefuted(boolean wrongReasons) {
        Cdcl solver = new Cdcl(Tuning.DEFAULT);
        int[][] places = new int[HOLES + 1][];
        List<String> cnf = new ArrayList<>();
        for (int pigeon = 0; pigeon <= HOLES; pigeon++) {
            places[pigeon] =
                    IntStream.generate(solver::newFrozenLiteral).limit(HOLES).toArray();
            solver.addClause(places[pigeon]);
            cnf.add(IntStream.of(places[pigeon])
                            .mapToObj(place -> place / 2 + " ")
                            .reduce("", String::concat)
                    + 0);
            for (int other = 0; other < pigeon; other++) {
                for (int hole = 0; hole < HOLES; hole++)
                    cnf.add(-places[pigeon][hole] / 2 + " " + -places[other][hole] / 2 + " 0");
            }
        }
        solver.use(new Holes(places, solver.trail(), wrongReasons));
        return DratChecker.refutes(cnf, written(proof -> {
            solver.prove(proof);
            assertEquals(SearchOutcome.REFUTED, solver.solve(Long.MAX_VALUE, Long.MAX_VALUE));
        }));
    }

    /** At most one pigeon to a hole. A wrong reason blames the latest decision alone. */
    private record Holes(int[][] places, BooleanTrail trail, boolean wrongReasons) implements Theory {
        @Override
        public boolean propagate(IntArrayList conflict) {
            for (int[] pigeon : places) {
                for (int hole = 0; hole < HOLES; hole++) {
                    for (int[] other : places) {
                        if (other == pigeon || !trail.isTrue(pigeon[hole]) || trail.isFalse(other[hole])) continue;
                        if (trail.isTrue(other[hole]))
                            return !conflict.addAll(IntArrayList.of(pigeon[hole], other[hole]));
                        trail.imply(other[hole] ^ 1, 0, pigeon[hole]);
                    }
                }
            }
            return true;
        }

        @Override
        public void explain(int literal, int propagator, int taken, IntArrayList antecedents) {
            antecedents.add(wrongReasons ? trail.literalAt(trail.startOf(trail.levelOf(taken))) : taken);
        }

        @Override
        public void backtrack() {}

        @Override
        public int complete() {
            return Literals.NONE;
        }
    }

    private static List<String> written(Consumer<DratWriter> steps) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        DratWriter writer = new DratWriter(out);
        steps.accept(writer);
        writer.flush();
        return out.toString(UTF_8).lines().toList();
    }
}
