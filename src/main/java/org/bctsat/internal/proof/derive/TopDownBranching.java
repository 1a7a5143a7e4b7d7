package org.bctsat.internal.proof.derive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.cdcl.Literals;

/**
 * Walks the reference gates from the top, and gives each true OR a true input. So the solver takes a table row by row,
 * and an automaton from left to right. What it learns then speaks of one state and of the compiled nodes beside it,
 * and serves every prefix that leads there: the proof grows with the diagrams, and not with their tuples.
 */
final class TopDownBranching implements Branching {
    private final BooleanTrail trail;
    /** The premises with several positive literals. Inputs come before their gates. */
    private final List<int[]> choices = new ArrayList<>();
    /** By level, the choice that was made there. Those above it have been dealt with. */
    private final IntArrayList made = new IntArrayList();

    TopDownBranching(BooleanTrail trail) {
        this.trail = trail;
    }

    void add(int[] premise) {
        int positive = 0;
        for (int literal : premise) positive += 1 - (literal & 1);
        if (positive > 1) choices.add(premise);
    }

    /** Before a search under other assumptions. */
    void reset() {
        made.clear();
    }

    @Override
    public int next() {
        while (made.size() <= trail.level()) made.add(choices.size() - 1);
        made.size(trail.level() + 1);
        int choice = made.topInt();
        int literal = Literals.NONE;
        while (choice >= 0 && (literal = openInput(choices.get(choice))) == Literals.NONE) choice--;
        made.add(choice);
        return literal;
    }

    /** None if the clause is true already, or its gate is not. */
    private int openInput(int[] clause) {
        int input = Literals.NONE;
        for (int literal : clause) {
            if (trail.isFalse(literal)) continue;
            if (trail.isTrue(literal) || (literal & 1) == 1) return Literals.NONE;
            if (input == Literals.NONE) input = literal;
        }
        return input;
    }
}
