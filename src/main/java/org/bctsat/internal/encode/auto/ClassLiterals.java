package org.bctsat.internal.encode.auto;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.internal.encode.encoding.AutoEncoding;

/** Gives each class of values that a relation treats alike one literal, which is true if the variable has one of them. */
final class ClassLiterals {
    private ClassLiterals() {}

    /** By column and class. The draft may rely on exactly one in each column being true. */
    static int[][] of(int[][] classOf, AutoEncoding encoding, ClauseDraft draft) {
        int[][] literals = new int[classOf.length][];
        for (int column = 0; column < literals.length; column++) {
            literals[column] = define(column, members(classOf[column]), encoding, draft);
            draft.relyOnExactlyOne(literals[column]);
        }
        return literals;
    }

    private static int[] define(int column, int[][] classes, AutoEncoding encoding, ClauseDraft draft) {
        int[] values = draft.scope()[column];
        if (classes.length == values.length) return values;
        if (classes.length == 1) return new int[] {ClauseDraft.TRUE};
        if (classes.length == 2 && classes[0].length == 1) return ClauseDraft.twoValues(values[classes[0][0]]);
        if (classes.length == 2 && classes[1].length == 1) return ClauseDraft.twoValues(-values[classes[1][0]]);
        int[] literals = classes.length == 2
                ? ClauseDraft.twoValues(draft.newValueSet(column, classes[0]))
                : Stream.of(classes)
                        .mapToInt(members ->
                                members.length == 1 ? values[members[0]] : draft.newValueSet(column, members))
                        .toArray();
        for (int i = 0; i < classes.length; i++) {
            for (int value : classes[i])
                draft.or(-values[value]).or(literals[i]).end();
            draft.or(-literals[i]);
            for (int value : classes[i]) draft.or(values[value]);
            draft.end();
        }
        if (encoding == AutoEncoding.PROPAGATION_COMPLETENESS) draft.addExactlyOne(literals);
        else if (encoding != AutoEncoding.WEAK_CONSISTENCY) draft.addClause(literals, literals.length);
        return literals;
    }

    private static int[][] members(int[] classOf) {
        List<IntArrayList> classes = new ArrayList<>();
        for (int value = 0; value < classOf.length; value++) {
            if (classOf[value] == classes.size()) classes.add(new IntArrayList(1));
            classes.get(classOf[value]).add(value);
        }
        return classes.stream().map(IntArrayList::toIntArray).toArray(int[][]::new);
    }
}
