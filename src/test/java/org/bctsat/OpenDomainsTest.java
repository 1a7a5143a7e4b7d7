package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Operation;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Oracle;
import org.bctsat.testing.RandomExpressions;
import org.junit.jupiter.api.Test;

/** Whatever is claimed after searching a part of the domains must be true of the whole of them. */
class OpenDomainsTest {
    private static final int SEEDS = 400;
    private static final List<Operation> OPERATIONS = List.of(Operation.values());
    private static final Domain WHOLE = Domain.range(-4, 6);

    private int claims;
    private int refusals;

    @Test
    void eachAnswerIsRightOrWithheld() {
        for (int seed = 0; seed < SEEDS; seed++) {
            RandomExpressions random = new RandomExpressions(seed, 0);
            Model model = random.model();
            List<Variable> variables = model.variables();
            List<Domain> domains =
                    new ArrayList<>(variables.stream().map(Variable::domain).toList());
            Variable open = variables.get(0);
            if (open.isCondition() || open.domain().intervals() > 1) continue;
            domains.set(0, WHOLE);
            model.add(new OpenDomain(open, WHOLE.low(0), WHOLE.high(0), "x", "here"));
            model.add(random.condition(OPERATIONS.get(seed % OPERATIONS.size()), 2));
            model.add(random.condition(Operation.AT_MOST, 1));
            check(model, domains, variables.get(1).plus(open.times(seed % 3 - 1)), "seed " + seed);
        }
        assertTrue(claims > refusals && refusals > 0, claims + " claims and " + refusals + " refusals");
    }

    private void check(Model model, List<Domain> domains, Expression cost, String message) {
        List<Oracle> solutions = BruteForce.tuples(domains).stream()
                .map(tuple -> new Oracle(variable -> tuple.get(variable.index())))
                .filter(oracle -> oracle.satisfies(model))
                .toList();
        Options options = new Options().threads(1);
        Variable closed = model.variables().get(1);
        long values = solutions.stream()
                .map(oracle -> oracle.value(closed))
                .distinct()
                .count();
        expect(solutions.isEmpty(), () -> Bctsat.solve(model, options).isEmpty(), message);
        expect(BigInteger.valueOf(solutions.size()), () -> Bctsat.count(model, options), message);
        expect(BigInteger.valueOf(values), () -> Bctsat.count(model, List.of(closed), options), message);
        model.minimise(cost);
        Optional<OptionalLong> least = solutions.stream()
                .map(oracle -> oracle.value(cost).orElseThrow())
                .min(Long::compare)
                .map(OptionalLong::of);
        expect(least, () -> Bctsat.solve(model, options).map(Solution::cost), message);
    }

    private <T> void expect(T truth, Supplier<T> question, String message) {
        try {
            assertEquals(truth, question.get(), message);
            claims++;
        } catch (LimitException withheld) {
            assertEquals(LimitException.Limit.UNBOUNDED, withheld.limit(), message);
            refusals++;
        }
    }
}
