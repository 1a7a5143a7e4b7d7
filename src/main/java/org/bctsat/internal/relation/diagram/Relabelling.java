package org.bctsat.internal.relation.diagram;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/** Carries a diagram over to fewer values, which is much cheaper than lowering its relation again. */
public final class Relabelling {
    private Relabelling() {}

    /** The tuples that lie within these domains, one for each layer, each a subset of the layer's own. */
    public static Diagram restrict(Diagram diagram, List<Domain> domains) {
        List<Layer> rough = new ArrayList<>();
        boolean sameShape = true;
        for (Layer layer : diagram.layers()) {
            Interrupts.check();
            Domain old = layer.labels().domain();
            Labels labels = new Labels(domains.get(rough.size()));
            int[] newLabels = translate(layer, labels, value -> labels.ofValue(old.valueAt(value)));
            sameShape = sameShape && staysDistinct(layer.distinctLabels(), newLabels);
            rough.add(layer.relabelled(labels, newLabels));
        }
        return sameShape ? new Diagram(rough) : NodeMerging.reduce(rough);
    }

    /** If no label has become empty or equal to another, no node has died or become equal to another. */
    private static boolean staysDistinct(int[] oldLabels, int[] newLabels) {
        BitSet seen = new BitSet();
        for (int old : oldLabels) {
            if (newLabels[old] == Labels.NONE || seen.get(newLabels[old])) return false;
            seen.set(newLabels[old]);
        }
        return true;
    }

    /** The same graph over classes of values. No label may hold only a part of a class. */
    static Layer merge(Layer layer, int[] classOf, int classes) {
        Labels labels = new Labels(Domain.range(0, classes - 1));
        return layer.relabelled(labels, translate(layer, labels, value -> classOf[value]));
    }

    /** By old label. A value that the function takes to {@link Labels#NONE} is dropped, which may leave that label. */
    private static int[] translate(Layer layer, Labels to, IntUnaryOperator newValue) {
        Labels from = layer.labels();
        int[] newLabels = new int[from.count()];
        IntArrayList members = new IntArrayList();
        for (int label : layer.distinctLabels()) {
            members.clear();
            for (int i = 0; i < from.size(label); i++) {
                int value = newValue.applyAsInt(from.member(label, i));
                if (value != Labels.NONE) members.add(value);
            }
            newLabels[label] = members.isEmpty() ? Labels.NONE : to.union(members);
        }
        return newLabels;
    }
}
