package org.bctsat.internal.encode.toolbox;

import java.util.List;
import org.bctsat.model.Automaton;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Finds a row or a transition that a caller's literals cannot spell. That is far more often a slip than meant. */
public final class StrayValues {
    private StrayValues() {}

    /** Throws an {@link IllegalArgumentException} that names the first, and ends with the advice. */
    public static void refuse(Constraint constraint, String advice) {
        Relation relation = constraint.relation() instanceof Mdd mdd ? mdd.asAutomaton() : constraint.relation();
        if (relation instanceof Table table) refuse(table, constraint.scope(), advice);
        if (relation instanceof Automaton automaton) refuse(automaton, constraint.scope(), advice);
    }

    private static void refuse(Table table, List<Variable> scope, String advice) {
        for (int row = 0; row < table.rows(); row++) {
            for (int column = 0; column < scope.size(); column++) {
                Variable variable = scope.get(column);
                Domain cell = table.cell(row, column);
                if (misses(cell, variable.domain()))
                    throw new IllegalArgumentException("row " + (row + 1) + " has " + text(cell, variable)
                            + " in column " + (column + 1) + ", whose literals spell only "
                            + variable.text(variable.domain()) + advice);
            }
        }
    }

    private static void refuse(Automaton automaton, List<Variable> scope, String advice) {
        Domain.Builder union = Domain.builder();
        for (Variable variable : scope) union.add(variable.domain());
        Domain spelt = union.build();
        for (int state = 0; state < automaton.states(); state++) {
            for (Automaton.Transition move : automaton.transitionsFrom(state)) {
                if (misses(move.label(), spelt))
                    throw new IllegalArgumentException(
                            "a transition reads " + move.label() + ", but the literals spell only " + spelt + advice);
            }
        }
    }

    private static String text(Domain cell, Variable variable) {
        return variable.symbols().map(symbols -> symbols.name(cell.low(0))).orElse(cell.toString());
    }

    /** An empty set and a star name no value that could be wrong. */
    private static boolean misses(Domain values, Domain spelt) {
        return !values.isEmpty()
                && !values.equals(Domain.all())
                && values.intersection(spelt).isEmpty();
    }
}
