package org.bctsat.internal.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.model.Expression;
import org.bctsat.model.Objective;

/** Adds up the weights of the soft clauses that a model violates, and turns that into the objective's value. */
final class SoftClauses {
    private static final Pattern OBJECTIVE = Pattern.compile("objective (-?\\d{1,19}) (plus|minus) cost");
    private static final Pattern DIVISOR = Pattern.compile("objective divided by 1(0{1,18})");

    private record Soft(IntList literals, long weight) {}

    private final List<Soft> clauses = new ArrayList<>();
    private BigInteger offset = BigInteger.ZERO;
    private boolean subtracts;
    private int decimals;

    /** Takes the text after the "c". */
    void comment(String text) {
        Matcher divisor = DIVISOR.matcher(text);
        if (divisor.matches()) decimals = divisor.group(1).length();
        Matcher objective = OBJECTIVE.matcher(text);
        if (!objective.matches()) return;
        offset = new BigInteger(objective.group(1));
        subtracts = objective.group(2).equals("minus");
    }

    void add(IntList clause, long weight) {
        clauses.add(new Soft(new IntArrayList(clause), weight));
    }

    /** The weight of the violated clauses. */
    BigInteger cost(Assignment model) {
        return clauses.stream()
                .filter(clause -> clause.literals.intStream().noneMatch(model::satisfies))
                .map(clause -> BigInteger.valueOf(clause.weight))
                .reduce(BigInteger.ZERO, BigInteger::add);
    }

    BigInteger objective(BigInteger cost) {
        return subtracts ? offset.subtract(cost) : offset.add(cost);
    }

    /** An objective that has this value everywhere. */
    Objective fixedAt(long value) {
        return new Objective(Expression.of(value), subtracts, decimals);
    }
}
