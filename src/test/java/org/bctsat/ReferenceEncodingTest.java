package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bctsat.error.LimitException;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Operator;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.DratChecker;
import org.bctsat.testing.RandomExpressions;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;
import org.sat4j.tools.ModelIterator;

/** No proof covers the reference CNF, so it is compared with the definitions. */
class ReferenceEncodingTest {
    @Test
    void relationsHaveOneModelForEachSolution() throws Exception {
        for (int seed = 0; seed < 400; seed++) {
            Model model = new RandomModels(seed).model();
            assertSameSolutions(model, "seed " + seed);
            assertEquals(BruteForce.solutions(model).size(), models(model), "seed " + seed);
        }
    }

    @Test
    void sideConstraintsKeepTheirSolutions() {
        List<Operation> operations = List.of(Operation.values());
        for (int seed = 0; seed < 600; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            random.model().add(random.condition(operations.get(seed % operations.size()), 1 + seed % 3));
            assertSameSolutions(random.model(), "seed " + seed);
        }
    }

    @Test
    void sumsKeepTheirSolutions() {
        List<Operator> operators = List.of(Operator.values());
        for (int seed = 0; seed < 200; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = new Model();
            for (Domain domain : random.domains(4))
                model.newVariable("x" + model.variables().size(), domain);
            List<Variable> x = model.variables();
            Expression sum = Expressions.sum(
                    x.stream().map(term -> term.times(random.between(-3, 3))).toList());
            if (seed % 5 == 0) sum = sum.plus(x.get(0).times(x.get(1)));
            model.add(
                    sum.compare(operators.get(seed % operators.size()), x.get(0).plus(random.between(-4, 4))));
            assertSameSolutions(model, "seed " + seed);
        }
    }

    /** The table's variable is also in a constraint that is too wide to list, and in the objective. */
    @Test
    void trustedClausesAreTiedToTheValues() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(0, 9000));
        Variable wide = model.newVariable("wide", Domain.range(0, 1_000_000));
        model.add(x.in(Domain.of(3, 70, 4000, 8999)));
        model.add(wide.eq(x.times(200)));
        assertEquals(Set.of(List.of(3, 600), List.of(70, 14_000), List.of(4000, 800_000)), solutions(model));
        model.maximise(x);
        assertEquals(4000, Bctsat.solve(model, reference()).orElseThrow().value(x));
    }

    @Test
    void theLimitOnLiteralsHolds() {
        Model model = Samples.read(Samples.pigeons(6));
        assertThrows(
                LimitException.class, () -> Bctsat.compile(model, reference().maxLiterals(100)));
    }

    @Test
    void itUsesNothingOfTheCompiler() {
        String own = "org.bctsat.internal.proof.reference";
        ArchRuleDefinition.classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        own,
                        "org.bctsat.model",
                        "org.bctsat.cnf",
                        "org.bctsat.error",
                        "org.bctsat.internal.support..",
                        // These only carry clauses and the value map.
                        "org.bctsat.internal.encode.formula",
                        "org.bctsat.internal.encode.linear",
                        "java..",
                        "it.unimi.dsi.fastutil..",
                        "org.jspecify..",
                        "")
                .check(new ClassFileImporter().importPackages(own));
    }

    private static void assertSameSolutions(Model model, String name) {
        assertEquals(BruteForce.solutions(model), solutions(model), name);
    }

    private static Set<List<Integer>> solutions(Model model) {
        Set<List<Integer>> found = new HashSet<>();
        try (Solver solver = Bctsat.solver(model, reference())) {
            solver.forEach(solution -> found.add(solution.values(model.variables())));
        }
        return found;
    }

    /** Over all Booleans. */
    private static int models(Model model) throws IOException, TimeoutException {
        ByteArrayOutputStream dimacs = new ByteArrayOutputStream();
        Bctsat.compile(model, reference()).writeDimacs(dimacs);
        ISolver solver = new ModelIterator(SolverFactory.newLight());
        try {
            for (Set<Integer> clause :
                    DratChecker.clauses(dimacs.toString(UTF_8).lines().toList()))
                solver.addClause(
                        new VecInt(clause.stream().mapToInt(Integer::intValue).toArray()));
        } catch (ContradictionException none) {
            return 0;
        }
        int count = 0;
        for (; solver.isSatisfiable(); count++) solver.model();
        return count;
    }

    private static Options reference() {
        return new Options().encoding(Encoding.REFERENCE).threads(1);
    }
}
