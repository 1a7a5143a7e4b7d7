package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.io.Writer;
import java.util.stream.Collectors;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;

/** Writes the comments that let a DIMACS file be decoded on its own. Users keep these files: see docs/dimacs.md. */
final class ValueMapWriter {
    static final int FORMAT = 1;

    private ValueMapWriter() {}

    static void write(ValueMap values, String encoding, Writer out) throws IOException {
        out.write("c bctsat format " + FORMAT + "\n");
        out.write("c encoding " + encoding + "\n");
        for (VariableArray array : values.model().declarations()) {
            if (array.shape().length > 0) line("array " + word(array.name()), array.shape(), out);
            for (Variable variable : array.variables()) {
                Interrupts.check();
                String start = "value " + word(variable.name()) + " ";
                for (Meaning meaning : values.of(variable))
                    line(start + text(meaning.values(), variable), meaning.literals(), out);
                ValueMap.Digits digits = values.digits().get(variable);
                if (digits != null)
                    line(
                            "digits " + word(variable.name()) + " " + text(digits.values(), variable) + " "
                                    + digits.number().offset(),
                            digits.number().bits(),
                            out);
            }
        }
    }

    /** Symbols are always quoted, since one may look like a number or a range. */
    private static String text(Domain values, Variable variable) {
        if (variable.symbols().isEmpty()) return values.toString();
        return values.values()
                .mapToObj(value -> JsonStrings.quote(variable.text(value)))
                .collect(Collectors.joining(","));
    }

    private static void line(String start, int[] numbers, Writer out) throws IOException {
        StringBuilder text = new StringBuilder(start);
        for (int number : numbers) text.append(' ').append(number);
        Comments.write(text.toString(), out);
    }

    private static String word(String name) {
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (!Character.isLetterOrDigit(c) && c != '_' && c != '[' && c != ']') return JsonStrings.quote(name);
        }
        return name;
    }
}
