package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.jspecify.annotations.Nullable;

/** A constraint element that has been read. A group or slide fills it in once for each list of arguments; anywhere else it stands alone. */
interface Template {
    /**
     * What the parameters stand for.
     *
     * @param restBegins the first item that {@code %...} stands for
     * @param place where the items are written; null for a constraint that stands alone
     */
    record Arguments(
            List<Term> items, int restBegins, @Nullable Place place) {
        static final Arguments NONE = new Arguments(List.of(), 0, null);

        /** Whatever is wrong with a filled-in template is reported where its arguments are. */
        Place placeOr(Place own) {
            return place == null ? own : place;
        }

        TermList fill(TermList list) {
            return new TermList(fill(list.items(), list.place()), placeOr(list.place()));
        }

        private List<Term> fill(List<Term> terms, Place own) {
            List<Term> filled = new ArrayList<>();
            for (Term term : terms) {
                if (term instanceof Term.Parameter parameter) {
                    if (place == null || parameter.index() >= items.size())
                        throw own.error("parameters such as %0 need a <group> or <slide> around them");
                    if (parameter.isRest()) filled.addAll(items.subList(restBegins, items.size()));
                    else filled.add(items.get(parameter.index()));
                } else if (term instanceof Term.Compound compound) {
                    filled.add(new Term.Compound(compound.name(), fill(compound.parts(), own)));
                } else {
                    filled.add(term);
                }
            }
            return filled;
        }
    }

    List<Constraint> with(Arguments arguments);

    /** The condition that all of them hold. */
    static Expression conjunction(List<Constraint> constraints) {
        return Expressions.all(
                constraints.stream().map(Constraint::asExpression).toList());
    }
}
