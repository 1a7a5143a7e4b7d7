package org.bctsat;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.AnswerFiles;
import org.bctsat.internal.format.answer.Claim;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * The solutions that some solver gave for a model: its output with XCSP3's {@code v} lines, a bare {@code <instantiation>},
 * JSON, or a CSV or TSV table. They may be wrong or incomplete.
 */
public final class Answer {
    /**
     * What is wrong with the solution that begins at a line.
     *
     * @param cause ends a sentence that begins with "the solution"
     */
    public record Fault(int line, String cause) {}

    private final Model model;
    private final List<Claim> claims;

    private Answer(Model model, Source source, ModelReader settings) {
        this.model = model.copy();
        claims = AnswerFiles.read(source, model, settings.rules());
    }

    /** Throws {@link InputException} if the file holds no solution, or names a variable that the model lacks. */
    public static Answer read(Model model, Path file) {
        return new Answer(model, Source.of(file), new ModelReader());
    }

    /** The same with a reader's limits, charset and warnings. The name is for messages, and the stream is left open. */
    public static Answer read(Model model, InputStream in, String name, ModelReader settings) {
        return new Answer(model, Source.of(name, in), settings);
    }

    /** How many solutions it gives, which is at least one. */
    public int size() {
        return claims.size();
    }

    /** Checks each solution against the domains and constraints, and any cost stated for it against the objectives. */
    public Optional<Fault> firstFault() {
        for (Claim claim : claims) claim.requireCheckable(model);
        try {
            return claims.stream()
                    .flatMap(claim -> claim.fault(model).map(cause -> new Fault(claim.line(), cause)).stream())
                    .findFirst();
        } catch (ArithmeticException overflow) {
            throw new LimitException(LimitException.Limit.RANGE, "checking the solution takes integers beyond 64 bits");
        }
    }

    /** Whether it says what a solution costs. */
    public boolean statesCost() {
        return claims.stream()
                .flatMap(claim -> claim.costs().stream())
                .anyMatch(cost -> !cost.numbers().isEmpty());
    }

    /** The last solution, unchecked. A variable without a valid value there takes the lowest of its domain. */
    public Solution last() {
        int[] values = new int[model.variables().size()];
        for (Variable variable : model.variables()) {
            if (!variable.domain().isEmpty())
                values[variable.index()] = variable.domain().low(0);
        }
        lastClaim().validValues().forEach((variable, value) -> values[variable.index()] = value);
        return new Solution(model, values);
    }

    /** The values of the last solution, for {@link Model#startFrom}. The listener is told of each that is not in its domain. */
    public Map<Variable, Integer> asStart(Consumer<String> warnings) {
        Map<Variable, Integer> valid = lastClaim().validValues();
        lastClaim().values().forEach((variable, text) -> {
            if (!valid.containsKey(variable))
                warnings.accept("the start leaves out " + variable + "=" + text + ", which is not in its domain");
        });
        return valid;
    }

    private Claim lastClaim() {
        return claims.get(claims.size() - 1);
    }
}
