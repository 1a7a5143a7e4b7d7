package org.bctsat.internal.proof.reference;

import java.util.Arrays;
import org.bctsat.cnf.ClauseSink;

/** Writes gates: new Booleans that are equivalent to a function of other Booleans. */
record GateWriter(ClauseSink sink) {
    /** False if there are no inputs. */
    int or(int... inputs) {
        int gate = sink.newVariable();
        define(gate, inputs);
        return gate;
    }

    /** True if there are no inputs. */
    int and(int... inputs) {
        int gate = sink.newVariable();
        define(-gate, negated(inputs));
        return gate;
    }

    void requireAny(int... inputs) {
        sink.addClause(distinct(inputs));
    }

    void forbidAll(int... inputs) {
        requireAny(negated(inputs));
    }

    /** A new Boolean for each value, and then a gate for "one of the values so far" before each from the third on. */
    int[] exactlyOne(int count) {
        int[] values = new int[count];
        Arrays.setAll(values, value -> sink.newVariable());
        sink.addClause(values);
        int earlier = 0;
        for (int i = 1; i < count; i++) {
            earlier = i == 1 ? values[0] : or(earlier, values[i - 1]);
            sink.addClause(-earlier, -values[i]);
        }
        return values;
    }

    private void define(int literal, int[] options) {
        int[] each = distinct(options);
        int[] clause = new int[each.length + 1];
        clause[0] = -literal;
        System.arraycopy(each, 0, clause, 1, each.length);
        sink.addClause(clause);
        for (int option : each) sink.addClause(literal, -option);
    }

    private static int[] negated(int[] literals) {
        int[] negated = new int[literals.length];
        Arrays.setAll(negated, i -> -literals[i]);
        return negated;
    }

    /** A variable may occur twice in a scope, and some checkers refuse a clause that repeats a literal. */
    private static int[] distinct(int[] literals) {
        int[] sorted = literals.clone();
        Arrays.sort(sorted);
        int count = 0;
        for (int literal : sorted) {
            if (count == 0 || sorted[count - 1] != literal) sorted[count++] = literal;
        }
        return Arrays.copyOf(sorted, count);
    }
}
