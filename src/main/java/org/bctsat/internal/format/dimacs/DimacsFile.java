package org.bctsat.internal.format.dimacs;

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
    public static DimacsFile read(Source source) {
        return source.readText(in -> {
            ValueMapReader valueMap = new ValueMapReader(source.name(), InputLimits.DEFAULT);
            Comments comments = new Comments();
            DimacsReader reader = new DimacsReader(source.name(), in, comments.andThen(valueMap::comment));
            StoredFormula formula = new StoredFormula(reader.variables());
            reader.readClauses((clause, weight) -> {
                if (weight == DimacsReader.HARD) formula.addClause(clause.elements(), clause.size());
            });
            Optional<ValueMap> values = valueMap.isPresent() ? Optional.of(valueMap.finish()) : Optional.empty();
            Optional<int[]> inputs = comments.shown(reader.variables()).or(() -> values.map(ValueMap::booleans));
            IntFunction<String> vocabulary = values.map(DimacsFile::vocabulary).orElse(Integer::toString);
            return new DimacsFile(formula, inputs, values, vocabulary, comments.texts());
        });
    }

    public DimacsFile with(StoredFormula other) {
        return new DimacsFile(other, inputs, values, vocabulary, comments);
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
