package org.bctsat.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * A cell of a {@link SmartTable} that compares its own value with a sum of other columns and a constant. Columns count
 * from 0, and the sum never overflows. XCSP3's {@code ≥c0+2} is {@code ColumnReference.to(AT_LEAST, 0).plus(2)}.
 */
public record ColumnReference(Operator operator, List<Integer> added, List<Integer> subtracted, int offset) {
    public ColumnReference {
        added = List.copyOf(added);
        subtracted = List.copyOf(subtracted);
    }

    public static ColumnReference to(Operator operator, int column) {
        return new ColumnReference(operator, List.of(column), List.of(), 0);
    }

    public ColumnReference plus(int constant) {
        return new ColumnReference(operator, added, subtracted, Math.addExact(offset, constant));
    }

    public ColumnReference plusColumn(int column) {
        return new ColumnReference(operator, append(added, column), subtracted, offset);
    }

    public ColumnReference minusColumn(int column) {
        return new ColumnReference(operator, added, append(subtracted, column), offset);
    }

    boolean matches(int value, int[] tuple) {
        long sum = offset;
        for (int column : added) sum += tuple[column];
        for (int column : subtracted) sum -= tuple[column];
        return operator.holds(value, sum);
    }

    List<Integer> columns() {
        return Stream.concat(added.stream(), subtracted.stream()).toList();
    }

    private static List<Integer> append(List<Integer> columns, int column) {
        return Stream.concat(columns.stream(), Stream.of(column)).toList();
    }
}
