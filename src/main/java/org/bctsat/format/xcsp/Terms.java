package org.bctsat.format.xcsp;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.bctsat.io.Place;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The text of a {@code <list>}, {@code <args>} or {@code <values>}, and where it begins. */
record Terms(List<Term> items, Place place) {
    /** Reads to the end of the element. Every name must be a variable. */
    static Terms read(XmlCursor xml, Model model) {
        return read(xml, model, name -> false);
    }

    /** The same, where some names are symbols. */
    static Terms read(XmlCursor xml, Model model, Predicate<String> isSymbol) {
        Terms terms = new Terms(new ArrayList<>(), xml.place());
        for (Tokens tokens = new Tokens(xml); tokens.hasNext(); ) {
            List<Term> next = tokens.comes('"')
                    ? readQuoted(tokens, model, isSymbol)
                    : parse(tokens.nextWord().toString(), model, isSymbol, xml);
            xml.limits()
                    .checkArraySize((long) terms.items.size() + next.size(), () -> xml.place() + ": the list grows");
            terms.items.addAll(next);
        }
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

    private static List<Term> readQuoted(Tokens tokens, Model model, Predicate<String> isSymbol) {
        String name = tokens.nextQuoted();
        if (isSymbol.test(name)) return List.of(new Term.Symbol(name));
        return references(name, tokens.comes('[') ? tokens.nextWord().toString() : "", model, tokens.place());
    }

    private static List<Term> parse(String word, Model model, Predicate<String> isSymbol, XmlCursor xml) {
        char first = word.charAt(0);
        if (first == '%') return List.of(parameter(word, xml.place()));
        if (first == '*' || first == '-' || first == '+' || Character.isDigit(first)) return repeatedValue(word, xml);
        if (isSymbol.test(word)) return List.of(new Term.Symbol(word));
        String name = References.nameIn(word);
        return references(name, word.substring(name.length()), model, xml.place());
    }

    private static List<Term> references(String name, String indices, Model model, Place place) {
        List<@Nullable Variable> cells = References.cells(name, indices, model, place);
        boolean slice = indices.contains("[]") || indices.contains("..");
        if (!slice && cells.get(0) == null)
            throw place.error(name + indices + " has no domain, so it is not a variable");
        return cells.stream()
                .<Term>map(cell -> cell == null ? new Term.Hole() : new Term.Reference(cell))
                .toList();
    }

    private static Term parameter(String word, Place place) {
        if (word.equals("%...")) return new Term.Rest();
        long index = Tokens.parseInteger(word.substring(1));
        if (index < 0 || index >= Integer.MAX_VALUE)
            throw place.error(Place.quote(word) + " is not a parameter such as %0 or %...");
        return new Term.Parameter((int) index);
    }

    /** {@code 7}, {@code *}, or {@code 1x16} for sixteen ones. */
    private static List<Term> repeatedValue(String word, XmlCursor xml) {
        int cross = word.indexOf('x');
        String text = cross < 0 ? word : word.substring(0, cross);
        long times = cross < 0 ? 1 : Tokens.parseInteger(word.substring(cross + 1));
        long value = Tokens.parseInteger(text);
        boolean star = text.equals("*");
        if ((!star && value == Tokens.NOT_AN_INTEGER) || times < 1) {
            throw xml.place().error(Place.quote(word) + " is not an integer, a * or a repetition such as 1x16");
        }
        xml.limits().checkRepetitions(times, () -> xml.place() + ": " + Place.quote(word) + " repeats");
        return Collections.nCopies(
                (int) Math.min(times, Integer.MAX_VALUE), star ? new Term.Star() : new Term.Constant(value));
    }
}
