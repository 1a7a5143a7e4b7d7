package org.bctsat.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.derive.ProofSteps;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.Removal;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Mdd;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * Presolves, and derives a unit for each value that goes. The other passes need no steps of their own: a joined
 * relation is derived from its parts, a class of values is a definition, and a dropped constraint is deleted.
 */
final class ProvedPresolve {
    private ProvedPresolve() {}

    /** Does without presolve if one of its removals cannot be justified. */
    static Problem run(ProofState state, boolean wanted) {
        List<Removal> removals = new ArrayList<>();
        Problem simplified =
                Pipeline.simplifyForProof(state.reference().relations(), state.settings(), wanted, removals::add);
        for (int from = 0, to = 0; from < removals.size(); from = to) {
            state.settings().progress().accept("proving: " + from + " of " + removals.size() + " removals");
            Constraint reason = removals.get(to++).reason();
            while (to < removals.size()
                    && reason != null
                    && reason.equals(removals.get(to).reason())) to++;
            if (!justify(removals.subList(from, to), state)) return run(state, false);
            for (Removal removal : removals.subList(from, to))
                state.of(removal.variable()).narrow(removal.left());
        }
        return simplified;
    }

    /** The removals have one cause. */
    private static boolean justify(List<Removal> removals, ProofState state) {
        int[] denials = removals.stream()
                .flatMapToInt(
                        removal -> IntStream.of(state.of(removal.variable()).denialsBeyond(removal.left())))
                .distinct()
                .toArray();
        if (denials.length == 0) return true;
        Constraint reason = removals.get(0).reason();
        if (reason == null) {
            Variable variable = removals.get(0).variable();
            return derive(denials, state.index().within(List.of(variable)), state)
                    || derive(denials, state.index().on(variable), state);
        }
        int[] parts = state.index().partsOf(reason);
        if (!state.index().has(reason) || !refutesByPropagation(reason)) return derive(denials, parts, state);
        for (int denial : denials) state.proof().add(new int[] {denial}, 1);
        return true;
    }

    private static boolean derive(int[] units, int[] relations, ProofState state) {
        if (relations.length == 0) return false;
        Premises premises = state.premises(relations);
        Optional<ProofSteps> steps = state.derive(premises, 1, sink -> {
            for (int unit : units) sink.addClause(premises.local(unit));
        });
        // The steps make no new Boolean, and a variable repeats its units when asked.
        steps.ifPresent(found -> found.write(premises, state.proof(), new CountingSink()));
        return steps.isPresent();
    }

    /**
     * Whether unit propagation on its reference clauses fails as soon as the values left have no tuple, since every row
     * or path is then false. Whatever arc consistency concludes from it is then a valid step as it stands.
     */
    private static boolean refutesByPropagation(Constraint constraint) {
        return Set.copyOf(constraint.scope()).size() == constraint.scope().size()
                && (constraint.relation() instanceof Table table
                        ? table.allows()
                        : constraint.relation() instanceof Automaton || constraint.relation() instanceof Mdd);
    }
}
