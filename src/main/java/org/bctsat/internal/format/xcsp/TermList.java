package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Variable;

/** The text of an element such as {@code <list>}, {@code <args>} or {@code <values>}, and where it begins. */
record TermList(List<Term> items, Place place) {
    TermList withoutHoles() {
        return new TermList(
                items.stream().filter(item -> !(item instanceof Term.Hole)).toList(), place);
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

    /** The items, which must be tuples. */
    List<TermList> tuples() {
        List<TermList> tuples = new ArrayList<>();
        for (Term item : items) {
            if (!(item instanceof Term.Compound tuple) || !tuple.name().equals(Term.Compound.TUPLE))
                throw place.error("expected tuples such as (a,b)");
            tuples.add(new TermList(tuple.parts(), place));
        }
        return tuples;
    }

    Term only() {
        if (items.size() != 1) throw place.error("expected one item, but found " + items.size());
        return items.get(0);
    }
}
