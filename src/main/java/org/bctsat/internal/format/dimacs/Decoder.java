package org.bctsat.internal.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.io.Reader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Expression;
import org.bctsat.model.Objective;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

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

    private record Soft(IntList literals, long weight) {}

    private static final Pattern OBJECTIVE = Pattern.compile("objective (-?\\d{1,19}) (plus|minus) cost");
    private static final Pattern DIVISOR = Pattern.compile("objective divided by 1(0{1,18})");
    private final String cnf;
    private final String answer;
    private final List<Soft> softClauses = new ArrayList<>();
    private BigInteger offset = BigInteger.ZERO;
    private boolean subtracts;
    private int decimals;

    /** What is left of the hard clauses once the Booleans that the solver has stated are put in. */
    private final StoredFormula open = new StoredFormula(0);

    private long hardClauses;

    /** The first hard clause that the stated Booleans make false, counted from 1; or 0. */
    private long firstViolated;

    /** A Boolean that some clause has and the answer leaves out, or 0. */
    private int leftOut;

    private Decoder(String cnf, String answer) {
        this.cnf = cnf;
        this.answer = answer;
    }

    /** A model is checked against every hard clause first. The SAT solver finds values for the Booleans that it leaves out. */
    public static Decoded decode(
            Source cnf, Source answer, ReadingRules rules, Function<Formula, Optional<Assignment>> solver) {
        return cnf.readText(in -> new Decoder(cnf.name(), answer.name()).decode(in, answer, rules, solver));
    }

    private Decoded decode(Reader in, Source output, ReadingRules rules, Function<Formula, Optional<Assignment>> solver)
            throws IOException {
        ValueMapReader comments = new ValueMapReader(cnf, rules.limits());
        DimacsReader dimacs = new DimacsReader(cnf, in, (text, place) -> {
            comments.comment(text, place);
            noteObjective(text);
        });
        ValueMap values = comments.finish();
        SatAnswer said = SatAnswer.read(output, dimacs.variables(), dimacs.isWeighted());
        if (said.verdict() == SatAnswer.Verdict.UNSATISFIABLE) {
            dimacs.readClauses((clause, weight) -> {});
            return new Decoded(Optional.empty(), OptionalLong.empty(), false);
        }
        Assignment given = modelOf(said);
        dimacs.readClauses((clause, weight) -> add(clause, weight, given, said.stated()));
        Assignment model = complete(given, said, solver);
        Optional<Solution> solution = Optional.of(solution(values, model));
        if (!dimacs.isWeighted()) return new Decoded(solution, OptionalLong.empty(), false);

        BigInteger cost = BigInteger.ZERO;
        for (Soft soft : softClauses) {
            if (soft.literals.intStream().noneMatch(model::satisfies)) cost = cost.add(BigInteger.valueOf(soft.weight));
        }
        BigInteger value = subtracts ? offset.subtract(cost) : offset.add(cost);
        if (value.bitLength() >= Long.SIZE)
            throw new InputException(cnf, "the objective is beyond the 64-bit integers");
        values.model().optimise(new Objective(Expression.of(value.longValue()), subtracts, decimals));
        return new Decoded(solution, OptionalLong.of(value.longValue()), isOptimal(said, cost, rules.warnings()));
    }

    private void noteObjective(String comment) {
        Matcher divisor = DIVISOR.matcher(comment);
        if (divisor.matches()) decimals = divisor.group(1).length();
        Matcher objective = OBJECTIVE.matcher(comment);
        if (!objective.matches()) return;
        offset = new BigInteger(objective.group(1));
        subtracts = objective.group(2).equals("minus");
    }

    private Assignment modelOf(SatAnswer said) {
        if (said.verdict() == SatAnswer.Verdict.MISSING)
            throw new InputException(answer, "holds no answer: no line says SATISFIABLE or UNSATISFIABLE");
        if (said.verdict() == SatAnswer.Verdict.UNKNOWN)
            throw new LimitException(LimitException.Limit.EXTERNAL_SOLVER, answer + ": the solver gave up");
        if (said.model() == null) throw new InputException(answer, "says SATISFIABLE, but holds no model");
        return said.model();
    }

    private void add(IntArrayList clause, long weight, Assignment given, BitSet stated) {
        if (weight != DimacsReader.HARD) softClauses.add(new Soft(clause.clone(), weight));
        boolean satisfied = false;
        int unstated = 0;
        int[] literals = clause.elements();
        for (int i = 0; i < clause.size(); i++) {
            if (stated.get(Math.abs(literals[i]))) satisfied |= given.satisfies(literals[i]);
            else literals[unstated++] = literals[i];
        }
        if (leftOut == 0 && unstated > 0) leftOut = Math.abs(literals[0]);
        if (weight != DimacsReader.HARD) return;
        hardClauses++;
        if (!satisfied && unstated > 0) open.addClause(literals, unstated);
        else if (!satisfied && firstViolated == 0) firstViolated = hardClauses;
    }

    /** The model, with values for the other Booleans that satisfy all hard clauses. */
    private Assignment complete(Assignment given, SatAnswer said, Function<Formula, Optional<Assignment>> solver) {
        if (said.isInBits() && leftOut != 0)
            throw new InputException(answer, "the model is cut off: it ends before Boolean " + leftOut);
        String wrong = answer + ": the model is wrong, or for another CNF: ";
        if (firstViolated != 0) throw new SolverException(wrong + "it violates clause " + firstViolated + " of " + cnf);
        if (open.size().clauses() == 0) return given;
        Assignment rest = solver.apply(open).orElse(null);
        if (rest == null)
            throw new SolverException(wrong + "no values of the Booleans that it leaves out satisfy " + cnf);
        BitSet trueVariables = (BitSet) rest.trueVariables().clone();
        trueVariables.andNot(said.stated());
        trueVariables.or(given.trueVariables());
        return new Assignment(trueVariables);
    }

    /** Whether the model is the very one that the solver calls optimal. */
    private boolean isOptimal(SatAnswer said, BigInteger cost, Consumer<String> warnings) {
        if (said.verdict() != SatAnswer.Verdict.OPTIMUM) return false;
        if (leftOut == 0 && (said.cost() == null || said.cost().equals(cost))) return true;
        String doubt = leftOut != 0
                ? "has no value for Boolean " + leftOut
                : "costs " + cost + ", but the last 'o' line says " + said.cost();
        warnings.accept(answer + ": the model " + doubt + ", so it is not known to be optimal");
        return false;
    }

    private Solution solution(ValueMap map, Assignment model) {
        int[] values = new int[map.model().variables().size()];
        for (Variable variable : map.model().variables()) {
            Meaning meaning = map.meaningUnder(model, variable).orElse(null);
            if (meaning == null)
                throw new InputException(cnf, "the value map is damaged: it gives " + variable + " no value");
            values[variable.index()] = meaning.values().low(0);
        }
        return new Solution(map.model(), values);
    }
}
