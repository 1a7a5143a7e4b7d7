package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** The text of an element such as {@code <list>}, {@code <args>} or {@code <values>}, and where it begins. */
record TermList(List<Term> items, Place place) {
    /** Reads to the end of the element. Every name must be a variable. */
    static TermList read(XmlCursor xml, Model model) {
        return read(xml, model, name -> false);
    }

    /** The same, where some names are symbols. */
    static TermList read(XmlCursor xml, Model model, Predicate<String> isSymbol) {
        return new TermParser(xml, model, isSymbol).read();
    }

    /** One more than the highest numbered parameter. */
    int parameters() {
        int count = 0;
        for (Term item : items) {
            if (item instanceof Term.Parameter parameter) count = Math.max(count, parameter.index() + 1);
            if (item instanceof Term.Compound compound)
                count = Math.max(count, inside(compound).parameters());
        }
        return count;
    }

    boolean hasRest() {
        return items.stream()
                .anyMatch(item -> item instanceof Term.Rest
                        || (item instanceof Term.Compound compound
                                && inside(compound).hasRest()));
    }

    TermList withoutHoles() {
        return new TermList(
                items.stream().filter(item -> !(item instanceof Term.Hole)).toList(), place);
    }

    /** Fills in the parameters. Whatever is wrong with the result is then reported where the arguments are. */
    TermList substitute(TermList arguments, int restBegins) {
        List<Term> filled = new ArrayList<>();
        for (Term item : items) {
            if (item instanceof Term.Parameter parameter) filled.add(arguments.items.get(parameter.index()));
            else if (item instanceof Term.Rest)
                filled.addAll(arguments.items.subList(restBegins, arguments.items.size()));
            else if (item instanceof Term.Compound compound)
                filled.add(
                        new Term.Compound(compound.name(), inside(compound).substitute(arguments, restBegins).items));
            else filled.add(item);
        }
        return new TermList(filled, arguments.place);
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

    TermList inside(Term.Compound compound) {
        return new TermList(compound.parts(), place);
    }

    /** The items, which must be tuples. */
    List<TermList> tuples() {
        List<TermList> tuples = new ArrayList<>();
        for (Term item : items) {
            if (!(item instanceof Term.Compound tuple) || !tuple.name().equals(Term.Compound.TUPLE))
                throw place.error("expected tuples such as (a,b)");
            tuples.add(inside(tuple));
        }
        return tuples;
    }

    Term only() {
        if (items.size() != 1) throw place.error("expected one item, but found " + items.size());
        return items.get(0);
    }
}
