package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.model.Domain;

/**
 * The sets of values that edges carry, each numbered once, so that equal sets have equal labels. Values are indices
 * into a domain, and the label of a single value is that index.
 */
public final class Labels {
    /** The empty set, which no edge carries. */
    static final int NONE = -1;

    private final Domain domain;
    private final int values;
    private final Sequences sets = new Sequences();
    private final Map<Domain, Integer> translated = new HashMap<>();
    private final IntArrayList scratch = new IntArrayList();

    Labels(Domain domain) {
        this.domain = domain;
        values = Math.toIntExact(domain.size());
    }

    Domain domain() {
        return domain;
    }

    /** The size of the domain. */
    public int values() {
        return values;
    }

    /** Every label so far is below this. */
    public int count() {
        return values + sets.count();
    }

    public int size(int label) {
        return label < values ? 1 : sets.length(label - values);
    }

    /** One of a label's values, in increasing order. */
    public int member(int label, int index) {
        return label < values ? label : sets.get(label - values, index);
    }

    /** In increasing order. */
    public int[] members(int label) {
        return label < values ? new int[] {label} : sets.toArray(label - values);
    }

    /** The labels that have any of these values. */
    public BitSet meeting(BitSet someValues) {
        BitSet labels = (BitSet) someValues.clone();
        for (int label = values; label < values + sets.count(); label++) {
            int i = size(label) - 1;
            while (i >= 0 && !someValues.get(member(label, i))) i--;
            if (i >= 0) labels.set(label);
        }
        return labels;
    }

    /** The values that any of these labels have. */
    public BitSet valuesOf(BitSet labels) {
        BitSet union = labels.get(0, values);
        for (int label = labels.nextSetBit(values); label >= 0; label = labels.nextSetBit(label + 1)) {
            for (int i = 0; i < size(label); i++) union.set(member(label, i));
        }
        return union;
    }

    /** A row for each of these labels, with its values. */
    public Matrix matrix(int[] labels) {
        Matrix.Builder members = Matrix.builder(values);
        for (int label : labels) {
            for (int i = 0; i < size(label); i++) members.add(member(label, i));
            members.endRow();
        }
        return members.build();
    }

    int ofValue(int value) {
        return (int) domain.indexOf(value);
    }

    /** The label of those values of the set that are in the domain. */
    int ofValues(Domain set) {
        return translated.computeIfAbsent(set, this::translate);
    }

    /** The indices must be increasing. */
    int ofIndices(IntArrayList indices) {
        if (indices.size() > 1) return values + sets.intern(indices);
        return indices.isEmpty() ? NONE : indices.getInt(0);
    }

    int union(IntArrayList labels) {
        if (labels.size() == 1) return labels.getInt(0);
        scratch.clear();
        for (int i = 0; i < labels.size(); i++) {
            int label = labels.getInt(i);
            for (int k = 0, size = size(label); k < size; k++) scratch.add(member(label, k));
        }
        int[] members = scratch.elements();
        Arrays.sort(members, 0, scratch.size());
        int distinct = 0;
        for (int i = 0; i < scratch.size(); i++) {
            if (i == 0 || members[i] != members[i - 1]) members[distinct++] = members[i];
        }
        scratch.size(distinct);
        return ofIndices(scratch);
    }

    private int translate(Domain set) {
        scratch.clear();
        set.intersection(domain).values().forEach(value -> scratch.add(ofValue(value)));
        return ofIndices(scratch);
    }
}
