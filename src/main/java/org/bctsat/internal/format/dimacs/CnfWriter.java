package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Product;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.encode.linear.Cost;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;

/**
 * Writes a formula as a whole file, with the comments that let it be decoded on its own. Users keep these files: see
 * docs/dimacs.md. Streams are flushed and left open.
 */
public record CnfWriter(Formula formula, ValueMap values, String encoding) {
    /** A formula, and then a unit clause for each of some literals. Their Booleans may be new. */
    private record WithUnits(Formula whole, int[] units) implements Formula {
        @Override
        public CnfSize size() {
            return whole.size().plus(new CnfSize(newVariables(), units.length, units.length));
        }

        @Override
        public void emit(ClauseSink sink) {
            whole.emit(sink);
            for (int i = newVariables(); i > 0; i--) sink.newVariable();
            for (int literal : units) sink.addClause(literal);
        }

        private int newVariables() {
            int highest = IntStream.of(units).map(Math::abs).max().orElse(0);
            return Math.toIntExact(Math.max(0, highest - whole.size().variables()));
        }
    }

    static final int FORMAT = 1;

    /** DIMACS with the comments for a projected model counter. */
    public void writeDimacs(Set<Variable> projection, OutputStream out) throws IOException {
        Writer text = begin(out);
        writeFactor(projection, text);
        int[] shown = values.booleans(projection);
        Formula written = formula;
        // d4 takes an empty list for all Booleans, so a new Boolean that is always true is shown instead.
        if (shown.length == 0 && formula.size().variables() > 0) {
            shown = new int[] {Math.toIntExact(formula.size().variables() + 1)};
            written = new WithUnits(formula, shown);
        }
        DimacsWriter.writeHeader(written, text);
        // Counters want to know the number of variables first.
        Comments.write(joined("p show", shown) + " 0", text);
        DimacsWriter.writeClauses(written, text, out);
    }

    /** The same, with a unit clause at the end for each literal of a cube. */
    public void writeCube(int[] cube, Set<Variable> projection, OutputStream out) throws IOException {
        new CnfWriter(new WithUnits(formula, cube), values, encoding).writeDimacs(projection, out);
    }

    /** DIMACS with these comments in place of those for a model counter. */
    public void writeForChecker(List<String> comments, OutputStream out) throws IOException {
        begin(out).flush();
        DimacsWriter.write(comments, formula, out);
    }

    /** The clauses once, and then an "a" line for each cube. */
    public void writeIcnf(List<int[]> cubes, OutputStream out) throws IOException {
        Writer text = begin(out);
        text.write("c size " + formula.size().variables() + " " + formula.size().clauses() + "\np inccnf\n");
        DimacsWriter.writeClauses(formula, text, out);
        for (int[] cube : cubes) text.write(joined("a", cube) + " 0\n");
        text.flush();
    }

    /** The format of the MaxSAT Evaluations since 2022: "h" before a hard clause, and a weight before a soft one. */
    public void writeWcnf(OutputStream out) throws IOException {
        Cost cost = Objects.requireNonNullElse(values.cost(), Cost.NONE);
        Objective goal = values.model().objective().orElse(new Objective(Expression.of(0), false));
        boolean partial = cost.defined() != Gates.TRUE;
        long soft = cost.terms().stream().mapToLong(term -> term.size() - 1).sum();
        Writer text = begin(out);
        text.write(
                "c objective " + (goal.maximises() ? -cost.offset() + " minus" : cost.offset() + " plus") + " cost\n");
        if (goal.decimals() > 0) text.write("c objective divided by 1" + "0".repeat(goal.decimals()) + "\n");
        CnfSize hard = formula.size();
        text.write("c wcnf " + hard.variables() + " " + (hard.clauses() + (partial ? 1 : 0) + soft) + "\n");
        DimacsWriter.writeClauses(formula, 'h', text, out);
        if (partial) text.write("h " + cost.defined() + " 0\n");
        for (Unary term : cost.terms()) {
            for (int i = 1; i < term.size(); i++)
                text.write(term.value(i) - term.value(i - 1) + " " + -term.literal(i) + " 0\n");
        }
        text.flush();
    }

    /** Writes the value map. */
    private Writer begin(OutputStream stream) throws IOException {
        Writer out = DimacsWriter.text(stream);
        out.write("c bctsat format " + FORMAT + "\nc encoding " + encoding + "\n");
        for (VariableArray array : values.model().declarations()) {
            if (array.shape().length > 0) Comments.write(joined("array " + word(array.name()), array.shape()), out);
            for (Variable variable : array.variables()) {
                Interrupts.check();
                String name = word(variable.name()) + " ";
                for (Meaning meaning : values.of(variable))
                    Comments.write(joined("value " + name + text(meaning.values(), variable), meaning.literals()), out);
                ValueMap.Digits digits = values.digits().get(variable);
                if (digits == null) continue;
                String start = "digits " + name + text(digits.values(), variable);
                Comments.write(
                        joined(
                                start + " " + digits.number().offset(),
                                digits.number().bits()),
                        out);
            }
        }
        return out;
    }

    /** What a counter's result must be multiplied by, for the values that share their Booleans. */
    private void writeFactor(Set<Variable> projection, Writer out) throws IOException {
        out.write("c t pmc\n");
        Product factor = new Product();
        for (Variable variable : projection) {
            LongSummaryStatistics sizes = new LongSummaryStatistics();
            for (Meaning meaning : values.of(variable))
                sizes.accept(meaning.values().size());
            if (sizes.getMin() < sizes.getMax()) {
                out.write("c count uneven\n");
                return;
            }
            if (sizes.getCount() > 0) factor.times(sizes.getMax());
        }
        Comments.write("count times " + factor, out);
    }

    private static String joined(String start, int[] numbers) {
        StringBuilder text = new StringBuilder(start);
        for (int number : numbers) text.append(' ').append(number);
        return text.toString();
    }

    /** Symbols are always quoted, since one may look like a number or a range. */
    private static String text(Domain values, Variable variable) {
        if (variable.symbols().isEmpty()) return values.toString();
        return values.values()
                .mapToObj(value -> JsonStrings.quote(variable.text(value)))
                .collect(Collectors.joining(","));
    }

    private static String word(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!Character.isLetterOrDigit(c) && c != '_' && c != '[' && c != ']') return JsonStrings.quote(name);
        }
        return name;
    }
}
