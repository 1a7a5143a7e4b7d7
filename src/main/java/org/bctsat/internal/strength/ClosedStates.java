package org.bctsat.internal.strength;

import java.util.Arrays;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.support.literal.LiteralCodes;

/**
 * CNF whose models are the states in which unit propagation on another CNF can come to rest: sets of literals without
 * a conflict, to which no clause adds another. It has a Boolean for each literal, true if the set holds that literal.
 */
final class ClosedStates extends CountingSink {
    /** Longer clauses get chains of auxiliary variables, which keep the size linear. */
    private static final int LONGEST_SPELLED_OUT = 4;

    private final ClauseSink out;

    private ClosedStates(ClauseSink out) {
        this.out = out;
    }

    static StoredFormula of(LoadedCnf loaded) {
        StoredFormula states = new StoredFormula(2 * loaded.cnf().variables());
        for (int variable : loaded.booleans()) states.addClause(-holds(variable), -holds(-variable));
        loaded.cnf().formula().emit(new ClosedStates(states));
        return states;
    }

    /** The Boolean that says that the state holds this literal. */
    static int holds(int literal) {
        return LiteralCodes.of(literal) + 1;
    }

    /** Each literal is held once all the others are false. A false clause would so hold a literal and its negation. */
    @Override
    protected void accept(int[] literals, int count) {
        int[] clause = Arrays.stream(literals, 0, count).distinct().toArray();
        if (clause.length == 0) out.addClause();
        else if (clause.length <= LONGEST_SPELLED_OUT) spellOut(clause);
        else chain(clause);
    }

    private void spellOut(int[] clause) {
        int[] rule = new int[clause.length];
        for (int unit = 0; unit < clause.length; unit++) {
            for (int i = 0; i < clause.length; i++) rule[i] = i == unit ? holds(clause[i]) : -holds(-clause[i]);
            out.addClause(rule);
        }
    }

    private void chain(int[] clause) {
        int last = clause.length - 1;
        int[] falseUpTo = new int[clause.length];
        int[] falseFrom = new int[clause.length];
        falseUpTo[0] = holds(-clause[0]);
        falseFrom[last] = holds(-clause[last]);
        for (int i = 1; i < last; i++) {
            falseUpTo[i] = impliedByBoth(falseUpTo[i - 1], holds(-clause[i]));
            falseFrom[last - i] = impliedByBoth(falseFrom[last - i + 1], holds(-clause[last - i]));
        }
        out.addClause(-falseFrom[1], holds(clause[0]));
        for (int i = 1; i < last; i++) out.addClause(-falseUpTo[i - 1], -falseFrom[i + 1], holds(clause[i]));
        out.addClause(-falseUpTo[last - 1], holds(clause[last]));
    }

    private int impliedByBoth(int first, int second) {
        int both = out.newVariable();
        out.addClause(-first, -second, both);
        return both;
    }
}
