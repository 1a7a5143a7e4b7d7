package org.bctsat.format.xcsp;

import java.util.List;
import org.bctsat.io.Place;

/**
 * A constraint element that has been read. A group or slide posts it once for each list of arguments; anywhere else
 * it is posted once, with none.
 *
 * @param lists all its lists that may hold parameters
 */
record Template(Place place, List<Terms> lists, Poster poster) {
    /** Adds the constraint to the model, given the lists with their parameters filled in. */
    interface Poster {
        void post(List<Terms> lists, int line);
    }

    int parameters() {
        return lists.stream().mapToInt(Terms::parameters).max().orElse(0);
    }

    boolean hasRest() {
        return lists.stream().anyMatch(Terms::hasRest);
    }

    void postAlone() {
        if (parameters() > 0 || hasRest())
            throw place.error("parameters such as %0 need a <group> or <slide> around them");
        poster.post(lists, place.line());
    }

    void post(Terms arguments) {
        int given = arguments.items().size();
        int parameters = parameters();
        if (given < parameters || (given > parameters && !hasRest())) {
            throw arguments.place().error("the template takes " + parameters + " arguments, but is given " + given);
        }
        poster.post(
                lists.stream()
                        .map(list -> list.substitute(arguments, parameters))
                        .toList(),
                arguments.place().line());
    }
}
