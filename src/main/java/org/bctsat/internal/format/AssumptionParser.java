package org.bctsat.internal.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Operator;
import org.bctsat.model.Variable;

/** Reads assumptions such as {@code x[2]=1}, {@code y!=2,5..7}, {@code z<=3} or {@code roof colour=dark red,grey}. */
public final class AssumptionParser {
    /** A symbol of a list, quoted as {@link Variable#text(Domain)} does. */
    private static final Pattern MEMBER = Pattern.compile("\\s*+(?:\"((?:[^\"]++|\"\")*+)\"\\s*+|([^,]*+))(,|\\z)");

    private static final int LONGEST_LISTING = 200;

    /** One way to cut the text at a sign. Names and symbols may hold signs themselves. */
    private record Reading(String name, Operator operator, String values) {}

    private static final int LONGEST_SIGN = 2;

    private AssumptionParser() {}

    /** For names and values that need no quoting. Throws {@link IllegalArgumentException} with the cause. */
    public static Assumption oneOf(String name, List<String> values, Model model) {
        Variable variable = VariableNames.variable(name, model)
                .orElseThrow(() -> new IllegalArgumentException(unknown(name, model)));
        return variable.isIn(Domain.of(values.stream()
                .mapToInt(value -> variable.valueOf(value).orElseThrow(() -> notInDomain("'" + value + "'", variable)))
                .toArray()));
    }

    /** Throws {@link IllegalArgumentException} with the cause. */
    public static Assumption read(String text, Model model) {
        List<Reading> readings = readings(text);
        if (readings.isEmpty())
            throw new IllegalArgumentException("expected a variable, a sign and a value, as in x=1 or y!=2");
        List<IllegalArgumentException> faults = new ArrayList<>();
        for (Reading reading : readings) {
            Optional<Variable> variable = VariableNames.variable(reading.name(), model);
            try {
                if (variable.isPresent()) return variable.get().isIn(values(reading, variable.get()));
            } catch (IllegalArgumentException e) {
                faults.add(e);
            }
        }
        throw faults.isEmpty()
                ? new IllegalArgumentException(unknown(readings.get(0).name(), model))
                : faults.get(0);
    }

    private static List<Reading> readings(String text) {
        List<Reading> readings = new ArrayList<>();
        for (int at = 1; at < text.length(); at++) {
            for (int end = Math.min(at + LONGEST_SIGN, text.length()); end > at; end--) {
                Operator operator = Operator.ofSign(text.substring(at, end)).orElse(null);
                String values = text.substring(end).strip();
                if (operator != null && !values.isEmpty())
                    readings.add(new Reading(text.substring(0, at).strip(), operator, values));
            }
        }
        return readings;
    }

    private static String unknown(String name, Model model) {
        Optional<Variable> cell = model.declaration(name).stream()
                .flatMap(array -> array.variables().stream())
                .findFirst();
        return cell.map(first -> name + " is an array; name one cell, such as " + first)
                .orElse("there is no variable " + name);
    }

    private static Domain values(Reading reading, Variable variable) {
        boolean symbolic = variable.symbols().isPresent();
        Operator operator = reading.operator();
        if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
            Domain named = symbolic ? symbols(reading.values(), variable) : integers(reading.values(), variable);
            return operator == Operator.EQUAL ? named : named.complement();
        }
        if (symbolic) throw new IllegalArgumentException("the values of " + variable + " are text, and have no order");
        Domain bound = Domain.parse(reading.values().replace(" ", ""));
        if (bound.size() != 1) throw new IllegalArgumentException("a comparison takes one value");
        return operator.than(bound.low(0));
    }

    private static Domain integers(String text, Variable variable) {
        Domain values = Domain.parse(text.replace(" ", ""));
        Domain outside = values.without(variable.domain());
        if (!outside.isEmpty()) throw notInDomain(Integer.toString(outside.low(0)), variable);
        return values;
    }

    private static Domain symbols(String text, Variable variable) {
        OptionalInt whole = variable.valueOf(text);
        if (whole.isPresent()) return Domain.of(whole.getAsInt());
        Domain.Builder values = Domain.builder();
        Matcher member = MEMBER.matcher(text);
        for (boolean more = true; more && member.find(); more = !member.group(3).isEmpty()) {
            String symbol = member.group(1) == null
                    ? member.group(2).strip()
                    : member.group(1).replace("\"\"", "\"");
            int code = variable.valueOf(symbol).orElseThrow(() -> notInDomain("'" + symbol + "'", variable));
            values.add(code, code);
        }
        return values.build();
    }

    /** A value outside the domain is nearly always a slip, and would otherwise pass as a conflict or as nothing. */
    private static IllegalArgumentException notInDomain(String value, Variable variable) {
        String domain = variable.text(variable.domain());
        return new IllegalArgumentException(value + " is not a value of " + variable + ", whose domain is "
                + (domain.length() > LONGEST_LISTING ? domain.substring(0, LONGEST_LISTING) + "..." : domain));
    }
}
