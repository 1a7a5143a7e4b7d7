package org.bctsat.testing;

import static org.bctsat.cnf.Strength.DOMAIN_CONSISTENCY;
import static org.bctsat.cnf.Strength.NEGATIVE_REFUTATION_COMPLETENESS;
import static org.bctsat.cnf.Strength.PROPAGATION_COMPLETENESS;
import static org.bctsat.cnf.Strength.UNIT_REFUTATION_COMPLETENESS;
import static org.bctsat.cnf.Strength.WEAK_CONSISTENCY;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Domain;

/** The six levels straight from their definitions, over all 3^n partial assignments. */
public record NaiveChecker(RecordedCnf cnf, Set<Integer> inputs) {
    public boolean holds(Strength level) {
        List<Domain> choices = new ArrayList<>();
        for (int variable = 1; variable <= cnf.size().variables(); variable++) {
            boolean mayBeOpen = level != WEAK_CONSISTENCY || !inputs.contains(variable);
            choices.add(Domain.of(IntStream.of(variable, -variable, 0)
                    .filter(literal -> literal == 0 ? mayBeOpen : mayAssume(level, literal))
                    .toArray()));
        }
        return BruteForce.tuples(choices).stream()
                .map(tuple -> tuple.stream().filter(literal -> literal != 0).toList())
                .noneMatch(assumed -> failsUnder(level, assumed));
    }

    /** Whether this is a counterexample, with 0 for no kept literal. */
    public boolean isCounterexample(Strength level, List<Integer> assumed, int kept) {
        Set<Integer> known = cnf.propagate(assumed).orElse(null);
        return known != null
                && assumed.stream().allMatch(literal -> mayAssume(level, literal))
                && overlooks(level, assumed, known, kept);
    }

    private boolean overlooks(Strength level, List<Integer> assumed, Set<Integer> known, int kept) {
        if (kept != 0)
            return prunes(level)
                    && mayAssume(level, kept)
                    && !known.contains(-kept)
                    && !cnf.isSatisfiable(RecordedCnf.with(assumed, kept));
        return !cnf.isSatisfiable(assumed) && (level != WEAK_CONSISTENCY || setsEveryInput(known));
    }

    /** An input that is in no clause cannot matter, so a witness need not set it. */
    private boolean setsEveryInput(Set<Integer> known) {
        return inputs.stream()
                .filter(input ->
                        cnf.clauses().stream().anyMatch(clause -> clause.contains(input) || clause.contains(-input)))
                .allMatch(input -> known.contains(input) || known.contains(-input));
    }

    private boolean failsUnder(Strength level, List<Integer> assumed) {
        int highest = prunes(level) ? (int) cnf.size().variables() : 0;
        Set<Integer> known = cnf.propagate(assumed).orElse(null);
        return known != null
                && IntStream.rangeClosed(-highest, highest).anyMatch(kept -> overlooks(level, assumed, known, kept));
    }

    private boolean mayAssume(Strength level, int literal) {
        return inputs.contains(Math.abs(literal))
                || level == UNIT_REFUTATION_COMPLETENESS
                || level == PROPAGATION_COMPLETENESS
                || (level == NEGATIVE_REFUTATION_COMPLETENESS && literal < 0);
    }

    private static boolean prunes(Strength level) {
        return level == DOMAIN_CONSISTENCY || level == PROPAGATION_COMPLETENESS;
    }
}
