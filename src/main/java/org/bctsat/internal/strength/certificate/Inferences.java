package org.bctsat.internal.strength.certificate;

import java.util.Arrays;
import java.util.BitSet;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;

/** Answers the one question that the checker has for unit propagation: if these literals are false, is that one too? */
final class Inferences {
    private final ClauseIndex index;
    private final UnitPropagator propagator = new UnitPropagator();
    /** By the code of a literal, the literals that are false without any assumption. */
    private final BitSet alwaysFalse = new BitSet();
    /** By the code of a literal, the last question whose premise had this literal. */
    private final int[] askedIn;

    private int question;
    /** What the propagator has been told is false. Many questions in a row have one premise. */
    private int[] assumed = {};

    Inferences(ClauseIndex index) {
        this.index = index;
        askedIn = new int[index.literals()];
        for (int[] clause : index.clauses()) propagator.addClause(clause);
        for (int literal : propagator.trail()) alwaysFalse.set(LiteralCodes.of(-literal));
    }

    /**
     * Whether propagation makes the target false, or finds a conflict, once all of the premise is false. To ask for a
     * conflict, give {@link Certificate#TRUE} as the target.
     */
    boolean falsify(int[] premise, int target) {
        if ((++question & 0xFF) == 0) Interrupts.check();
        for (int literal : premise) {
            if (literal == Certificate.TRUE || literal == target) return true;
            askedIn[LiteralCodes.of(literal)] = question;
        }
        if (target != Certificate.TRUE) {
            if (alwaysFalse.get(LiteralCodes.of(target))) return true;
            askedIn[LiteralCodes.of(-target)] = question;
            if (oneClauseSaysSo(-target)) return true;
        } else if (premise.length > 0 && oneClauseSaysSo(premise[0])) {
            return true;
        }
        if (!Arrays.equals(premise, assumed)) {
            Interrupts.check();
            propagator.undoAll();
            for (int literal : premise) propagator.assume(-literal);
            assumed = premise;
        }
        return propagator.hasConflict() || (target != Certificate.TRUE && propagator.isFalse(target));
    }

    /** Most rules are clauses as they stand. Propagating each in full would take quadratic time. */
    private boolean oneClauseSaysSo(int literal) {
        for (int number : index.holding(literal)) {
            int[] clause = index.clauses()[number];
            int i = 0;
            while (i < clause.length
                    && (askedIn[LiteralCodes.of(clause[i])] == question || alwaysFalse.get(LiteralCodes.of(clause[i]))))
                i++;
            if (i == clause.length) return true;
        }
        return false;
    }
}
