package org.bctsat.internal.encode.side;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.bctsat.Backend;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;

/** The clauses that only the fastest CNF has for side constraints, against brute force. */
class FastestSidesTest {
    private static final Options SAT4J = new Options().backend(Backend.SAT4J);

    @Test
    void countsThatShareACounterKeepTheirSolutions() {
        int shared = 0;
        for (int seed = 0; seed < 300; seed++) {
            Model model = counts(new Random(seed));
            Options options = new Options().backend(Backend.SAT4J).tune("fastest.counter-terms", "3");
            assertEquals(BruteForce.solutions(model), solutions(model, options), "seed " + seed);
            if (!Bctsat.compile(model, options)
                    .size()
                    .equals(Bctsat.compile(model, SAT4J).size())) shared++;
        }
        assertTrue(shared > 100, shared + " models had a counter");
    }

    @Test
    void aRangeTakesFewerBooleansThanItsTwoBounds() {
        Model model = new Model();
        Expression count =
                Expressions.sum(model.newArray("x", Domain.range(0, 1), 40).variables());
        model.add(count.ge(10));
        model.add(count.le(12));
        long apart = Bctsat.compile(model, new Options().tune("fastest.counter-clauses", "0"))
                .size()
                .variables();
        assertTrue(2 * Bctsat.compile(model).size().variables() < apart);
    }

    @Test
    void piecesThatMustNotOverlapKeepTheirSolutions() {
        int grouped = 0;
        for (int seed = 0; seed < 100; seed++) {
            Model model = pieces(new Random(seed));
            assertEquals(BruteForce.solutions(model), solutions(model, SAT4J), "seed " + seed);
            Options plain = new Options().tune("fastest.pieces", "off");
            if (!Bctsat.compile(model)
                    .size()
                    .equals(Bctsat.compile(model, plain).size())) grouped++;
        }
        assertTrue(grouped > 50, grouped + " models had pieces");
    }

    /** Several comparisons of one count, some of them reified, with a variable among the terms or Booleans that exclude each other. */
    private static Model counts(Random random) {
        Model model = new Model();
        List<Variable> x = model.newArray("x", Domain.range(0, 1), 7).variables();
        Variable y = model.newVariable("y", Domain.range(0, 3));
        Variable flag = model.newVariable("flag", Domain.range(0, 1));
        List<Expression> terms = new ArrayList<>();
        for (Variable bit : x) terms.add(random.nextInt(4) == 0 ? bit.eq(0) : bit);
        if (random.nextBoolean()) terms.add(y.times(-1));
        Expression three = Expressions.sum(x.subList(0, 3));
        if (random.nextBoolean()) model.add(random.nextBoolean() ? three.le(1) : three.eq(1));
        Expression count = Expressions.sum(terms);
        for (int i = 1 + random.nextInt(3); i > 0; i--) {
            int bound = random.nextInt(7);
            Expression comparison = List.of(count.le(bound), count.ge(bound), count.eq(bound), count.ne(bound))
                    .get(random.nextInt(4));
            model.add(List.of(comparison, flag.eq(comparison), flag.eq(1).implies(comparison))
                    .get(random.nextInt(3)));
        }
        return model;
    }

    /** Two tables over five columns that all differ, with no spare value or one. */
    private static Model pieces(Random random) {
        Model model = new Model();
        int cells = 5 + random.nextInt(2);
        List<Variable> x = model.newArray("x", Domain.range(0, cells - 1), 5).variables();
        for (List<Variable> piece : List.of(x.subList(0, 3), x.subList(3, 5))) {
            Table.Builder rows = Table.builder();
            for (int row = 0; row < 15; row++)
                rows.row(random.ints(piece.size(), 0, cells).toArray());
            model.add(rows.allowed(), piece);
        }
        model.add(Expressions.allDifferent(x));
        return model;
    }

    private static Set<List<Integer>> solutions(Model model, Options options) {
        Set<List<Integer>> listed = new HashSet<>();
        try (Solver solver = Bctsat.solver(model, options)) {
            solver.forEach(found ->
                    listed.add(model.variables().stream().map(found::value).toList()));
        }
        return listed;
    }
}
