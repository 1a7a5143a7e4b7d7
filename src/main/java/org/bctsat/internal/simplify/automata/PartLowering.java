package org.bctsat.internal.simplify.automata;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.support.collection.UnionFind;
import org.bctsat.model.Constraint;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Variable;

/**
 * Leaves nothing but tables, MDDs and automata in a draft, for counting. Side constraints become automata, and trees their
 * binary constraints. Where a side constraint is too large for that, all the constraints connected to it are set apart.
 */
public final class PartLowering {
    private PartLowering() {}

    /** Returns the groups that it has set apart. They share no variable with each other, or with what stays. */
    public static List<List<Constraint>> apply(Draft draft, long steps) {
        List<Constraint> written = draft.constraints();
        int variables = draft.variables().size();
        // The variables are numbered first, and then the constraints.
        UnionFind connected = new UnionFind(variables + written.size());
        for (int i = 0; i < written.size(); i++) {
            for (Variable variable : written.get(i).scope()) connected.union(variable.index(), variables + i);
        }
        SideLowering lowering = new SideLowering(draft::domain, steps);
        Map<Integer, List<Constraint>> apart = new LinkedHashMap<>();
        List<List<Constraint>> lowered = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            int part = connected.find(variables + i);
            Optional<List<Constraint>> pieces =
                    apart.containsKey(part) ? Optional.empty() : lowering.lower(written.get(i));
            if (pieces.isEmpty()) apart.putIfAbsent(part, new ArrayList<>());
            lowered.add(pieces.orElse(List.of()));
        }
        List<Constraint> plain = new ArrayList<>();
        for (int i = 0; i < written.size(); i++) {
            List<Constraint> part = apart.get(connected.find(variables + i));
            if (part != null) part.add(written.get(i));
            else lowered.get(i).forEach(piece -> plain.addAll(withoutTree(piece, draft)));
        }
        draft.replaceConstraints(plain);
        return List.copyOf(apart.values());
    }

    private static List<Constraint> withoutTree(Constraint constraint, Draft draft) {
        if (!(constraint.relation() instanceof ConstraintTree tree)) return List.of(constraint);
        Iterator<Variable> scope = constraint.scope().iterator();
        List<Variable> variables = new ArrayList<>();
        for (ConstraintTree.Node node : tree.nodes()) {
            Variable variable = node.hidden() ? Flattener.auxiliary(draft.core(), node.domain()) : scope.next();
            variables.add(variable);
            draft.narrow(variable, node.domain());
        }
        return tree.links().stream()
                .map(link -> new Constraint(
                        constraint.name(),
                        link.pairs(),
                        List.of(
                                variables.get(link.first().index()),
                                variables.get(link.second().index()))))
                .toList();
    }
}
