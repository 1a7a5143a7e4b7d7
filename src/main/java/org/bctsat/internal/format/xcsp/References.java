package org.bctsat.internal.format.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;

/** Resolves {@code y}, {@code x[2]} and slices such as {@code x[][1..3]}. */
public final class References {
    private References() {}

    /** Row by row. A slice passes over holes; naming one outright is an error. */
    public static List<Variable> variables(String word, Model model, Place place) {
        String name = nameIn(word);
        List<Variable> variables = cells(name, word.substring(name.length()), model, place).stream()
                .filter(Objects::nonNull)
                .toList();
        if (variables.isEmpty()) throw place.error(word + " has no domain, so it is not a variable");
        return variables;
    }

    /** Row by row, with null for each hole. */
    static List<@Nullable Variable> cells(String name, String indices, Model model, Place place) {
        String word = name + indices;
        List<@Nullable Variable> cells = new ArrayList<>();
        Optional<Variable> named = model.variable(word);
        if (named.isPresent()) {
            cells.add(named.get());
            return cells;
        }
        VariableArray array = model.declaration(name)
                .orElseThrow(() -> place.error(Place.quote(word) + " is not a declared variable"));
        for (int cell : offsets(name, indices, array.shape(), place))
            cells.add(array.cells().get(cell));
        return cells;
    }

    static String nameIn(String word) {
        int bracket = word.indexOf('[');
        return bracket < 0 ? word : word.substring(0, bracket);
    }

    /** The cells, counted row by row, that brackets select from an array of this shape. */
    static int[] offsets(String name, String brackets, int[] shape, Place place) {
        String word = name + brackets;
        List<String> indices = bracketed(brackets)
                .orElseThrow(() -> place.error("the brackets of " + Place.quote(word) + " do not match"));
        if (indices.size() != shape.length) {
            throw place.error(word + " does not fit the declaration; all of it is " + name + "[]".repeat(shape.length));
        }
        int[] offsets = {0};
        for (int dimension = 0; dimension < shape.length; dimension++) {
            int length = shape[dimension];
            String index = indices.get(dimension);
            Interval range = index.isEmpty() ? new Interval(0, length - 1) : XcspLexer.parseRange(index, place);
            if (range.low() < 0 || range.high() >= length) {
                throw place.error(word + " is outside the array: that index runs from 0 to " + (length - 1));
            }
            IntArrayList longer = new IntArrayList();
            for (int offset : offsets) {
                for (int i = (int) range.low(); i <= range.high(); i++) longer.add(offset * length + i);
            }
            offsets = longer.toIntArray();
        }
        return offsets;
    }

    /** The contents of {@code [a][b]}, or nothing if the text is not of that form. */
    static Optional<List<String>> bracketed(String text) {
        List<String> contents = new ArrayList<>();
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf(']', start);
            if (text.charAt(start) != '[' || end < 0) return Optional.empty();
            contents.add(text.substring(start + 1, end));
            start = end + 1;
        }
        return Optional.of(contents);
    }
}
