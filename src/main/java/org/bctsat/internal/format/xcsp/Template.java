package org.bctsat.internal.format.xcsp;

import java.util.List;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Constraint;

/**
 * A constraint element that has been read. A group or slide fills it in once for each list of arguments; anywhere else it stands alone.
 *
 * @param lists all its lists that may hold parameters
 */
record Template(Place place, List<TermList> lists, Builder builder) {
    /** Makes the constraints, given the lists with their parameters filled in, and the place of the arguments. */
    interface Builder {
        List<Constraint> build(List<TermList> lists, Place where);
    }

    int parameters() {
        return lists.stream().mapToInt(TermList::parameters).max().orElse(0);
    }

    boolean hasRest() {
        return lists.stream().anyMatch(TermList::hasRest);
    }

    List<Constraint> alone() {
        if (parameters() > 0 || hasRest())
            throw place.error("parameters such as %0 need a <group> or <slide> around them");
        return builder.build(lists, place);
    }

    static void checkArguments(TermList arguments, int parameters, boolean hasRest) {
        int given = arguments.items().size();
        if (given < parameters || (given > parameters && !hasRest))
            throw arguments.place().error("the template takes " + parameters + " arguments, but is given " + given);
    }

    List<Constraint> with(TermList arguments) {
        int parameters = parameters();
        checkArguments(arguments, parameters, hasRest());
        return builder.build(
                lists.stream()
                        .map(list -> list.substitute(arguments, parameters))
                        .toList(),
                arguments.place());
    }
}
