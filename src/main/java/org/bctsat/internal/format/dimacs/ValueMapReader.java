package org.bctsat.internal.format.dimacs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.encode.linear.Binary;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;

/** Rebuilds a value map, and a model without constraints, from the comments of a DIMACS file. */
final class ValueMapReader {
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern FORMAT = Pattern.compile("bctsat format (\\d{1,9})");
    private static final Pattern ENTRY =
            Pattern.compile("(value|array|digits)\\s+(" + JsonStrings.PATTERN + "|\\S+)\\s*(.*)", Pattern.DOTALL);
    private static final Pattern SYMBOL = Pattern.compile("\\G(" + JsonStrings.PATTERN + ")(,|\\s+|\\z)");

    private final String file;
    private final InputLimits limits;
    /** Arrays and variables, in the order of their first mention. */
    private final Set<String> names = new LinkedHashSet<>();

    private final Map<String, int[]> shapes = new HashMap<>();
    private final Map<String, List<Meaning>> meanings = new HashMap<>();
    private final Map<String, ValueMap.Digits> digits = new HashMap<>();
    private final Symbols symbols = new Symbols();
    private final Set<String> symbolic = new HashSet<>();
    private boolean marked;
    private long cells;

    ValueMapReader(String file, InputLimits limits) {
        this.file = file;
        this.limits = limits;
    }

    /** Takes the text after the "c". Comments that it does not know are skipped. */
    void comment(String text, Place place) {
        Matcher format = FORMAT.matcher(text);
        if (format.matches()) {
            if (Integer.parseInt(format.group(1)) > CnfWriter.FORMAT)
                throw place.error("format " + format.group(1) + " needs a newer version of bctsat");
            marked = true;
        }
        Matcher entry = ENTRY.matcher(text);
        if (!marked || !entry.matches()) return;
        try {
            String name = entry.group(2).startsWith("\"") ? JsonStrings.unquote(entry.group(2)) : entry.group(2);
            names.add(name);
            switch (entry.group(1)) {
                case "array" -> addArray(name, numbers(entry.group(3)), place);
                case "digits" -> digits.put(name, digits(entry.group(3)));
                default -> addMeaning(name, entry.group(3));
            }
        } catch (IllegalArgumentException e) {
            throw place.error("the value map is damaged: " + e.getMessage());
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
        Map<Variable, ValueMap.Digits> wide = new HashMap<>();
        digits.forEach((name, number) -> model.variable(name).ifPresent(variable -> wide.put(variable, number)));
        List<List<Meaning>> all = new ArrayList<>();
        for (Variable variable : model.variables()) all.add(meanings.getOrDefault(variable.name(), List.of()));
        return new ValueMap(model, all, wide, null);
    }

    private @Nullable Domain domain(String variable) {
        if (digits.containsKey(variable)) return digits.get(variable).values();
        List<Meaning> known = meanings.get(variable);
        if (known == null) return null;
        Domain.Builder domain = Domain.builder();
        for (Meaning meaning : known) domain.add(meaning.values());
        if (!symbolic.contains(variable)) return domain.build();
        return symbols.domain(domain.build().values().mapToObj(symbols::name).toArray(String[]::new));
    }

    private void addArray(String name, int[] shape, Place place) {
        cells += VariableArray.cellCount(shape);
        limits.checkArraySize(cells, () -> place + ": the arrays grow");
        shapes.put(name, shape);
    }

    private void addMeaning(String name, String text) {
        boolean quoted = text.startsWith("\"");
        if (meanings.containsKey(name) && quoted != symbolic.contains(name))
            throw new IllegalArgumentException(name + " has both symbols and integers");
        if (quoted) symbolic.add(name);
        meanings.computeIfAbsent(name, unseen -> new ArrayList<>()).add(quoted ? ofSymbols(text) : ofIntegers(text));
    }

    private static ValueMap.Digits digits(String text) {
        String[] parts = SPACES.split(text, 3);
        int[] bits = parts.length < 3 ? new int[0] : numbers(parts[2]);
        if (bits.length == 0 || bits.length > Integer.SIZE)
            throw new IllegalArgumentException("digits need values, an offset and 1 to 32 literals");
        return new ValueMap.Digits(Domain.parse(parts[0]), new Binary(number(parts[1]), bits));
    }

    private static Meaning ofIntegers(String text) {
        String[] parts = SPACES.split(text, 2);
        return new Meaning(Domain.parse(parts[0]), numbers(parts.length > 1 ? parts[1] : ""));
    }

    private Meaning ofSymbols(String text) {
        List<String> members = new ArrayList<>();
        Matcher symbol = SYMBOL.matcher(text);
        do {
            if (!symbol.find()) throw new IllegalArgumentException("expected a symbol in quotes");
            members.add(JsonStrings.unquote(symbol.group(1)));
        } while (symbol.group(2).equals(","));
        return new Meaning(symbols.domain(members.toArray(String[]::new)), numbers(text.substring(symbol.end())));
    }

    /** Literals or lengths, neither of which can be 0. */
    private static int[] numbers(String text) {
        int[] numbers = Stream.of(StringUtils.split(text))
                .mapToInt(ValueMapReader::number)
                .toArray();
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
