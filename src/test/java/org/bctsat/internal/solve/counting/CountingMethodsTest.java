package org.bctsat.internal.solve.counting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.simplify.automata.SideLowering;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.NodeCounts;
import org.bctsat.internal.solve.query.ModelSolver;
import org.bctsat.internal.solve.sat.CdclSolver;
import org.bctsat.internal.solve.sat.SatAdapter;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Oracle;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RandomQuestion;
import org.junit.jupiter.api.Test;

/** Each method on its own, since the turns would leave every small model to the first. */
class CountingMethodsTest {
    private static final long PLENTY = 1 << 24;
    private static final Settings SETTINGS =
            new Settings(TreeEncoding.SUPPORT, Reducer.BY_AREA, 1, PLENTY, PLENTY, step -> {});

    private static final Tuning SWEEP = Tuning.DEFAULT.with(Tunables.COUNT_SEARCH, false);

    /** In small turns, to show that it goes on where it stopped. */
    private static final Tuning SEARCH =
            Tuning.DEFAULT.with(Tunables.COUNT_SWEEP, false).with(Tunables.COUNT_FIRST_WORK, 100L);

    private static final Tuning LISTING = SWEEP.with(Tunables.COUNT_SWEEP, false);

    @Test
    void allMethodsCompileExactlyTheProjectedSolutions() {
        int withSeveral = 0;
        for (long seed = 0; seed < 1000; seed++) {
            RandomQuestion question = RandomQuestion.of(seed);
            Set<List<Integer>> expected = question.projected();
            if (expected.size() > 4 && question.model().constraints().size() > 2) withSeveral++;
            for (Tuning method : seed % 4 == 0 ? List.of(SWEEP, SEARCH, LISTING) : List.of(SWEEP, SEARCH)) {
                Dnnf dnnf = compile(question.model(), question.projection(), List.of(question.assumptions()), method);
                assertEquals(BigInteger.valueOf(expected.size()), count(dnnf), "seed " + seed);
                assertEquals(
                        count(dnnf),
                        counter(method)
                                .count(
                                        question.model(),
                                        Set.copyOf(question.projection()),
                                        List.of(question.assumptions())),
                        "seed " + seed);
                for (List<Integer> tuple : expected) {
                    Map<Variable, Domain> fixed = new HashMap<>();
                    for (int i = 0; i < tuple.size(); i++)
                        fixed.put(question.projection().get(i), Domain.of(tuple.get(i)));
                    assertEquals(BigInteger.ONE, new NodeCounts(dnnf, fixed).total(), "seed " + seed);
                }
            }
        }
        assertTrue(withSeveral > 150, "only " + withSeveral + " questions were of interest");
    }

    /** Too large for brute force, and large enough for the cache to be hit in many ways. */
    @Test
    void theMethodsAgreeOnLargerModels() {
        for (long seed = 0; seed < 150; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            List<Variable> x = model.newArray("x", Domain.range(0, 2), 24).variables();
            for (int i = 0; i < 16; i++) {
                int first = random.between(0, 16);
                List<Expression> terms = Stream.generate(
                                () -> x.get(first + random.between(0, 7)).ne(random.between(0, 2)))
                        .limit(random.between(2, 5))
                        .toList();
                model.add(i % 3 == 0 ? Expressions.sum(terms).le(terms.size() - 1) : Expressions.any(terms));
            }
            List<Variable> projection = seed % 2 == 0
                    ? x
                    : x.stream().filter(variable -> random.between(0, 1) == 0).toList();
            assertEquals(
                    count(compile(model, projection, List.of(), SWEEP)),
                    count(compile(model, projection, List.of(), SEARCH)),
                    "seed " + seed);
        }
    }

    @Test
    void theSearchSharesWhatIsLeftOfALongConstraint() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 1), 100).variables();
        model.add(Expressions.sum(x).eq(50));
        Dnnf dnnf = compile(model, x, List.of(), SEARCH);
        assertEquals(new BigInteger("100891344545564193334812497256"), count(dnnf));
        assertTrue(dnnf.nodes() < 10_000, dnnf.nodes() + " nodes");
    }

    @Test
    void theSearchHalvesALongChain() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 5000).variables();
        for (int i = 1; i < x.size(); i++) model.add(x.get(i - 1).ne(x.get(i)));
        assertEquals(BigInteger.valueOf(3).shiftLeft(4999), count(compile(model, x, List.of(), SEARCH)));
    }

    /** The 16! permutations are too wide for so little memory, and too many to list. */
    @Test
    void aCountThatIsKnownToBeTooLongToListIsGivenUp() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 15), 16).variables();
        for (int i = 0; i < x.size(); i++) {
            for (int j = 0; j < i; j++) model.add(x.get(i).ne(x.get(j)));
        }
        Options options = new Options()
                .maxNodes(5000)
                .tune("count.most-listed", "1000")
                .tune("count.work-per-solution", "10000000");
        LimitException limit = assertThrows(LimitException.class, () -> Bctsat.count(model, x, options));
        assertEquals(LimitException.Limit.NODES, limit.limit());
    }

    @Test
    void everyOperationBecomesAnAutomatonWithItsSolutions() {
        List<Operation> operations = List.of(Operation.values());
        int lowered = 0;
        for (int seed = 0; seed < 3000; seed++) {
            RandomExpressions random = new RandomExpressions(seed, seed % 3 == 0 ? 12 : 0);
            Model model = random.model();
            model.add(random.condition(operations.get(seed % operations.size()), 2));
            Optional<List<Constraint>> pieces = new SideLowering(Variable::domain, PLENTY)
                    .lower(model.constraints().get(0));
            if (pieces.isEmpty()) continue;
            Model automata = model.withoutConstraints();
            pieces.get().forEach(automata::add);
            List<Domain> windows =
                    Stream.of(random.windows()).map(Assumption::values).toList();
            for (List<Integer> tuple : BruteForce.tuples(windows)) {
                Oracle oracle = new Oracle(variable -> tuple.get(variable.index()));
                assertEquals(oracle.satisfies(model), oracle.satisfies(automata), "seed " + seed + ", " + tuple);
            }
            lowered++;
        }
        assertTrue(lowered > 2700, "only " + lowered + " were lowered");
    }

    private static BigInteger count(Dnnf dnnf) {
        return new NodeCounts(dnnf, Map.of()).total();
    }

    private static Dnnf compile(Model model, List<Variable> projection, List<Assumption> assumptions, Tuning method) {
        return counter(method)
                .compile(model, Set.copyOf(projection), assumptions)
                .orElseThrow();
    }

    private static Counter counter(Tuning method) {
        return new Counter(SETTINGS.with(method), part -> {
            assertEquals(LISTING, method, "only a listing needs a solver");
            ModelFormula formula = ModelFormula.of(part, SETTINGS, Presolve.of(true));
            return new ModelSolver(
                    part,
                    new SatAdapter(
                            new CdclSolver(formula, Tuning.DEFAULT, step -> {}),
                            formula.valueMap().narrowedTo(part)),
                    step -> {});
        });
    }
}
