package org.bctsat.cli;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Reads assumptions such as {@code x[2]=1}, {@code y!=2,5..7} or {@code z<=3}. */
final class Assumptions {
    private static final Pattern ASSUMPTION = Pattern.compile("\\s*(.+?)\\s*(==|!=|<=|>=|[=≠≤≥<>])\\s*(.+?)\\s*");

    private Assumptions() {}

    static Assumption parse(String text, Model model) {
        Matcher parts = ASSUMPTION.matcher(text);
        if (!parts.matches()) throw refusal(text, "expected a variable, a sign and a value, as in x=1 or y!=2");
        String name = parts.group(1);
        Variable variable = model.variable(name).orElseThrow(() -> refusal(text, unknown(name, model)));
        Domain values;
        try {
            values = Domain.parse(parts.group(3).replace(" ", ""));
        } catch (IllegalArgumentException e) {
            throw refusal(text, String.valueOf(e.getMessage()));
        }
        return variable.isIn(
                switch (parts.group(2)) {
                    case "=", "==" -> known(values, variable, text);
                    case "!=", "≠" -> known(values, variable, text).complement();
                    case "<=", "≤" -> Domain.range(Integer.MIN_VALUE, bound(values, text));
                    case ">=", "≥" -> Domain.range(bound(values, text), Integer.MAX_VALUE);
                    case "<" ->
                        Domain.range(bound(values, text), Integer.MAX_VALUE).complement();
                    default ->
                        Domain.range(Integer.MIN_VALUE, bound(values, text)).complement();
                });
    }

    private static String unknown(String name, Model model) {
        Optional<Variable> cell = model.declaration(name).stream()
                .flatMap(array -> array.variables().stream())
                .findFirst();
        return cell.map(first -> name + " is an array; name one cell, such as " + first)
                .orElse("there is no variable " + name);
    }

    /** A value outside the domain is nearly always a slip, and would otherwise pass as a conflict or as nothing. */
    private static Domain known(Domain values, Variable variable, String text) {
        Domain outside = values.intersection(variable.domain().complement());
        if (!outside.isEmpty())
            throw refusal(
                    text, outside.low(0) + " is not a value of " + variable + ", whose domain is " + variable.domain());
        return values;
    }

    private static int bound(Domain values, String text) {
        if (values.size() != 1) throw refusal(text, "a comparison takes one value");
        return values.low(0);
    }

    private static UsageException refusal(String text, String cause) {
        return new UsageException("--assume '" + text + "': " + cause);
    }
}
