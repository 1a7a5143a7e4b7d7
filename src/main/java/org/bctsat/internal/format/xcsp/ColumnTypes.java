package org.bctsat.internal.format.xcsp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.ColumnReference;
import org.bctsat.model.Operator;
import org.bctsat.model.SmartTable;
import org.bctsat.model.Variable;

/**
 * Where a relation's columns hold integers, and where symbols. Both become ints, so one must never meet a variable of
 * the other type; and in a group, the variables are known only after the rows.
 */
final class ColumnTypes {
    /** The labels of an automaton or MDD all count as this column, which every variable must fit. */
    static final int LABELS = 0;

    private record Use(int column, ValueType type, String text, Place place) {}

    /** What a variable must be for a cell to make sense. */
    enum ValueType {
        ANY,
        INTEGER,
        /** An integer beyond 32 bits, which no cell can hold. */
        WIDE_INTEGER,
        SYMBOLIC
    }

    private final List<Use> firstUses = new ArrayList<>();
    private final BitSet integers = new BitSet();
    private final BitSet symbols = new BitSet();
    private final BitSet wide = new BitSet();

    void note(int column, ValueType type, CharSequence text, XcspLexer tokens) {
        BitSet seen = type == ValueType.INTEGER ? integers : type == ValueType.SYMBOLIC ? symbols : wide;
        if (type == ValueType.ANY || seen.get(column)) return;
        seen.set(column);
        firstUses.add(new Use(column, type, text.toString(), tokens.place()));
    }

    boolean hasIntegers(int column) {
        return integers.get(column);
    }

    void checkColumns(List<Variable> scope) {
        check(scope::get);
    }

    void checkLabels(List<Variable> scope) {
        for (Variable variable : scope) check(column -> variable);
    }

    /** Symbols have no order and no sums, so they can only be equal to other symbols or differ from them. */
    static void checkReferences(SmartTable table, List<Variable> scope, Place place) {
        if (scope.stream().noneMatch(ColumnTypes::isSymbolic)) return;
        for (int row = 0; row < table.constants().rows(); row++) {
            for (Map.Entry<Integer, ColumnReference> cell :
                    table.references(row).entrySet()) {
                ColumnReference reference = cell.getValue();
                List<Integer> columns = new ArrayList<>(List.of(cell.getKey()));
                columns.addAll(reference.added());
                columns.addAll(reference.subtracted());
                long symbolic = columns.stream()
                        .map(scope::get)
                        .filter(ColumnTypes::isSymbolic)
                        .count();
                int other = columns.get(1);
                boolean plain = reference.equals(ColumnReference.to(Operator.EQUAL, other))
                        || reference.equals(ColumnReference.to(Operator.NOT_EQUAL, other));
                if (symbolic > 0 && !(plain && symbolic == 2)) {
                    throw place.error("row " + (row + 1) + " compares " + scope.get(cell.getKey()) + " with "
                            + scope.get(other) + ", but a symbol can only equal another symbol or differ from it");
                }
            }
        }
    }

    /** Such a value matches nothing, unless the variable's domain was cut off at 32 bits. */
    static void checkWideValue(String text, Variable variable, Place place) {
        if (variable.domain().contains(Integer.MAX_VALUE) || variable.domain().contains(Integer.MIN_VALUE))
            throw place.unsupported(Place.quote(text) + " for " + variable + ", a value beyond the 32-bit integers,");
    }

    private void check(IntFunction<Variable> variableOfColumn) {
        for (Use use : firstUses) {
            Variable variable = variableOfColumn.apply(use.column());
            if (isSymbolic(variable) != (use.type() == ValueType.SYMBOLIC)) {
                throw use.place()
                        .error(Place.quote(use.text()) + " does not fit " + variable + ", which takes "
                                + (isSymbolic(variable) ? "symbols" : "integers"));
            }
            if (use.type() == ValueType.WIDE_INTEGER) checkWideValue(use.text(), variable, use.place());
        }
    }

    private static boolean isSymbolic(Variable variable) {
        return variable.symbols().isPresent();
    }
}
