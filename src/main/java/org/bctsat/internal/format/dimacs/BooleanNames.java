package org.bctsat.internal.format.dimacs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names that comments such as {@code c 2 Roof rack} give to Booleans, as in feature models. */
public final class BooleanNames {
    /** Kconfig's converters put a $ after the number of an auxiliary. */
    private static final Pattern NAMING =
            Pattern.compile("([1-9]\\d{0,8})\\$?\\s++(?![-\\d\\s]*+$)(.+)", Pattern.DOTALL);

    /** As in "c 20 variables" or "c 3 literals in each clause". A file that names Boolean 1 means even these as names. */
    private static final Pattern REMARK = Pattern.compile("(?i)^(?:var(?:iable)?s|clauses)\\b|\\s");

    private final Map<Integer, String> names = new HashMap<>();
    private final Map<String, Long> uses;

    /** Takes the comments, each without its "c". */
    public BooleanNames(List<String> comments) {
        for (String comment : comments) {
            Matcher naming = NAMING.matcher(comment);
            if (naming.matches()) names.putIfAbsent(Integer.parseInt(naming.group(1)), naming.group(2));
        }
        if (!names.containsKey(1))
            names.values().removeIf(name -> REMARK.matcher(name).find());
        uses = names.values().stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
    }

    /** Those that have a name. */
    public IntStream booleans() {
        return names.keySet().stream().mapToInt(Integer::intValue);
    }

    /** Its number, if it has no name. A name that several have is followed by the number, as in {@code Base#7}. */
    public String of(int variable) {
        String name = names.get(variable);
        if (name == null) return Integer.toString(variable);
        return uses.getOrDefault(name, 0L) > 1 ? name + "#" + variable : name;
    }
}
