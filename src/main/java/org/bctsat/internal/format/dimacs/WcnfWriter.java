package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.Objects;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.linear.Cost;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.model.Objective;

/** Writes a formula and its cost in the format of the MaxSAT Evaluations since 2022: "h" before a hard clause, a weight before a soft one. */
public final class WcnfWriter {
    private WcnfWriter() {}

    /** The stream is flushed and left open. */
    public static void write(Formula formula, ValueMap values, String encoding, OutputStream out) throws IOException {
        Cost cost = Objects.requireNonNullElse(values.cost(), Cost.NONE);
        boolean maximises = values.model().objective().map(Objective::maximises).orElse(false);
        boolean partial = cost.defined() != Gates.TRUE;
        long clauses = formula.size().clauses()
                + (partial ? 1 : 0)
                + cost.terms().stream().mapToLong(term -> term.size() - 1).sum();
        Writer text = DimacsWriter.text(out);
        ValueMapWriter.write(values, encoding, text);
        text.write("c objective " + (maximises ? -cost.offset() + " minus" : cost.offset() + " plus") + " cost\n");
        int decimals = values.model().objective().map(Objective::decimals).orElse(0);
        if (decimals > 0) text.write("c objective divided by 1" + "0".repeat(decimals) + "\n");
        text.write("c wcnf " + formula.size().variables() + " " + clauses + "\n");
        DimacsWriter.writeHardClauses(formula, text, out);
        if (partial) text.write("h " + cost.defined() + " 0\n");
        for (Unary term : cost.terms()) {
            for (int i = 1; i < term.size(); i++)
                text.write(term.value(i) - term.value(i - 1) + " " + -term.literal(i) + " 0\n");
        }
        text.flush();
    }
}
