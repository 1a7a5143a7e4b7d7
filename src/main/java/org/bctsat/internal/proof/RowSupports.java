package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/**
 * For a table of allowed rows that keeps its reference clauses: each value implies one of its rows. That follows by unit
 * propagation, and makes the clauses domain consistent without a new Boolean.
 */
final class RowSupports {
    private RowSupports() {}

    /** Gives no clauses for another kind of relation. */
    static void forEach(ReferenceCnf reference, int number, Consumer<int[]> action) {
        Constraint constraint = reference.relations().constraints().get(number);
        if (!(constraint.relation() instanceof Table table) || !table.allows()) return;
        List<Variable> scope = constraint.scope();
        int[] rows = IntStream.range(0, table.rows())
                .filter(row -> IntStream.range(0, scope.size())
                        .noneMatch(column -> table.cell(row, column)
                                .intersection(scope.get(column).domain())
                                .isEmpty()))
                .toArray();
        int[] gates = rowGates(reference, number);
        for (int column = 0; column < scope.size(); column++) {
            Variable variable = scope.get(column);
            Domain domain = variable.domain();
            IntArrayList[] clauses = domain.values()
                    .mapToObj(value -> IntArrayList.of(-reference.literal(variable, value)))
                    .toArray(IntArrayList[]::new);
            for (int i = 0; i < rows.length; i++) {
                for (int value : table.cell(rows[i], column)
                        .intersection(domain)
                        .values()
                        .toArray()) clauses[(int) domain.indexOf(value)].add(gates[i]);
            }
            for (IntArrayList clause : clauses) action.accept(clause.toIntArray());
        }
    }

    /** The table's last clause lists them, in the order of the rows. */
    private static int[] rowGates(ReferenceCnf reference, int number) {
        int[][] last = {{}};
        reference.repeatRelation(
                number, CountingSink.of((literals, count) -> last[0] = Arrays.copyOf(literals, count)));
        return last[0];
    }
}
