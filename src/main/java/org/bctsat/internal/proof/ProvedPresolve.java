package org.bctsat.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.proof.derive.Premises;
import org.bctsat.internal.proof.derive.ProofSteps;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.Removal;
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
            List<Variable> scope = removals.get(to++).scope();
            while (to < removals.size()
                    && !scope.isEmpty()
                    && removals.get(to).scope().equals(scope)) to++;
            if (!justify(removals.subList(from, to), state)) return run(state, false);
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
        Removal first = removals.get(0);
        Premises premises = state.premises(
                first.scope().isEmpty()
                        ? state.index().on(first.variable())
                        : state.index().within(first.scope()));
        Optional<ProofSteps> steps = state.derive(premises, 1, sink -> {
            for (int denial : denials) sink.addClause(premises.local(denial));
        });
        if (steps.isEmpty()) return false;
        // The steps make no new Boolean, and the variables repeat their units when asked.
        steps.get().write(premises, state.proof(), new CountingSink());
        for (Removal removal : removals) state.of(removal.variable()).narrow(removal.left());
        return true;
    }
}
