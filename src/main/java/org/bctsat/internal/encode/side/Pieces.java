package org.bctsat.internal.encode.side;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/** Finds where an all-different constraint is over the columns of several relations, such as the cells that tiles cover. */
final class Pieces {
    /** The relations that each variable is in. */
    private final Map<IntVar, Set<Constraint>> relations = new HashMap<>();

    Pieces(List<Problem.Batch> batches, Map<Variable, View> views) {
        for (Problem.Batch batch : batches) {
            for (Constraint constraint : batch.constraints()) {
                for (Variable variable : constraint.scope()) {
                    View view = views.get(variable);
                    if (view != null)
                        relations
                                .computeIfAbsent(view.variable(), unseen -> new HashSet<>(2))
                                .add(constraint);
                }
            }
        }
    }

    /** The items by their relations. Empty unless each is in just one, and that makes several groups of several. */
    Optional<Collection<List<View>>> of(List<View> items) {
        Map<Constraint, List<View>> pieces = new LinkedHashMap<>();
        for (View item : items) {
            Set<Constraint> own = relations.getOrDefault(item.variable(), Set.of());
            if (own.size() != 1) return Optional.empty();
            pieces.computeIfAbsent(own.iterator().next(), unseen -> new ArrayList<>())
                    .add(item);
        }
        return pieces.size() > 1 && pieces.size() < items.size() ? Optional.of(pieces.values()) : Optional.empty();
    }
}
