package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.error.LimitException;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.RecordedCnf;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.sat4j.core.VecInt;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ContradictionException;
import org.sat4j.specs.ISolver;
import org.sat4j.specs.TimeoutException;

class CnfTest {
    @Test
    void theBytesDoNotDependOnTheNumberOfThreads() throws IOException {
        Model model = Bctsat.read(Samples.file("pentominoes.xml"));
        assertEquals(dimacs(model, new Options().threads(1)), dimacs(model, new Options().threads(7)));
    }

    @Test
    void equalRelationsOverEqualDomainsAreCompiledOnce() {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 2), 3).variables();
        Variable narrow = model.newVariable("y", Domain.range(0, 1));
        for (Variable second : List.of(x.get(1), x.get(2), narrow, x.get(0)))
            model.add(Table.forbidding(new int[] {0, 0}), x.get(0), second);
        assertEquals(
                List.of(2, 1, 1),
                Bctsat.compile(model, new Options().presolve(false)).relations().stream()
                        .map(relation -> relation.constraints().size())
                        .toList());
    }

    @Test
    void aRepeatedVariableCostsAnAutomatonItsPromiseButNotATable() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(1, 3));
        model.add(Samples.notAllDifferent(3), x, x);
        model.add(Table.allowing(new int[] {1, 1}), x, x);
        List<RelationStatistics> relations =
                Bctsat.compile(model, new Options().presolve(false)).relations();
        assertEquals(Set.of(), relations.get(0).strength());
        assertEquals(Encoding.AUTO.strength(), relations.get(1).strength());
    }

    @Test
    void laterChangesToTheModelDoNotReachIt() {
        Model model = new Model();
        Variable x = model.newVariable("x", Domain.range(1, 3));
        Cnf cnf = Bctsat.compile(model);
        model.add(Table.allowing(), x, model.newVariable("y", Domain.of(1, 2)));
        try (Solver solver = cnf.solver()) {
            assertEquals(BigInteger.valueOf(3), Listing.count(solver));
        }
    }

    @Test
    void anEnormousEncodingIsRefusedBeforeAnythingIsWritten() {
        Options options =
                new Options().encoding(Encoding.LOG).reduction(Reduction.NONE).maxLiterals(5_000_000);
        Cnf cnf = Bctsat.compile(Bctsat.read(Samples.file("pentominoes.xml")), options);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        String message =
                assertThrows(LimitException.class, () -> cnf.writeDimacs(out)).getMessage();
        assertTrue(
                message.matches(
                        ".*over the limit of 5,000,000.*regular tile\\d+ at line.*partial-support encoding needs.*"),
                message);
        assertEquals(0, out.size());
        assertThrows(LimitException.class, cnf::solver);
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "REFERENCE")
    void oneConstraintGoesIntoTheCallersSinkOverTheCallersLiterals(Encoding encoding) {
        for (long seed = 0; seed < 100; seed++) {
            Model model = new RandomModels(seed).oneConstraint(3);
            RecordedCnf cnf = new RecordedCnf();
            Map<String, Integer> own = new LinkedHashMap<>();
            for (Variable variable : model.variables())
                variable.domain().values().forEach(value -> own.put(variable + "=" + value, -cnf.newVariable()));
            Bctsat.addClauses(
                    model.constraints().get(0),
                    (variable, value) -> own.get(variable + "=" + value),
                    cnf,
                    new Options().encoding(encoding));

            Set<List<Integer>> solutions = BruteForce.solutions(model);
            for (List<Integer> tuple :
                    BruteForce.tuples(Signature.of(model.constraints().get(0)).domains())) {
                Set<String> chosen = model.variables().stream()
                        .map(variable -> variable + "=" + tuple.get(variable.index()))
                        .collect(Collectors.toSet());
                List<Integer> assumed = own.keySet().stream()
                        .map(name -> chosen.contains(name) ? own.get(name) : -own.get(name))
                        .toList();
                assertEquals(solutions.contains(tuple), cnf.isSatisfiable(assumed), "seed " + seed);
            }
        }
    }

    /** The caller has one Boolean for each 0/1 variable, and has not even declared them. */
    @Test
    void oneConstraintGoesIntoTheCallersSat4j() throws ContradictionException, TimeoutException {
        Constraint noNeighbours =
                Bctsat.read(Samples.file("running-example.xml")).constraints().get(0);
        ValueLiterals literals = (variable, value) -> value == 1 ? variable.index() + 1 : -variable.index() - 1;
        ISolver solver = SolverFactory.newDefault();
        Bctsat.addClauses(noNeighbours, literals, solver, new Options());
        for (int bits = 0; bits < 16; bits++) {
            VecInt assumptions = new VecInt();
            for (int i = 0; i < 4; i++) assumptions.push((bits >> i & 1) == 1 ? i + 1 : -i - 1);
            assertEquals((bits & bits >> 1) == 0, solver.isSatisfiable(assumptions));
        }
        Constraint impossible = new Constraint(Table.allowing(), noNeighbours.scope());
        assertThrows(
                ContradictionException.class, () -> Bctsat.addClauses(impossible, literals, solver, new Options()));
    }

    private static String dimacs(Model model, Options options) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Bctsat.compile(model, options).writeDimacs(out);
        return out.toString(UTF_8);
    }
}
