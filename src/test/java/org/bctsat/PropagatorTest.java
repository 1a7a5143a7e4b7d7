package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.RandomModels;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PropagatorTest {
    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LOG", "MINIMAL_SUPPORT", "MDD_MINIMAL", "MDD_COMPLETE_PATH"})
    void arcConsistencyIsExactAndUnitPropagationIsSoundAndAsStrongAsDeclared(Encoding encoding) {
        for (long seed = 0; seed < 300; seed++) {
            RandomModels random = new RandomModels(seed);
            Model model = random.model();
            Cnf cnf = Bctsat.compile(model, new Options().encoding(encoding));
            Propagator propagator = cnf.propagator();
            for (int count : List.of(2, 0, 1)) {
                Assumption[] assumptions = Stream.generate(() -> model.variables()
                                .get(random.between(0, model.variables().size() - 1))
                                .isIn(random.domain()))
                        .limit(count)
                        .toArray(Assumption[]::new);
                Optional<Map<Variable, Domain>> expected = arcConsistency(model, assumptions);
                Optional<Map<Variable, Domain>> byClauses = propagator.unitPropagation(assumptions);
                assertEquals(expected, propagator.arcConsistency(assumptions), "seed " + seed);
                expected.ifPresent(domains -> domains.forEach((variable, domain) -> assertEquals(
                        domain, domain.intersection(byClauses.orElseThrow().get(variable)))));
                if (cnf.relations().stream()
                        .allMatch(relation -> relation.strength().contains(Strength.DOMAIN_CONSISTENCY)))
                    assertEquals(expected, byClauses, "seed " + seed);
            }
        }
    }

    @Test
    void everyStepIsExplainedInTheUsersTerms() {
        Model model = Bctsat.read(Samples.file("running-example.xml"));
        Propagator propagator = Bctsat.compile(model, new Options().encoding(Encoding.MDD_MINIMAL))
                .propagator();
        List<String> steps = propagator.explain(
                model.variables().get(0).is(1), model.variables().get(1).is(1));
        assertTrue(
                steps.containsAll(List.of(
                        "x[0]=1, assumed",
                        "n(2,1), by the clause (x[0]≠1 or not n(1,0) or n(2,1))",
                        "x[1]≠1, by the clause (x[1]≠1 or not n(2,1))",
                        "conflict with an assumption")),
                steps.toString());
    }

    /** By its definition: a value stays while each constraint on it has a tuple with it among the values left. */
    private static Optional<Map<Variable, Domain>> arcConsistency(Model model, Assumption[] assumptions) {
        Map<Variable, Domain> domains = new HashMap<>();
        for (Variable variable : model.variables()) domains.put(variable, variable.domain());
        for (Assumption assumption : assumptions)
            domains.merge(assumption.variable(), assumption.values(), Domain::intersection);
        for (Map<Variable, Domain> before = null; !domains.equals(before); ) {
            before = Map.copyOf(domains);
            for (Constraint constraint : model.constraints()) {
                List<Variable> scope = constraint.scope().stream().distinct().toList();
                List<List<Integer>> tuples = BruteForce.tuples(
                                scope.stream().map(domains::get).toList())
                        .stream()
                        .filter(tuple -> constraint.isSatisfiedBy(variable -> tuple.get(scope.indexOf(variable))))
                        .toList();
                for (Variable variable : scope)
                    domains.put(
                            variable,
                            Domain.of(tuples.stream()
                                    .mapToInt(tuple -> tuple.get(scope.indexOf(variable)))
                                    .toArray()));
            }
        }
        return domains.values().stream().anyMatch(Domain::isEmpty) ? Optional.empty() : Optional.of(domains);
    }
}
