package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.solve.query.SolutionBox;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * Lists solutions without blocking clauses, so that each costs the same as the first. The decisions that pin a solution
 * down on the projection become assumptions, and the deepest one that has not been turned round yet is turned round.
 */
final class Enumeration implements Job<Reply> {
    /** Each solution of a wide variable leaves order literals, which slow the next. This many may pile up in a small model. */
    private static final int FEWEST_TEMPORARY = 1000;

    private final int mostTemporary;
    private final Engine engine;
    private final Cdcl cdcl;
    private final List<Assumption> assumptions;
    private final Map<Variable, Domain> allowed;
    private final List<CaseLiterals> projection;

    /** The user's assumptions, and then the branch. */
    private final IntArrayList branch = new IntArrayList();

    private final BitSet turned = new BitSet();
    private boolean exhausted;

    Enumeration(Engine engine, List<Variable> projection, List<Assumption> assumptions) {
        this.engine = engine;
        this.assumptions = assumptions;
        cdcl = engine.cdcl();
        mostTemporary = FEWEST_TEMPORARY + engine.loadedBooleans;
        allowed = engine.model().combine(assumptions);
        this.projection =
                projection.stream().map(variable -> engine.of(variable).cases()).toList();
        allowed.forEach((variable, values) -> branch.add(engine.literalFor(new Assumption(variable, values))));
        // The true literal keeps the list from counting as emptied.
        branch.add(Literals.TRUE);
        turned.set(0, branch.size());
        engine.theory().holdOn(branch);
    }

    @Override
    public Optional<Reply> advance(long budget) {
        for (long limit = cdcl.work() + budget; !exhausted; turnDeepest()) {
            cdcl.assume(branch.elements(), branch.size());
            SearchOutcome outcome = engine.search(limit - cdcl.work(), Long.MAX_VALUE);
            if (outcome == SearchOutcome.PAUSED) return Optional.empty();
            if (outcome == SearchOutcome.REFUTED) continue;
            SolutionBox box = engine.box(allowed);
            pinDown();
            engine.theory().tidy(mostTemporary);
            turnDeepest();
            return Optional.of(new Reply.Solved(box));
        }
        return Optional.of(new Reply.Refuted(assumptions));
    }

    private void pinDown() {
        long[] solution = new long[projection.size()];
        Arrays.setAll(solution, i -> projection.get(i).current());
        cdcl.backtrack(branch.size());
        for (int i = 0; i < solution.length; i++) {
            for (int literal = projection.get(i).halfwayTowards(solution[i]);
                    literal != Literals.NONE;
                    literal = projection.get(i).halfwayTowards(solution[i])) {
                if (!cdcl.tryAssuming(literal)) throw new IllegalStateException("propagation refutes a solution");
                branch.add(literal);
            }
        }
    }

    private void turnDeepest() {
        int deepest = turned.previousClearBit(branch.size() - 1);
        exhausted = deepest < 0;
        if (exhausted) {
            branch.clear();
            return;
        }
        turned.clear(deepest, branch.size());
        turned.set(deepest);
        branch.size(deepest + 1);
        branch.set(deepest, branch.getInt(deepest) ^ 1);
    }
}
