package org.bctsat.internal.format.dimacs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.internal.encode.formula.Assignment;

/** Adds up the weights of the soft clauses that a model violates, and turns that into the objective's value. */
final class SoftClauses {
    private static final Pattern OBJECTIVE = Pattern.compile("objective (-?\\d{1,19}) (plus|minus) cost");

    private record Soft(IntList literals, long weight) {}

    private final List<Soft> clauses = new ArrayList<>();
    private BigInteger offset = BigInteger.ZERO;
    private boolean subtracts;

    /** Takes the text after the "c". */
    void comment(String text) {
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
}
