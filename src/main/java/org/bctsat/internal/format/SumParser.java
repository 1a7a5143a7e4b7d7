package org.bctsat.internal.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;

/**
 * Reads a weighted sum of variables, such as {@code price + 2*weight - x[0][]}. The name of a spreadsheet's column may hold
 * any character, so a sign parts two terms only where no longer name fits.
 */
public final class SumParser {
    private static final Place PLACE = new Place("objective");
    private static final Pattern FACTOR = Pattern.compile("\\s*+([-+]?)\\s*+(?:(\\d{1,15})\\s*+\\*)?");
    private static final Pattern SLICE = Pattern.compile("([^\\[\\]]++)(?:\\[[\\d.]*+])++");
    /** Exactly three digits after a comma may as well be thousands, unless only a 0 comes before it. */
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?![1-9]\\d{0,2},\\d{3}$)\\d{1,17}(?:[.,]\\d{1,17})?");

    /** So many digits stay within the integers of an expression. */
    private static final int MOST_DIGITS = 17;

    private record Term(long factor, Variable variable) {}

    private final Model model;

    public SumParser(Model model) {
        this.model = model;
    }

    /** If a column holds decimals such as 12.50, the objective has as many as the longest. */
    public Objective parse(String text, boolean maximises) {
        List<Term> terms = terms(text);
        int places = terms.stream()
                .flatMap(term -> decimals(term.variable).stream())
                .mapToInt(BigDecimal::scale)
                .max()
                .orElse(0);
        long unit = BigDecimal.ONE.movePointRight(places).longValueExact();

        List<Expression> products = terms.stream()
                .map(term -> number(term.variable, unit).times(term.factor))
                .toList();
        return new Objective(products.size() == 1 ? products.get(0) : Expressions.sum(products), maximises, places);
    }

    private List<Term> terms(String text) {
        List<Term> terms = new ArrayList<>();
        variables(text.strip()).forEach(variable -> terms.add(new Term(1, variable)));
        if (!terms.isEmpty()) return terms;
        Matcher factor = FACTOR.matcher(text);
        int at = 0;
        do {
            if (!factor.region(at, text.length()).lookingAt()) throw new AssertionError("all its parts are optional");
            long weight = Long.parseLong(factor.group(1) + Objects.requireNonNullElse(factor.group(2), "1"));
            int start = factor.end();
            at = text.length();
            while (variables(text.substring(start, at).strip()).isEmpty()) {
                int sign = Math.max(text.lastIndexOf('+', at - 1), text.lastIndexOf('-', at - 1));
                if (sign <= start)
                    throw PLACE.error(Place.quote(text.substring(start, at).strip())
                            + " is not a variable; give a sum such as price+2*weight or x[]");
                at = sign;
            }
            variables(text.substring(start, at).strip()).forEach(variable -> terms.add(new Term(weight, variable)));
        } while (at < text.length());
        return terms;
    }

    /** Those of a name, a whole array or a slice. Empty if it is none of these. */
    private List<Variable> variables(String name) {
        Matcher slice = SLICE.matcher(name);
        boolean isKnown =
                model.declaration(slice.matches() ? slice.group(1) : name).isPresent()
                        || VariableNames.variable(name, model).isPresent();
        return isKnown ? VariableNames.variables(name, model, PLACE) : List.of();
    }

    /** The number that each symbol spells. Empty for an integer variable. */
    private List<BigDecimal> decimals(Variable variable) {
        if (variable.symbols().isEmpty()) return List.of();
        return variable.domain()
                .values()
                .mapToObj(code -> decimal(variable, code))
                .toList();
    }

    private BigDecimal decimal(Variable variable, int code) {
        String text = variable.text(code);
        if (!DECIMAL.matcher(text).matches())
            throw PLACE.error(variable + " has the value " + Place.quote(text) + ", which is not a plain number");
        return new BigDecimal(text.replace(',', '.'));
    }

    private Expression number(Variable variable, long unit) {
        Domain codes = variable.domain();
        if (variable.symbols().isEmpty() || codes.isEmpty()) return variable.times(unit);
        List<Expression> numbers = IntStream.rangeClosed(codes.low(0), codes.high(codes.intervals() - 1))
                .mapToObj(code -> decimal(variable, codes.contains(code) ? code : codes.low(0)))
                .map(number -> {
                    BigDecimal scaled = number.multiply(BigDecimal.valueOf(unit));
                    if (scaled.precision() - scaled.scale() > MOST_DIGITS)
                        throw PLACE.error(variable + " has the value " + number + ", which times " + unit
                                + " is too large; round the decimals");
                    return Expression.of(scaled.longValueExact());
                })
                .toList();
        return Expressions.element(numbers, variable.plus(-codes.low(0)));
    }
}
