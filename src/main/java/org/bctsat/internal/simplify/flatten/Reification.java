package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.bctsat.model.Automaton;
import org.bctsat.model.ColumnReference;
import org.bctsat.model.Domain;
import org.bctsat.model.Mdd;
import org.bctsat.model.Relation;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Puts a table, MDD or automaton under a guard, as one relation with a column more. So it propagates both ways. */
final class Reification {
    private record Use(Relation relation, int arity, boolean truth, boolean guarded) {}

    private final FlatBuilder flat;
    private final long maxNodes;
    private final Map<Use, Relation> known = new HashMap<>();

    Reification(FlatBuilder flat, long maxNodes) {
        this.flat = flat;
        this.maxNodes = maxNodes;
    }

    /** Where the guard is true, the relation accepts the scope, or with a false truth, rejects it. */
    void post(Method method, int guard, Relation relation, boolean truth, List<Variable> scope) {
        if (guard == FALSE) return;
        flat.booleans.note(method, guard);
        if (new HashSet<>(scope).size() < scope.size()) flat.booleans.note(Method.INTERMEDIATE, guard);
        boolean guarded = guard != TRUE;
        List<Variable> columns = new ArrayList<>(scope);
        boolean isTable = relation instanceof Table || relation instanceof SmartTable;
        // References in a smart table count columns from the left.
        if (guarded) columns.add(isTable ? scope.size() : 0, flat.variable(guard));
        Use use = new Use(relation, scope.size(), truth, guarded);
        flat.addToCore(
                truth && !guarded
                        ? relation
                        : known.computeIfAbsent(use, isTable ? Reification::table : this::automaton),
                columns);
    }

    private static Relation table(Use use) {
        SmartTable smart = use.relation instanceof SmartTable given ? given : null;
        Table cells = smart == null ? (Table) use.relation : smart.constants();
        boolean allows = cells.allows() == use.truth;
        SmartTable.Builder rows = SmartTable.builder();
        for (int row = 0; row < cells.rows(); row++) {
            for (int column = 0; column < use.arity; column++) {
                ColumnReference reference =
                        smart == null ? null : smart.references(row).get(column);
                if (reference != null) rows.cell(reference);
                else if (cells.holdsSet(row, column)) rows.cell(cells.cell(row, column));
                else rows.cell(cells.value(row, column));
            }
            if (use.guarded) rows.cell(1);
            rows.endRow();
        }
        if (use.guarded && allows) {
            for (int column = 0; column < use.arity; column++) rows.cell(Domain.all());
            rows.cell(0).endRow();
        }
        SmartTable table = allows ? rows.allowed() : rows.forbidden();
        return smart == null ? table.constants() : table;
    }

    private Relation automaton(Use use) {
        Automaton given = use.relation instanceof Mdd mdd ? mdd.asAutomaton() : (Automaton) use.relation;
        Automaton inner = use.truth ? given : Complement.of(given, use.arity, maxNodes);
        if (!use.guarded) return inner;
        Automaton.Builder outer = Automaton.startingAt("guard")
                .transition("guard", 0, "free")
                .transition("free", Domain.all(), "free")
                .accepting("free")
                .transition("guard", 1, "q" + inner.start());
        for (int state = 0; state < inner.states(); state++) {
            if (inner.isAccepting(state)) outer.accepting("q" + state);
            for (Automaton.Transition move : inner.transitionsFrom(state))
                outer.transition("q" + state, move.label(), "q" + move.to());
        }
        return outer.build();
    }
}
