package org.bctsat.format.xcsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The text of a {@code <list>}, {@code <args>} or {@code <values>}, and where it begins. */
record Terms(List<Term> items, Place place) {
    /** Reads to the end of the element. */
    static Terms read(XmlCursor xml, Model model) {
        Tokens tokens = new Tokens(xml);
        Terms terms = new Terms(new ArrayList<>(), xml.place());
        while (tokens.hasNext()) parse(tokens.nextWord().toString(), model, tokens.place(), terms.items);
        xml.leave();
        return terms;
    }

    /** One more than the highest numbered parameter. */
    int parameters() {
        int count = 0;
        for (Term item : items) {
            if (item instanceof Term.Parameter parameter) count = Math.max(count, parameter.index() + 1);
        }
        return count;
    }

    boolean hasRest() {
        return items.stream().anyMatch(Term.Rest.class::isInstance);
    }

    Terms withoutHoles() {
        return new Terms(
                items.stream().filter(item -> !(item instanceof Term.Hole)).toList(), place);
    }

    /** Fills in the parameters. Whatever is wrong with the result is then reported where the arguments are. */
    Terms substitute(Terms arguments, int restBegins) {
        List<Term> filled = new ArrayList<>();
        for (Term item : items) {
            if (item instanceof Term.Parameter parameter) filled.add(arguments.items.get(parameter.index()));
            else if (item instanceof Term.Rest)
                filled.addAll(arguments.items.subList(restBegins, arguments.items.size()));
            else filled.add(item);
        }
        return new Terms(filled, arguments.place);
    }

    /** All the items, which must be variables or holes. */
    List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        for (Term item : items) {
            if (item instanceof Term.Reference reference) variables.add(reference.variable());
            else if (!(item instanceof Term.Hole)) throw place.error("a value stands where a variable must");
        }
        return variables;
    }

    private static void parse(String word, Model model, Place place, List<Term> items) {
        char first = word.charAt(0);
        if (first == '%') {
            items.add(parameter(word, place));
        } else if (first == '*' || first == '-' || first == '+' || Character.isDigit(first)) {
            items.addAll(repeatedValue(word, place));
        } else {
            List<@Nullable Variable> cells = References.cells(word, model, place);
            for (Variable cell : cells) items.add(cell == null ? new Term.Hole() : new Term.Reference(cell));
            boolean slice = word.contains("[]") || word.contains("..");
            if (!slice && cells.get(0) == null) throw place.error(word + " has no domain, so it is not a variable");
        }
    }

    private static Term parameter(String word, Place place) {
        if (word.equals("%...")) return new Term.Rest();
        long index = Tokens.parseInteger(word.substring(1));
        if (index < 0 || index >= Integer.MAX_VALUE)
            throw place.error(Tokens.quote(word) + " is not a parameter such as %0 or %...");
        return new Term.Parameter((int) index);
    }

    /** {@code 7}, {@code *}, or {@code 1x16} for sixteen ones. */
    private static List<Term> repeatedValue(String word, Place place) {
        int cross = word.indexOf('x');
        String text = cross < 0 ? word : word.substring(0, cross);
        long times = cross < 0 ? 1 : Tokens.parseInteger(word.substring(cross + 1));
        long value = Tokens.parseInteger(text);
        boolean star = text.equals("*");
        if ((!star && value == Tokens.NOT_AN_INTEGER) || times < 1 || !Tokens.fitsInt(times)) {
            throw place.error(Tokens.quote(word) + " is not an integer, a * or a repetition such as 1x16");
        }
        return Collections.nCopies((int) times, star ? new Term.Star() : new Term.Constant(value));
    }
}
