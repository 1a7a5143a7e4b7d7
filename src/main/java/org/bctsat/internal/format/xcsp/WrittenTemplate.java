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
 * The template of a group or slide as it is written. Filling in its text and reading that anew is slower than filling in a
 * {@link Template}, but lets a parameter stand anywhere: for a state, a cell, a bound, an index or an attribute.
 *
 * @param parameters one more than the highest numbered one
 */
record WrittenTemplate(List<Piece> pieces, int parameters, boolean hasRest) {
    private static final Pattern PARAMETER = Pattern.compile("%(?:(\\d{1,9})|\\.\\.\\.)");
    /** As in {@code %1..%2}, {@code x[%0]} and {@code %0x3}. */
    private static final Pattern WITHIN_WORD = Pattern.compile("[^\\s\\u00a0,(){}]%|%\\d++[^\\s\\u00a0,(){}]");

    private static final Set<String> NO_LISTS =
            Set.of("supports", "conflicts", "transitions", "start", "final", "expression", "operator");
    private static final Set<String> FREE_TEXT = Set.of("id", "class", "note");

    static WrittenTemplate of(List<Piece> pieces) {
        int parameters = 0;
        boolean hasRest = false;
        for (Piece piece : pieces) {
            String text = piece.content() + attributes(piece).collect(joining(" ", " ", ""));
            for (Matcher parameter = PARAMETER.matcher(text); text.contains("%") && parameter.find(); ) {
                if (parameter.group(1) == null) hasRest = true;
                else parameters = Math.max(parameters, Integer.parseInt(parameter.group(1)) + 1);
            }
        }
        return new WrittenTemplate(pieces, parameters, hasRest);
    }

    /** Whether some parameter is not a whole item of a list. */
    boolean needsText() {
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

    Template.Arguments take(TermList arguments) {
        int given = arguments.items().size();
        if (given < parameters || (given > parameters && !hasRest))
            throw arguments.place().error("the template takes " + parameters + " arguments, but is given " + given);
        return new Template.Arguments(arguments.items(), parameters, arguments.place());
    }

    /** All pieces get the line of the arguments, so that whatever is wrong with them is reported there. */
    List<Piece> filledWith(TermList arguments) {
        List<String> words =
                take(arguments).items().stream().map(WrittenTemplate::text).toList();
        List<Piece> filled = new ArrayList<>();
        for (Piece piece : pieces) {
            Map<String, String> attributes = new HashMap<>(piece.attributes());
            attributes.replaceAll((name, value) -> FREE_TEXT.contains(name) ? value : fill(value, words));
            String content = fill(piece.content(), words).replace('\n', ' ');
            filled.add(new Piece(piece.kind(), arguments.place().line(), content, attributes));
        }
        return filled;
    }

    private static Stream<String> attributes(Piece piece) {
        return piece.attributes().entrySet().stream()
                .filter(attribute -> !FREE_TEXT.contains(attribute.getKey()))
                .map(Map.Entry::getValue);
    }

    private String fill(String text, List<String> words) {
        return PARAMETER.matcher(text).replaceAll(parameter -> {
            if (parameter.group(1) != null)
                return Matcher.quoteReplacement(words.get(Integer.parseInt(parameter.group(1))));
            int depth = text.chars()
                    .limit(parameter.start())
                    .map(c -> c == '(' || c == '{' ? 1 : c == ')' || c == '}' ? -1 : 0)
                    .sum();
            return Matcher.quoteReplacement(
                    String.join(depth > 0 ? "," : " ", words.subList(parameters, words.size())));
        });
    }

    private static String text(Term term) {
        if (term instanceof Term.Reference reference)
            return reference.variable().name();
        if (term instanceof Term.Constant constant) return Long.toString(constant.value());
        if (term instanceof Term.Symbol symbol) return symbol.name();
        if (term instanceof Term.Range range) return range.values().toString();
        if (!(term instanceof Term.Compound compound)) return term instanceof Term.Star ? "*" : "%";
        String parts = compound.parts().stream().map(WrittenTemplate::text).collect(joining(","));
        return compound.name().equals(Term.Compound.SET) ? "{" + parts + "}" : compound.name() + "(" + parts + ")";
    }
}
