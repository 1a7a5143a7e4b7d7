package org.bctsat.internal.format.answer;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.bctsat.error.LimitException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Variable;

/**
 * One solution in an answer.
 *
 * @param values as text, since they need not be in the domains
 * @param costs each place where the answer says what it costs
 */
public record Claim(int line, Map<Variable, String> values, List<StatedCost> costs) {
    /** A number for each objective, or for the first few. */
    public record StatedCost(int line, List<BigDecimal> numbers) {
        private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d,]{0,40}(?:\\.\\d{1,40})?");

        /** The numbers that the text begins with. Solvers follow them with times and other remarks. */
        public static StatedCost parse(int line, String text) {
            Stream<String> words = Stream.of(StringUtils.split(text)).takeWhile(NUMBER.asMatchPredicate());
            return new StatedCost(
                    line,
                    words.map(word -> new BigDecimal(word.replace(",", ""))).toList());
        }

        public Optional<BigDecimal> first() {
            return numbers.stream().findFirst();
        }
    }

    /** While it is being read. */
    public void give(Variable variable, String value, Place place) {
        String earlier = values.put(variable, value);
        if (earlier != null && !earlier.equals(value)) throw place.error(variable + " is given two values");
    }

    public Claim with(StatedCost cost) {
        return new Claim(
                line, values, Stream.concat(costs.stream(), Stream.of(cost)).toList());
    }

    /** Those of the values that are in their domains. */
    public Map<Variable, Integer> validValues() {
        Map<Variable, Integer> valid = new LinkedHashMap<>();
        values.forEach((variable, text) -> variable.valueOf(text).ifPresent(value -> valid.put(variable, value)));
        return valid;
    }

    /** The first thing that is wrong with it, as the end of a sentence. A variable that nothing mentions needs no value. */
    public Optional<String> fault(Model model) {
        Map<Variable, Integer> valid = validValues();
        for (Map.Entry<Variable, String> given : values.entrySet()) {
            if (!valid.containsKey(given.getKey()))
                return Optional.of(
                        "gives " + given.getKey() + " the value " + given.getValue() + ", which is not in its domain");
        }
        ToIntFunction<Variable> value = variable -> requireNonNull(valid.get(variable));
        for (Constraint constraint : model.constraints()) {
            Interrupts.check();
            Optional<String> gap = gap(constraint.scope(), constraint.name());
            if (gap.isPresent()) return gap;
            if (!constraint.isSatisfiedBy(value))
                return Optional.of(
                        "violates the " + constraint.describe(variable -> variable + "=" + values.get(variable)));
        }
        for (int level = 0; level < model.objectives().size(); level++) {
            Expression objective = model.objectives().get(level).expression();
            Optional<String> gap = gap(objective.variables(), "objective");
            if (gap.isPresent()) return gap;
            OptionalLong cost = objective.evaluate(value);
            if (cost.isEmpty()) return Optional.of("gives the objective no value");
            BigDecimal amount = model.objectives().get(level).amount(cost.getAsLong());
            for (StatedCost stated : costs) {
                if (level < stated.numbers.size() && stated.numbers.get(level).compareTo(amount) != 0)
                    return Optional.of("has the cost " + amount.toPlainString()
                            + (level == 0 ? "" : " in objective " + (level + 1)) + ", but line " + stated.line
                            + " says " + stated.numbers.get(level).toPlainString());
            }
        }
        return Optional.empty();
    }

    /** A value beyond an open domain may be right, but cannot be checked. */
    public void requireCheckable(Model model) {
        for (OpenDomain open : model.openDomains()) {
            String text = values.getOrDefault(open.variable(), "");
            if (text.matches("-?\\d+") && open.variable().valueOf(text).isEmpty())
                throw new LimitException(
                        LimitException.Limit.RANGE,
                        "the value " + text + " of " + open.name() + " is beyond those that can be checked");
        }
    }

    private Optional<String> gap(List<Variable> needed, String user) {
        for (Variable variable : needed) {
            if (!values.containsKey(variable))
                return Optional.of("has no value for " + variable + ", which the " + user + " needs");
        }
        return Optional.empty();
    }
}
