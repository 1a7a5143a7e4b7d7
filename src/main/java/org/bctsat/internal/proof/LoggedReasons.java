package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.Theory;
import org.bctsat.internal.support.literal.LiteralCodes;

/**
 * Writes each reason that a theory gives to the proof, for as long as the solver may learn from it. The reason must
 * follow by unit propagation from the clauses that the proof has for the theory's constraints.
 */
final class LoggedReasons implements Theory {
    /** @param position of the implied literal on the trail */
    private record Reason(int[] clause, int position) {}

    private final Theory theory;
    private final BooleanTrail trail;
    private final Proof proof;
    private final List<Reason> reasons = new ArrayList<>();
    /** The trail has been this short since reasons were last deleted. */
    private int shortest = Integer.MAX_VALUE;

    LoggedReasons(Theory theory, BooleanTrail trail, Proof proof) {
        this.theory = theory;
        this.trail = trail;
        this.proof = proof;
    }

    @Override
    public boolean propagate(IntArrayList conflict) {
        deleteStale();
        int before = trail.size();
        boolean consistent = theory.propagate(conflict);
        // The solver asks for no reason of a fact.
        for (int at = before; trail.level() == 0 && at < trail.size(); at++)
            proof.add(dimacs(IntStream.of(trail.literalAt(at))), 1);
        if (!consistent) add(Literals.FALSE, conflict, trail.size());
        return consistent;
    }

    @Override
    public void explain(int literal, int propagator, int detail, IntArrayList antecedents) {
        theory.explain(literal, propagator, detail, antecedents);
        add(literal, antecedents, trail.positionOf(literal));
    }

    /** The clause that is being learnt may not be in the proof yet, so its reasons stay for now. */
    @Override
    public void backtrack() {
        theory.backtrack();
        shortest = Math.min(shortest, trail.size());
    }

    @Override
    public int complete() {
        return theory.complete();
    }

    private void add(int literal, IntArrayList antecedents, int position) {
        int[] clause = dimacs(
                IntStream.concat(IntStream.of(literal), antecedents.intStream().map(cause -> cause ^ 1)));
        proof.add(clause, clause.length);
        reasons.add(new Reason(clause, position));
    }

    private void deleteStale() {
        if (shortest == Integer.MAX_VALUE) return;
        for (Reason reason : reasons) {
            if (reason.position >= shortest) proof.delete(reason.clause, reason.clause.length);
        }
        reasons.removeIf(reason -> reason.position >= shortest);
        shortest = Integer.MAX_VALUE;
    }

    private static int[] dimacs(IntStream literals) {
        return literals.filter(literal -> literal != Literals.FALSE)
                .distinct()
                .map(literal -> LiteralCodes.toDimacs(literal - Literals.FIRST))
                .toArray();
    }
}
