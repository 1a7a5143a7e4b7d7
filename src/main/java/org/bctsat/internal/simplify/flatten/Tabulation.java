package org.bctsat.internal.simplify.flatten;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.infer.StandIns;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Operation;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** Lists a condition as a table, where that is small and its parts would propagate less. */
final class Tabulation {

    /** A condition over stand-ins, with what each stands for. Constraints of one shape share a table. */
    private record Shape(Expression condition, List<View> values, List<Domain> labels) {}

    private final FlatBuilder flat;
    private final Terms terms;
    private final Reification reification;
    private final StandIns standIns = new StandIns();
    private final Map<Shape, Table> tables = new HashMap<>();

    Tabulation(FlatBuilder flat, Terms terms, Reification reification) {
        this.flat = flat;
        this.terms = terms;
        this.reification = reification;
    }

    boolean suits(Expression condition) {
        List<Variable> variables = condition.variables();
        if (variables.size() < 2) return false;
        long allowance = isNonlinear(condition) ? flat.tuning.get(Tunables.TABULATED_ARITHMETIC) : 0;
        if (allowance == 0
                && condition instanceof Call call
                && call.operation().isConnective()
                && Recipe.occurrences(call) > variables.size()) allowance = flat.tuning.get(Tunables.TABULATED_LOGIC);
        long tuples = 1;
        for (int i = 0; i < variables.size() && tuples <= allowance; i++)
            tuples *= terms.listed(variables.get(i)).map(View::size).orElse((long) Integer.MAX_VALUE);
        return tuples <= allowance && !terms.mayOverflow(condition);
    }

    /** Where the guard is true, the condition has this truth. */
    void post(int guard, Expression condition, boolean truth) {
        List<Variable> variables = condition.variables();
        List<View> views = variables.stream()
                .map(variable -> terms.listed(variable).orElseThrow())
                .toList();
        List<FlatBuilder.Column> columns =
                views.stream().map(view -> flat.column(view.variable())).toList();
        Shape shape = new Shape(
                standIns.rename(condition, variables),
                views.stream().map(View::shape).toList(),
                columns.stream().map(FlatBuilder.Column::values).toList());
        reification.post(
                Method.TABULATED,
                guard,
                tables.computeIfAbsent(shape, Tabulation::list),
                truth,
                columns.stream().map(FlatBuilder.Column::variable).toList());
    }

    /** The allowed rows, or the forbidden ones if those are far fewer. */
    private static Table list(Shape shape) {
        Interrupts.check();
        Table.Builder allowed = Table.builder();
        Table.Builder forbidden = Table.builder();
        int balance = 0;
        int[] cases = new int[shape.values.size()];
        do {
            boolean holds = shape.condition
                            .evaluate(standIn ->
                                    (int) shape.values.get(standIn.index()).value(cases[standIn.index()]))
                            .orElse(0)
                    != 0;
            Table.Builder rows = holds ? allowed : forbidden;
            for (int i = 0; i < cases.length; i++) rows.cell(shape.labels.get(i).valueAt(cases[i]));
            rows.endRow();
            balance += holds ? 1 : -2;
        } while (advance(cases, shape));
        return balance > 0 ? forbidden.forbidden() : allowed.allowed();
    }

    private static boolean advance(int[] cases, Shape shape) {
        for (int i = cases.length - 1; i >= 0; i--) {
            if (++cases[i] < shape.values.get(i).size()) return true;
            cases[i] = 0;
        }
        return false;
    }

    /** Whether some arithmetic in it mixes variables other than by adding them. */
    private static boolean isNonlinear(Expression expression) {
        if (!(expression instanceof Call call) || call.variables().size() < 2) return false;
        boolean linear = call.operation().isCondition() || call.operation() == Operation.SUM || Terms.isScaling(call);
        return !linear || call.arguments().stream().anyMatch(Tabulation::isNonlinear);
    }
}
