package org.bctsat.internal.format.xcsp;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bctsat.internal.support.io.XmlCursor.Piece;

/**
 * The template of a group as text, which is filled in and read anew for each list of arguments. That is slower than a
 * {@link Template}, but lets a parameter stand anywhere: for a state, a cell, a bound, an index or an attribute.
 */
record TextTemplate(List<Piece> pieces) {
    private static final Pattern PARAMETER = Pattern.compile("%(?:(\\d{1,9})|\\.\\.\\.)");
    /** As in {@code %1..%2}, {@code x[%0]} and {@code %0x3}. */
    private static final Pattern WITHIN_WORD = Pattern.compile("[^\\s\\u00a0,(){}]%|%\\d++[^\\s\\u00a0,(){}]");

    private static final Set<String> NO_LISTS =
            Set.of("supports", "conflicts", "transitions", "start", "final", "expression", "operator");
    private static final Set<String> FREE_TEXT = Set.of("id", "class", "note");

    /** Whether some parameter is not a whole item of a list. */
    boolean isNeeded() {
        String element = "";
        for (Piece piece : pieces) {
            String text = piece.content();
            if (piece.kind() == Piece.Kind.START) element = text;
            if (text.indexOf('%') >= 0
                    && (NO_LISTS.contains(element) || WITHIN_WORD.matcher(text).find())) return true;
            if (element.equals("condition") && text.matches("(?s)\\s*+\\(?\\s*+%.*")) return true;
            if (attributes(piece).anyMatch(value -> value.contains("%"))) return true;
        }
        return false;
    }

    List<Piece> with(TermList arguments) {
        List<String> words = arguments.items().stream().map(TextTemplate::text).toList();
        List<String> numbers = pieces.stream()
                .flatMap(piece -> Stream.concat(Stream.of(piece.content()), attributes(piece)))
                .flatMap(text -> PARAMETER.matcher(text).results())
                .map(parameter -> parameter.group().substring(1))
                .toList();
        int parameters = numbers.stream()
                .filter(number -> !number.equals("..."))
                .mapToInt(number -> Integer.parseInt(number) + 1)
                .max()
                .orElse(0);
        Template.checkArguments(arguments, parameters, numbers.contains("..."));
        List<Piece> filled = new ArrayList<>();
        for (Piece piece : pieces) {
            Map<String, String> attributes = new HashMap<>(piece.attributes());
            attributes.replaceAll((name, value) -> FREE_TEXT.contains(name) ? value : fill(value, words, parameters));
            // What is wrong with the result is then reported where the arguments are.
            filled.add(new Piece(
                    piece.kind(),
                    arguments.place().line(),
                    fill(piece.content(), words, parameters).replace('\n', ' '),
                    attributes));
        }
        return filled;
    }

    private static Stream<String> attributes(Piece piece) {
        return piece.attributes().entrySet().stream()
                .filter(attribute -> !FREE_TEXT.contains(attribute.getKey()))
                .map(Map.Entry::getValue);
    }

    private static String fill(String text, List<String> words, int restBegins) {
        return PARAMETER.matcher(text).replaceAll(parameter -> {
            if (parameter.group(1) != null)
                return Matcher.quoteReplacement(words.get(Integer.parseInt(parameter.group(1))));
            int depth = text.chars()
                    .limit(parameter.start())
                    .map(c -> c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0)
                    .sum();
            return Matcher.quoteReplacement(
                    String.join(depth > 0 ? "," : " ", words.subList(restBegins, words.size())));
        });
    }

    private static String text(Term term) {
        if (term instanceof Term.Reference reference)
            return reference.variable().name();
        if (term instanceof Term.Constant constant) return Long.toString(constant.value());
        if (term instanceof Term.Symbol symbol) return symbol.name();
        if (term instanceof Term.Interval interval) return interval.range().toString();
        if (!(term instanceof Term.Compound compound)) return term instanceof Term.Star ? "*" : "%";
        String parts = compound.parts().stream().map(TextTemplate::text).collect(joining(","));
        return compound.name().equals(Term.Compound.SET) ? "{" + parts + "}" : compound.name() + "(" + parts + ")";
    }
}
