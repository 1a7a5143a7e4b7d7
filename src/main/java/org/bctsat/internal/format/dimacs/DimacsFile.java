package org.bctsat.internal.format.dimacs;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Variable;

/**
 * Anyone's DIMACS file, in memory.
 *
 * @param inputs from its "c p show" or "c ind" lines, or else from a value map; empty if it has neither
 * @param vocabulary what a literal means according to a value map, or else its number
 * @param comments each without its "c"
 */
public record DimacsFile(
        StoredFormula formula,
        Optional<int[]> inputs,
        Optional<ValueMap> values,
        IntFunction<String> vocabulary,
        List<String> comments) {
    /** Looks at the first two characters, past spaces and a byte-order mark, and puts it all back. */
    public static boolean comesNext(BufferedInputStream in) throws IOException {
        in.mark(Integer.MAX_VALUE);
        int first = in.read();
        while (first >= 0 && (first <= ' ' || first >= 0x80)) first = in.read();
        int second = in.read();
        in.reset();
        in.mark(0);
        // The header of a table may begin with these letters too.
        boolean word = Character.isLetter(second) || second == ',' || second == ';';
        return ((first == 'c' || first == 'p') && !word) || first == '-' || Character.isDigit(first);
    }

    public static DimacsFile read(Source source) {
        return source.readText(in -> {
            ValueMapReader valueMap = new ValueMapReader(source.name(), InputLimits.DEFAULT);
            ShownBooleans projection = new ShownBooleans();
            List<String> comments = new ArrayList<>();
            DimacsReader reader = new DimacsReader(source.name(), in, (text, line) -> {
                comments.add(text);
                projection.comment(text, line);
                valueMap.comment(text, line);
            });
            reader.readHeader();
            StoredFormula formula = new StoredFormula(reader.variables());
            reader.readClauses((clause, weight) -> {
                if (weight == DimacsReader.HARD) formula.addClause(clause.elements(), clause.size());
            });
            Optional<ValueMap> values = valueMap.isPresent() ? Optional.of(valueMap.finish()) : Optional.empty();
            Optional<int[]> inputs =
                    projection.booleans(reader.variables(), source.name()).or(() -> values.map(ValueMap::booleans));
            return new DimacsFile(
                    formula, inputs, values, values.map(DimacsFile::vocabulary).orElse(Integer::toString), comments);
        });
    }

    /** The comments, the header and the clauses. The stream is flushed and left open. */
    public void write(OutputStream out) throws IOException {
        Writer text = DimacsWriter.text(out);
        for (String comment : comments) Comments.write(comment, text);
        DimacsWriter.writeHeader(formula, text);
        DimacsWriter.writeClauses(formula, text, out);
    }

    private static IntFunction<String> vocabulary(ValueMap values) {
        Map<Integer, String> words = new HashMap<>();
        for (Variable variable : values.model().variables()) {
            for (Meaning meaning : values.of(variable)) {
                if (meaning.literals().length != 1) continue;
                words.put(meaning.literals()[0], variable + "=" + variable.text(meaning.values()));
                words.putIfAbsent(-meaning.literals()[0], variable + "≠" + variable.text(meaning.values()));
            }
        }
        return literal -> words.getOrDefault(literal, Integer.toString(literal));
    }
}
