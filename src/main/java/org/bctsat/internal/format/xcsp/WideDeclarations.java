package org.bctsat.internal.format.xcsp;

import java.util.IdentityHashMap;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.unbounded.WideBounds;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;
import org.bctsat.model.Variable;

/** The variables that are declared beyond 32 bits. They get the part within, which is open unless the constraints say that it is enough. */
final class WideDeclarations {
    /** The ends of a domain as it is written. */
    record Written(Interval range, Place place) {}

    /** By identity, which the variables of one declaration share. */
    private final IdentityHashMap<Domain, Written> written = new IdentityHashMap<>();

    void note(Domain within, Written declared) {
        written.put(within, declared);
    }

    /** A variable with a finite bound beyond 32 bits is refused, and one with none gets an open domain. */
    void check(Model model) {
        if (written.isEmpty()) return;
        Bounds bounds = WideBounds.of(
                model.variables(),
                this::declared,
                model.constraints().stream().map(Constraint::asExpression).toList());
        if (bounds.areContradictory()) return;
        for (Variable variable : model.variables()) {
            Written declaration = written.get(variable.domain());
            Interval range = bounds.range(variable);
            if (declaration == null || range.fitsInts()) continue;
            Interval finiteEnds = Interval.of(range.low() == -Interval.INFINITY ? 0 : range.low())
                    .hull(Interval.of(range.high() == Interval.INFINITY ? 0 : range.high()));
            if (!finiteEnds.fitsInts())
                throw declaration.place.unsupported(
                        variable + " ranges over " + range + ", and a domain beyond the 32-bit integers");
            model.add(
                    new OpenDomain(variable, range.low(), range.high(), variable.name(), declaration.place.toString()));
        }
    }

    private Interval declared(Variable variable) {
        Written declaration = written.get(variable.domain());
        return declaration == null ? Interval.of(variable.domain()) : declaration.range;
    }
}
