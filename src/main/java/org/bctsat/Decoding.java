package org.bctsat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.format.dimacs.Decoder;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Solution;

/**
 * A SAT or MaxSAT solver's answer as values, worked out from the DIMACS or WCNF file that bctsat wrote.
 *
 * @param solution over a model of the file's variables without constraints; empty if the solver says that there is none
 * @param cost the objective's value, for a solution of WCNF; {@link Solution#amounts} has it with any decimal point
 * @param isOptimal whether the solver says so, and gave all the values itself
 */
public record Decoding(Optional<Solution> solution, OptionalLong cost, boolean isOptimal) {
    /**
     * Checks the solver's model against every hard clause first. Booleans that it leaves out are given values that fit.
     *
     * @throws InputException if either file cannot be understood
     * @throws SolverException if the model is wrong
     * @throws LimitException if the solver gave up without a model
     */
    public static Decoding of(Path cnf, Path answer) {
        return of(Source.of(cnf), Source.of(answer), new ModelReader());
    }

    /** The same with a reader's limits. The names are for messages, and the streams are left open. */
    public static Decoding of(
            InputStream cnf, String cnfName, InputStream answer, String answerName, ModelReader settings) {
        return of(Source.of(cnfName, cnf), Source.of(answerName, answer), settings);
    }

    private static Decoding of(Source cnf, Source answer, ModelReader settings) {
        Decoder.Decoded decoded = Decoder.decode(cnf, answer, settings.rules(), Decoding::solve);
        return new Decoding(decoded.solution(), decoded.cost(), decoded.optimal());
    }

    private static Optional<Assignment> solve(Formula formula) {
        try (Sat4jSolver solver = new Sat4jSolver(formula, OptionalLong.empty(), progress -> {})) {
            return solver.solve(new int[0]);
        }
    }
}
