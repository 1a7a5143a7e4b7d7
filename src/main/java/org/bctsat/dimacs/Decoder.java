package org.bctsat.dimacs;

import java.util.Optional;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.formula.Assignment;
import org.bctsat.formula.ClauseChecker;
import org.bctsat.formula.CountingSink;
import org.bctsat.formula.ValueMap;
import org.bctsat.formula.ValueMap.Meaning;
import org.bctsat.io.InputLimits;
import org.bctsat.io.Source;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Turns a SAT solver's answer back into values, from the CNF file alone. */
public final class Decoder {
    private Decoder() {}

    /** Empty if the answer is "unsatisfiable". A model is checked against every clause first. */
    public static Optional<Solution> decode(Source cnf, Source answer, InputLimits limits) {
        return cnf.readText(in -> {
            ValueMapReader comments = new ValueMapReader(cnf.name(), limits);
            DimacsReader dimacs = new DimacsReader(cnf.name(), in, comments::comment);
            int variables = dimacs.readHeader();
            ValueMap values = comments.finish();
            Assignment model = modelOf(SatAnswer.read(answer, variables), answer.name());
            if (model == null) {
                dimacs.readClauses(new CountingSink());
                return Optional.empty();
            }
            ClauseChecker checker = new ClauseChecker(model);
            dimacs.readClauses(checker);
            checker.firstViolated().ifPresent(clause -> {
                throw new SolverException(
                        answer.name() + ": the model is wrong, or for another CNF: it violates clause " + clause
                                + " of " + cnf.name());
            });
            return Optional.of(solution(values, model, cnf.name()));
        });
    }

    private static @Nullable Assignment modelOf(SatAnswer answer, String file) {
        return switch (answer.verdict()) {
            case MISSING ->
                throw new InputException(file, "holds no answer: no line says SATISFIABLE or UNSATISFIABLE");
            case UNKNOWN ->
                throw new LimitException(LimitException.Limit.EXTERNAL_SOLVER, file + ": the solver gave up");
            case UNSATISFIABLE -> null;
            case SATISFIABLE -> {
                if (answer.model() == null) throw new InputException(file, "says SATISFIABLE, but holds no model");
                yield answer.model();
            }
        };
    }

    private static Solution solution(ValueMap map, Assignment model, String file) {
        int[] values = new int[map.model().variables().size()];
        for (Variable variable : map.model().variables()) {
            Meaning meaning = map.meaningUnder(model, variable)
                    .orElseThrow(() ->
                            new InputException(file, "the value map is damaged: it gives " + variable + " no value"));
            values[variable.index()] = meaning.values().low(0);
        }
        return new Solution(map.model(), values);
    }
}
