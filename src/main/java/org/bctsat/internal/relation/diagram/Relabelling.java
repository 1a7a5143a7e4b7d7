package org.bctsat.internal.relation.diagram;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/** Carries a diagram over to fewer values, which is much cheaper than lowering its relation again. */
public final class Relabelling {
    private Relabelling() {}

    /** The tuples that lie within these domains, one for each layer, each a subset of the layer's own. */
    public static Diagram restrict(Diagram diagram, List<Domain> domains) {
        List<Layer> rough = new ArrayList<>();
        for (Layer layer : diagram.layers()) {
            Interrupts.check();
            Domain old = layer.labels().domain();
            Labels labels = new Labels(domains.get(rough.size()));
            rough.add(layer.relabelled(labels, value -> labels.ofValue(old.valueAt(value))));
        }
        return NodeMerging.reduce(rough);
    }
}
