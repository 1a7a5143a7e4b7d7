package org.bctsat.internal.simplify.reformulate;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** A table constraint that has a single value in each cell, and those of its rows that are left. */
final class Rows {
    private final int place;
    private final Constraint constraint;
    private final Table table;
    private final List<Variable> scope;
    private int[] rows;

    Rows(int place, Constraint constraint) {
        this.place = place;
        this.constraint = constraint;
        table = (Table) constraint.relation();
        scope = constraint.scope().stream().distinct().toList();
        rows = Tables.rowNumbers(table.rows());
    }

    /** Of its constraint, among the model's. */
    int place() {
        return place;
    }

    String name() {
        return constraint.name();
    }

    /** Each variable once. */
    List<Variable> scope() {
        return scope;
    }

    int size() {
        return rows.length;
    }

    /** In the model's order, so that equal sets of variables are equal lists. */
    List<Variable> sharedWith(Rows other) {
        return without(without(other.scope));
    }

    /** The rest of the scope, in the model's order. */
    List<Variable> without(Collection<Variable> some) {
        Set<Variable> dropped = new HashSet<>(some);
        return scope.stream()
                .filter(variable -> !dropped.contains(variable))
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }

    int[] column(Variable variable) {
        return keys(List.of(variable), values -> values[0]);
    }

    /** In the order of the scope. The caller may change the map. */
    Map<Variable, int[]> columns() {
        Map<Variable, int[]> columns = new LinkedHashMap<>();
        for (Variable variable : scope) columns.put(variable, column(variable));
        return columns;
    }

    /** What a function, such as {@link Sequences#intern(int[])}, makes of each row's values for some of the variables. */
    int[] keys(List<Variable> variables, ToIntFunction<int[]> key) {
        Interrupts.check();
        int[] columns = variables.stream().mapToInt(constraint.scope()::indexOf).toArray();
        int[] keys = new int[rows.length];
        int[] part = new int[columns.length];
        for (int row = 0; row < keys.length; row++) {
            for (int i = 0; i < part.length; i++) part[i] = table.value(rows[row], columns[i]);
            keys[row] = key.applyAsInt(part);
        }
        return keys;
    }

    /** The distinct tuples that the rows have for some of the variables. */
    Sequences projection(List<Variable> variables) {
        Sequences projection = new Sequences();
        keys(variables, projection::intern);
        return projection;
    }

    /** Drops the rows whose values for the variables are none of these tuples. */
    void retain(List<Variable> variables, Sequences allowed) {
        int[] keys = keys(variables, allowed::find);
        rows = IntStream.range(0, keys.length)
                .filter(row -> keys[row] >= 0)
                .map(row -> rows[row])
                .toArray();
    }

    boolean hasLostHalf() {
        return rows.length <= table.rows() / 2;
    }

    /** The constraint without the rows that have been dropped. */
    Constraint remainder(String note) {
        Table.Builder left = Table.builder();
        for (int row : rows) {
            for (int column = 0; column < constraint.scope().size(); column++) left.cell(table.value(row, column));
            left.endRow();
        }
        return new Constraint(name() + note, left.allowed(), constraint.scope());
    }
}
