package org.bctsat.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;

/** A small random CNF, with repeated literals, tautologies and now and then a long or empty clause. */
public record RandomCnf(int variables, List<int[]> clauses, int[] inputs) {
    public static RandomCnf of(long seed, int mostVariables) {
        RandomModels random = new RandomModels(seed);
        int variables = random.between(2, mostVariables);
        List<int[]> clauses = new ArrayList<>();
        for (int i = random.between(variables, 3 * variables); i > 0; i--) {
            int length = random.between(0, 14) > 0 ? random.between(2, 4) : random.between(0, 9);
            clauses.add(IntStream.generate(() -> random.between(1, variables) * (2 * random.between(0, 1) - 1))
                    .limit(length)
                    .toArray());
        }
        if (variables > 2 && random.between(0, 5) == 0) {
            // Chance rarely hides a conflict from unit propagation, so here one is planted on the last two variables.
            int guard = random.between(1, variables - 2);
            for (int a : List.of(variables, -variables)) {
                for (int b : List.of(variables - 1, 1 - variables)) clauses.add(new int[] {guard, a, b});
            }
        }
        return new RandomCnf(
                variables,
                clauses,
                IntStream.rangeClosed(1, random.between(0, variables)).toArray());
    }

    public <T extends ClauseSink> T into(T sink) {
        for (int i = 0; i < variables; i++) sink.newVariable();
        clauses.forEach(sink::addClause);
        return sink;
    }

    public NaiveChecker naive() {
        return new NaiveChecker(
                into(new RecordedCnf()), IntStream.of(inputs).boxed().collect(Collectors.toSet()));
    }
}
