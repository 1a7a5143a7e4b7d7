package org.bctsat.internal.simplify.infer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.bctsat.model.Condition;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Variable;

/** Merges the variables that a constraint says are equal. The narrower one stays, so that relations are built over fewer values. */
public final class EqualVariables {
    private final Draft draft;
    private final Map<Variable, Variable> mergedInto;

    private EqualVariables(Draft draft) {
        this.draft = draft;
        mergedInto = draft.merged();
    }

    /** Returns how many have given way to another. */
    public static long merge(Draft draft) {
        new EqualVariables(draft).run();
        return draft.merged().size();
    }

    private void run() {
        Pairing.Judge judge = new Pairing.Judge();
        List<Constraint> others = new ArrayList<>();
        for (Constraint constraint : draft.constraints()) {
            if (judge.of(constraint) == Pairing.EQUAL)
                unite(constraint.scope().get(0), constraint.scope().get(1));
            else others.add(constraint);
        }
        if (mergedInto.isEmpty()) return;
        List.copyOf(mergedInto.keySet()).forEach(this::representative);
        draft.replaceConstraints(others.stream().map(this::rewritten).toList());
    }

    private void unite(Variable first, Variable second) {
        Variable a = representative(first);
        Variable b = representative(second);
        if (a.equals(b)) return;
        boolean keepsSecond = b.domain().size() < a.domain().size()
                || (b.domain().size() == a.domain().size() && b.index() < a.index());
        Variable kept = keepsSecond ? b : a;
        Variable gone = keepsSecond ? a : b;
        mergedInto.put(gone, kept);
        draft.narrow(kept, draft.domain(gone));
    }

    /** Shortens the path to it as well. */
    private Variable representative(Variable variable) {
        Variable root = variable;
        while (mergedInto.containsKey(root)) root = requireNonNull(mergedInto.get(root));
        for (Variable next = variable; !next.equals(root); ) next = requireNonNull(mergedInto.put(next, root));
        return root;
    }

    /** A relation keeps its scope if a variable would repeat in it, since that weakens a diagram. */
    private Constraint rewritten(Constraint constraint) {
        if (constraint.scope().stream().noneMatch(mergedInto::containsKey)) return constraint;
        if (constraint.isSideConstraint()) {
            Expression condition = draft.rewritten(constraint.asExpression());
            return draft.derived(
                    constraint, new Condition(constraint.relation().kind(), condition), condition.variables());
        }
        List<Variable> scope =
                constraint.scope().stream().map(this::representative).toList();
        return new HashSet<>(scope).size() < new HashSet<>(constraint.scope()).size()
                ? constraint
                : draft.derived(constraint, constraint.relation(), scope);
    }
}
