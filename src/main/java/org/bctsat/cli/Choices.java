package org.bctsat.cli;

import java.util.List;
import java.util.Optional;
import org.bctsat.Configurator;
import org.bctsat.model.Assumption;

/** Assumptions, and how the user wrote each. */
record Choices(List<String> typed, Assumption[] assumptions) {
    String asTyped(Assumption one) {
        return typed.get(List.of(assumptions).indexOf(one));
    }

    List<String> asTyped(List<Assumption> some) {
        return some.stream().map(this::asTyped).toList();
    }

    /** Empty if these choices have a solution. */
    Optional<Report> clash(Configurator configurator) {
        return configurator.smallestClash(assumptions).map(fewest -> new Clash(asTyped(fewest)));
    }
}
