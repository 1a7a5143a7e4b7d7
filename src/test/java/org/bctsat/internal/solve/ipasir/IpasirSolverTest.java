package org.bctsat.internal.solve.ipasir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.support.runtime.ChildProcess;
import org.bctsat.internal.support.runtime.Commands;
import org.bctsat.testing.RandomCnf;
import org.bctsat.testing.Samples;
import org.bctsat.testing.SolverLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IpasirSolverTest {
    private static final int[] NO_ASSUMPTIONS = {};

    @Test
    void agreesWithBruteForceAsClausesAndVariablesAreAdded() {
        int satisfiable = 0;
        for (int seed = 0; seed < 8; seed++) {
            RandomCnf cnf = RandomCnf.of(seed, 8);
            Random random = new Random(seed);
            List<int[]> clauses = new ArrayList<>(cnf.clauses());
            try (IpasirSolver solver = open(cnf.into(new StoredFormula(0)))) {
                for (int round = 1; round <= 12; round++) {
                    int newest = round % 4 == 1 ? solver.newVariable() : cnf.variables() + (round + 3) / 4;
                    int[] assumed = {random.nextBoolean() ? newest : -newest, random.nextBoolean() ? 1 : -1};
                    Optional<Assignment> model = solver.solve(assumed);
                    assertEquals(hasModel(newest, clauses, assumed), model.isPresent(), "seed " + seed);
                    if (model.isPresent()) {
                        assertTrue(satisfies(model.get(), clauses, assumed), "seed " + seed);
                        satisfiable++;
                    } else assertFalse(hasModel(newest, clauses, solver.core(assumed)), "seed " + seed);
                    clauses.add(new int[] {-newest, -2});
                    solver.addClause(-newest, -2);
                }
            }
        }
        assertTrue(satisfiable > 10 && satisfiable < 90, satisfiable + " had models");
    }

    @Test
    void anInterruptEndsTheCallAndTheNextOneWorks() {
        try (IpasirSolver solver = open(pigeonsUnlessFirst())) {
            soon(Thread.currentThread()::interrupt);
            assertThrows(CancellationException.class, () -> solver.solve(new int[] {-1}));
            assertTrue(Thread.interrupted());
            assertTrue(solver.solve(new int[] {1}).isPresent());
        }
    }

    @Test
    void closingFromAnotherThreadEndsTheCallAndCrashesNothing() {
        IpasirSolver solver = open(pigeonsUnlessFirst());
        soon(solver::close);
        assertThrows(RuntimeException.class, () -> solver.solve(new int[] {-1}));
        solver.close();
        assertThrows(IllegalStateException.class, () -> solver.solve(NO_ASSUMPTIONS));
    }

    @Test
    void aLibraryThatPrintsAndIgnoresTheRequestToStopIsEndedAndStartedAgain(@TempDir Path folder) throws Exception {
        try (IpasirSolver solver = new IpasirSolver(unruly(folder), new StoredFormula(2), OptionalLong.of(-7))) {
            solver.addClause(2);
            assertTrue(solver.solve(NO_ASSUMPTIONS).orElseThrow().satisfies(2));
            soon(Thread.currentThread()::interrupt);
            assertThrows(CancellationException.class, () -> solver.solve(new int[] {1}));
            assertTrue(Thread.interrupted());
            assertTrue(solver.solve(NO_ASSUMPTIONS).orElseThrow().satisfies(2));
        }
    }

    @Test
    void aLibraryThatAbortsIsAFailedSolver(@TempDir Path folder) throws Exception {
        try (IpasirSolver solver = new IpasirSolver(unruly(folder), new StoredFormula(2), OptionalLong.empty())) {
            String message = assertThrows(SolverException.class, () -> solver.solve(new int[] {-1}))
                    .getMessage();
            assertTrue(message.contains("crashed") && message.endsWith("out of luck"), message);
        }
    }

    /** It makes the last literal that was added true. Assuming 1 makes it hang, and assuming -1 abort. */
    private static Path unruly(Path folder) throws Exception {
        assumeTrue(Commands.isInstalled("cc"));
        Path source = Files.writeString(folder.resolve("unruly.c"), """
            #include <stdio.h>
            #include <stdlib.h>
            #include <unistd.h>
            static int added, assumed;
            void *ipasir_init(void) { return &added; }
            void ipasir_add(void *s, int literal) { if (literal) added = literal; }
            void ipasir_assume(void *s, int literal) { assumed = literal; }
            int ipasir_solve(void *s) {
              printf("c a remark with no end of line"); fflush(stdout);
              while (assumed > 0) sleep(1);
              if (assumed < 0) { fputs("out of luck", stderr); abort(); }
              return 10;
            }
            int ipasir_val(void *s, int literal) { return literal == added ? literal : -literal; }
            int ipasir_failed(void *s, int literal) { return 0; }
            void ipasir_set_terminate(void *s, void *data, void *callback) {}
            """);
        Path library = folder.resolve("unruly.so");
        assertEquals(
                0,
                ChildProcess.run(
                        new ProcessBuilder("cc", "-shared", "-fPIC", "-o", library.toString(), source.toString())));
        return library;
    }

    @Test
    void otherFilesAreRefusedWithTheCause() {
        assertRefused(Path.of("missing.so"), "missing.so is not a file");
        assertRefused(Samples.file("nonogram.xml"), "nonogram.xml cannot be loaded: ");
        Path other = Path.of(System.getProperty("java.home"), "lib", System.mapLibraryName("jimage"));
        assumeTrue(Files.exists(other));
        assertRefused(other, "does not have the IPASIR interface: ");
    }

    private static void assertRefused(Path file, String cause) {
        String message = assertThrows(
                        SolverException.class,
                        () -> new IpasirSolver(file, new StoredFormula(1), OptionalLong.empty()).solve(NO_ASSUMPTIONS))
                .getMessage();
        assertTrue(message.contains(cause) && message.lines().count() == 1, message);
    }

    private static IpasirSolver open(StoredFormula formula) {
        return new IpasirSolver(SolverLibrary.cadical(), formula, OptionalLong.empty());
    }

    /** Whether it comes before the call or during it, the outcome is the same. */
    private static void soon(Runnable action) {
        CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS).execute(action);
    }

    /** Unless variable 1 is true, there is one hole too few, and no short proof of that. */
    private static StoredFormula pigeonsUnlessFirst() {
        int holes = 20;
        StoredFormula formula = new StoredFormula(1);
        for (int pigeon = 0; pigeon <= holes; pigeon++) {
            int first = 2 + pigeon * holes;
            formula.addClause(IntStream.concat(IntStream.of(1), IntStream.range(first, first + holes))
                    .toArray());
            for (int seat = first; seat < first + holes; seat++) {
                for (int other = seat - holes; other >= 2; other -= holes) formula.addClause(-seat, -other);
            }
        }
        return formula;
    }

    private static boolean hasModel(int variables, List<int[]> clauses, int[] assumed) {
        return IntStream.range(0, 1 << variables)
                .mapToObj(bits -> new Assignment(BitSet.valueOf(new long[] {2L * bits})))
                .anyMatch(model -> satisfies(model, clauses, assumed));
    }

    private static boolean satisfies(Assignment model, List<int[]> clauses, int[] assumed) {
        return model.satisfiesAll(assumed)
                && clauses.stream().allMatch(clause -> IntStream.of(clause).anyMatch(model::satisfies));
    }
}
