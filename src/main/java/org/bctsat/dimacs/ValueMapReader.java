package org.bctsat.dimacs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.formula.ValueMap;
import org.bctsat.formula.ValueMap.Meaning;
import org.bctsat.io.JsonStrings;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;

/** Rebuilds a value map, and a model without constraints, from the comments of a DIMACS file. */
final class ValueMapReader {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern FORMAT = Pattern.compile("bctsat format (\\d{1,9})");
    private static final Pattern ENTRY =
            Pattern.compile("(value|array)\\s+(\"(?:[^\"\\\\]++|\\\\.)*+\"|\\S+)\\s*(.*)", Pattern.DOTALL);

    private final String file;
    /** Arrays and variables, in the order of their first mention. */
    private final Set<String> names = new LinkedHashSet<>();

    private final Map<String, int[]> shapes = new HashMap<>();
    private final Map<String, List<Meaning>> meanings = new HashMap<>();
    private boolean marked;

    ValueMapReader(String file) {
        this.file = file;
    }

    /** Takes the text after the "c". Comments that it does not know are skipped. */
    void comment(String text, long line) {
        Matcher format = FORMAT.matcher(text);
        if (format.matches()) {
            if (Integer.parseInt(format.group(1)) > ValueMapWriter.FORMAT) {
                throw new InputException(file, line, "format " + format.group(1) + " needs a newer version of bctsat");
            }
            marked = true;
        }
        Matcher entry = ENTRY.matcher(text);
        if (!marked || !entry.matches()) return;
        try {
            String name = entry.group(2).startsWith("\"") ? JsonStrings.unquote(entry.group(2)) : entry.group(2);
            List<String> words = List.of(SPACES.split(entry.group(3), -1));
            names.add(name);
            if (entry.group(1).equals("array")) {
                shapes.put(name, numbers(words));
            } else {
                Meaning meaning = new Meaning(Domain.parse(words.get(0)), numbers(words.subList(1, words.size())));
                meanings.computeIfAbsent(name, unseen -> new ArrayList<>()).add(meaning);
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(file, line, "the value map is damaged: " + e.getMessage());
        }
    }

    boolean isPresent() {
        return marked;
    }

    ValueMap finish() {
        if (!marked)
            throw new InputException(file, "has no value map: bctsat did not write it, or its comments were removed");
        Model model = new Model();
        try {
            for (String name : names) {
                if (model.variable(name).isPresent()) continue;
                int[] shape = shapes.getOrDefault(name, new int[0]);
                model.newArray(name, shape, cell -> domain(VariableArray.cellName(name, shape, cell)));
            }
        } catch (IllegalArgumentException e) {
            throw new InputException(file, "the value map is damaged: " + e.getMessage());
        }
        return new ValueMap(
                model,
                model.variables().stream()
                        .map(variable -> requireNonNull(meanings.get(variable.name())))
                        .toList());
    }

    private @Nullable Domain domain(String variable) {
        List<Meaning> known = meanings.get(variable);
        if (known == null) return null;
        Domain.Builder domain = Domain.builder();
        for (Meaning meaning : known) domain.add(meaning.values());
        return domain.build();
    }

    /** Literals or lengths, neither of which can be 0. */
    private static int[] numbers(List<String> words) {
        int[] numbers = words.stream().mapToInt(ValueMapReader::number).toArray();
        for (int number : numbers) {
            if (number == 0 || number == Integer.MIN_VALUE)
                throw new IllegalArgumentException(number + " is out of range");
        }
        return numbers;
    }

    private static int number(String word) {
        try {
            return Integer.parseInt(word);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("'" + word + "' is not a 32-bit integer", e);
        }
    }
}
