package org.bctsat.internal.solve.integer;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.ReasonRecorder;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;

/** Replays every reason that a propagator gives against all tuples of its constraint's definition. */
class ReasonsTest {
    /** A few small variables in a solver of their own. The first is the guard. */
    private static final class Bench {
        final Random random;
        final Cdcl cdcl = new Cdcl(Tuning.DEFAULT);
        final IntegerTheory theory = new IntegerTheory(cdcl);
        final List<CaseLiterals> variables = new ArrayList<>();
        final List<View> views = new ArrayList<>();
        final int guard;

        Bench(long seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            guard = cases(2)[1];
        }

        int[] cases(int size) {
            return add(LongStream.range(0, size).toArray()).equal();
        }

        /** Rising or falling, with holes. */
        IntTerm term(int size, int low, int high) {
            long[] values =
                    random.longs(low, high + 1).distinct().limit(size).sorted().toArray();
            if (random.nextBoolean()) LongArrays.reverse(values);
            return add(values).term(views.get(views.size() - 1));
        }

        List<IntTerm> terms(int count, int size, int low, int high) {
            return Stream.generate(() -> term(size, low, high)).limit(count).toList();
        }

        private CaseLiterals add(long[] values) {
            variables.add(new CaseLiterals(theory, values.length));
            views.add(View.of(new IntVar(views.size() + 1, values.length), values));
            return variables.get(variables.size() - 1);
        }

        /** Lists the solutions, and returns how many reasons were given. The definition takes all values but the guard's. */
        int check(Predicate<long[]> definition, String name) {
            variables.forEach(CaseLiterals::seal);
            Set<List<Integer>> tuples =
                    BruteForce.tuples(variables.stream()
                                    .map(cases -> Domain.range(0, (int) cases.size() - 1))
                                    .toList())
                            .stream()
                            .filter(tuple -> tuple.get(0) == 0
                                    || definition.test(IntStream.range(1, tuple.size())
                                            .mapToLong(i -> views.get(i).value(tuple.get(i)))
                                            .toArray()))
                            .collect(Collectors.toSet());
            Set<IntList> reasons = new HashSet<>();
            cdcl.use(new ReasonRecorder(theory, cdcl.trail(), clause -> reasons.add(IntList.of(clause))));
            for (int dive = 0; dive < 150; dive++) dive(tuples, name);
            Map<Integer, Predicate<List<Integer>>> meanings = meanings();
            for (IntList reason : reasons) {
                for (List<Integer> tuple : tuples)
                    assertTrue(
                            reason.intStream()
                                    .anyMatch(literal -> meanings.get(literal).test(tuple)),
                            name);
            }
            return reasons.size();
        }

        /** Solves under the guard and some random cases. */
        private void dive(Set<List<Integer>> tuples, String name) {
            cdcl.assume(new int[0], 0);
            IntArrayList assumed = IntArrayList.of(random.nextInt(8) > 0 ? guard : Literals.TRUE);
            IntArrayList literals =
                    new IntArrayList(meanings().keySet().stream().sorted().toList());
            for (int i = random.nextInt(9); i > 0; i--) {
                // Denials leave more for the propagator to find than assignments do.
                int literal = literals.getInt(random.nextInt(2, literals.size()));
                assumed.add(random.nextInt(4) > 0 ? literal | 1 : literal);
            }
            cdcl.assume(assumed.elements(), assumed.size());
            Map<Integer, Predicate<List<Integer>>> meanings = meanings();
            boolean solved = cdcl.solve(Long.MAX_VALUE, Long.MAX_VALUE) == SearchOutcome.SOLVED;
            if (solved) {
                assertTrue(
                        tuples.contains(variables.stream()
                                .map(cases -> (int) cases.current())
                                .toList()),
                        name);
            } else {
                for (List<Integer> tuple : tuples)
                    assertFalse(
                            assumed.intStream()
                                    .allMatch(literal -> meanings.get(literal).test(tuple)),
                            name);
            }
        }

        private Map<Integer, Predicate<List<Integer>>> meanings() {
            Map<Integer, Predicate<List<Integer>>> meanings = new HashMap<>();
            meanings.put(Literals.TRUE, tuple -> true);
            meanings.put(Literals.FALSE, tuple -> false);
            for (int i = 0; i < variables.size(); i++) {
                int variable = i;
                variables.get(i).describe((literal, first, last) -> {
                    meanings.put(literal, tuple -> first <= tuple.get(variable) && tuple.get(variable) <= last);
                    meanings.put(literal ^ 1, meanings.get(literal).negate());
                });
            }
            return meanings;
        }
    }

    private static void replay(Function<Bench, Predicate<long[]>> poster) {
        int reasons = 0;
        for (long seed = 0; seed < 12 || (reasons <= 100 && seed < 100); seed++) {
            Bench bench = new Bench(seed);
            reasons += bench.check(poster.apply(bench), "seed " + seed);
        }
        assertTrue(reasons > 100, "only " + reasons + " reasons were given");
    }

    @Test
    void sums() {
        replay(bench -> {
            long limit = bench.random.nextInt(-10, 10);
            LinearPropagator.post(bench.theory, bench.guard, bench.terms(4, 4, -9, 9), limit);
            return values -> LongStream.of(values).sum() <= limit;
        });
    }

    @Test
    void sumsOverLiteralsThatAreMadeOnDemand() {
        replay(bench -> {
            List<IntTerm> terms = List.of(bench.term(200, -150, 150), bench.term(3, -90, 90), bench.term(3, -9, 9));
            LinearPropagator.post(bench.theory, bench.guard, terms, 10);
            LinearPropagator.post(
                    bench.theory,
                    bench.guard,
                    terms.stream().map(IntTerm::negated).toList(),
                    -8);
            return values -> Math.abs(LongStream.of(values).sum() - 9) <= 1;
        });
    }

    @Test
    void maxima() {
        replay(bench -> {
            MaximumPropagator.post(bench.theory, bench.guard, bench.terms(3, 4, -4, 4), bench.term(5, -4, 4));
            return values -> LongStream.of(values).limit(3).max().orElseThrow() >= values[3];
        });
    }

    @Test
    void elements() {
        replay(bench -> {
            ElementPropagator.post(
                    bench.theory, bench.guard, bench.cases(3), bench.terms(3, 3, -4, 4), bench.term(5, -4, 4));
            return values -> values[4] >= values[1 + (int) values[0]];
        });
    }

    @Test
    void products() {
        replay(bench -> {
            ProductPropagator.post(
                    bench.theory, bench.guard, bench.term(6, 0, 7), bench.term(6, 0, 7), bench.term(25, -2, 40));
            return values -> values[0] * values[1] == values[2];
        });
    }

    @Test
    void cumulatives() {
        replay(bench -> {
            List<TimeTable.Activity> tasks = Stream.generate(
                            () -> new TimeTable.Activity(bench.term(3, 0, 5), bench.term(2, 0, 4), bench.term(1, 1, 3)))
                    .limit(3)
                    .toList();
            IntTerm capacity = bench.term(3, 0, 5);
            TimeTable.post(bench.theory, bench.guard, tasks, capacity);
            if (bench.random.nextBoolean()) Overload.post(bench.theory, bench.guard, tasks, capacity);
            return values -> IntStream.range(0, 10)
                    .allMatch(time -> IntStream.of(0, 3, 6)
                                    .filter(task -> values[task] <= time && time < values[task] + values[task + 1])
                                    .mapToLong(task -> values[task + 2])
                                    .sum()
                            <= values[9]);
        });
    }

    @Test
    void hallSets() {
        replay(bench -> {
            int[][] values = Stream.generate(() -> bench.random
                            .ints(0, 6)
                            .distinct()
                            .limit(bench.random.nextInt(3, 5))
                            .toArray())
                    .limit(5)
                    .toArray(int[][]::new);
            int[][] literals =
                    Stream.of(values).map(own -> bench.cases(own.length)).toArray(int[][]::new);
            for (int i = 0; i < 5; i++) {
                for (int j = 0; j < i; j++) {
                    for (int a = 0; a < values[i].length; a++) {
                        int b = IntList.of(values[j]).indexOf(values[i][a]);
                        if (b >= 0) bench.cdcl.addClause(bench.guard ^ 1, literals[i][a] ^ 1, literals[j][b] ^ 1);
                    }
                }
            }
            HallSets.post(bench.theory, bench.guard, literals, values, 6);
            return cases -> IntStream.range(0, 5)
                            .map(i -> values[i][(int) cases[i]])
                            .distinct()
                            .count()
                    == 5;
        });
    }

    @Test
    void circuits() {
        replay(bench -> {
            int nodes = 4 + bench.random.nextInt(2);
            int[][] arcs =
                    Stream.generate(() -> bench.cases(nodes)).limit(nodes).toArray(int[][]::new);
            for (int to = 0; to < nodes; to++) {
                for (int i = 0; i < nodes; i++) {
                    for (int j = 0; j < i; j++) bench.cdcl.addClause(bench.guard ^ 1, arcs[i][to] ^ 1, arcs[j][to] ^ 1);
                }
            }
            SubtourElimination.post(bench.theory, bench.guard, arcs);
            return next -> {
                int[] visited = IntStream.range(0, nodes)
                        .filter(node -> next[node] != node)
                        .toArray();
                return LongStream.of(next).distinct().count() == nodes
                        && (visited.length == 0
                                || IntStream.iterate(visited[0], node -> (int) next[node])
                                                .limit(nodes)
                                                .distinct()
                                                .count()
                                        == visited.length);
            };
        });
    }
}
