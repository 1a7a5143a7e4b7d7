package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.math.BigInteger;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Turns a SAT solver's answer back into values, from the CNF file alone. */
public final class Decoder {
    /**
     * What an answer says.
     *
     * @param solution empty if the answer is "unsatisfiable"
     * @param cost the objective's value, for a solution of WCNF
     * @param optimal whether the solver says so of just these values
     */
    public record Decoded(Optional<Solution> solution, OptionalLong cost, boolean optimal) {}

    private final String cnf;
    private final SatAnswer said;
    private final String answer;
    private final SoftClauses soft;
    /** A Boolean that some clause has and the answer leaves out, or 0. */
    private int leftOut;

    private Decoder(String cnf, SatAnswer said, String answer, SoftClauses soft) {
        this.cnf = cnf;
        this.said = said;
        this.answer = answer;
        this.soft = soft;
    }

    /** A model is checked against every hard clause first. The SAT solver finds values for the Booleans that it leaves out. */
    public static Decoded decode(
            Source cnf, Source answer, ReadingRules rules, Function<Formula, Optional<Assignment>> solver) {
        return cnf.readText(in -> {
            ValueMapReader comments = new ValueMapReader(cnf.name(), rules.limits());
            SoftClauses soft = new SoftClauses();
            DimacsReader dimacs = new DimacsReader(cnf.name(), in, (text, line) -> {
                comments.comment(text, line);
                soft.comment(text);
            });
            dimacs.readHeader();
            ValueMap values = comments.finish();
            SatAnswer said = SatAnswer.read(answer, dimacs.variables(), dimacs.isWeighted());
            Assignment given = modelOf(said, answer.name());
            if (given == null) {
                dimacs.readClauses((clause, weight) -> {});
                return new Decoded(Optional.empty(), OptionalLong.empty(), false);
            }
            Decoder decoder = new Decoder(cnf.name(), said, answer.name(), soft);
            Assignment model = decoder.complete(given, dimacs, solver);
            Optional<Solution> solution = Optional.of(solution(values, model, cnf.name()));
            if (!dimacs.isWeighted()) return new Decoded(solution, OptionalLong.empty(), false);
            BigInteger cost = soft.cost(model);
            if (soft.objective(cost).bitLength() >= Long.SIZE)
                throw new InputException(cnf.name(), "the objective is beyond the 64-bit integers");
            long value = soft.objective(cost).longValueExact();
            values.model().optimise(soft.fixedAt(value));
            return new Decoded(
                    solution,
                    OptionalLong.of(value),
                    said.verdict() == SatAnswer.Verdict.OPTIMUM && decoder.isTheSolvers(cost, rules.warnings()));
        });
    }

    private Assignment complete(Assignment given, DimacsReader dimacs, Function<Formula, Optional<Assignment>> solver)
            throws IOException {
        ResidualFormula residual = new ResidualFormula(given, said.stated());
        dimacs.readClauses((clause, weight) -> {
            if (weight == DimacsReader.HARD) residual.addClause(clause.elements(), clause.size());
            else soft.add(clause, weight);
            for (int i = 0; leftOut == 0 && i < clause.size(); i++) {
                if (!said.stated().get(Math.abs(clause.getInt(i)))) leftOut = Math.abs(clause.getInt(i));
            }
        });
        if (said.isInBits() && leftOut != 0)
            throw new InputException(answer, "the model is cut off: it ends before Boolean " + leftOut);
        String wrong = answer + ": the model is wrong, or for another CNF: ";
        residual.firstViolated().ifPresent(clause -> {
            throw new SolverException(wrong + "it violates clause " + clause + " of " + cnf);
        });
        return residual.complete(solver)
                .orElseThrow(() ->
                        new SolverException(wrong + "no values of the Booleans that it leaves out satisfy " + cnf));
    }

    /** Whether the model is the very one that the solver calls optimal. */
    private boolean isTheSolvers(BigInteger cost, Consumer<String> warnings) {
        String consequence = ", so it is not known to be optimal";
        if (leftOut != 0) {
            warnings.accept(answer + ": the model has no value for Boolean " + leftOut + consequence);
            return false;
        }
        if (said.cost() == null || said.cost().equals(cost)) return true;
        warnings.accept(
                answer + ": the model costs " + cost + ", but the last 'o' line says " + said.cost() + consequence);
        return false;
    }

    private static @Nullable Assignment modelOf(SatAnswer answer, String file) {
        return switch (answer.verdict()) {
            case MISSING ->
                throw new InputException(file, "holds no answer: no line says SATISFIABLE or UNSATISFIABLE");
            case UNKNOWN ->
                throw new LimitException(LimitException.Limit.EXTERNAL_SOLVER, file + ": the solver gave up");
            case UNSATISFIABLE -> null;
            case SATISFIABLE, OPTIMUM -> {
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
