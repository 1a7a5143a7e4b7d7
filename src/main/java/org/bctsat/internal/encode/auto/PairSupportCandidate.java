package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.matrix.Matrix;

/** Each value of two variables implies one of its partners (Gent 2002). Unlike a circuit, it never needs a new Boolean. */
record PairSupportCandidate() implements CandidateBuilder {
    /** Support clauses list each allowed pair twice, so more pairs than this would fill the heap. */
    private static final long MOST_PAIRS = 1 << 26;

    @Override
    public Strength strength() {
        return Strength.PROPAGATION_COMPLETENESS;
    }

    @Override
    public boolean definesAuxiliaries() {
        return true;
    }

    @Override
    public boolean appliesTo(Subject subject) {
        return subject.hasDiagram()
                && subject.columns() == 2
                && subject.demands().auxiliaries().isCapped()
                && (long) subject.sizes()[0] * subject.sizes()[1] <= MOST_PAIRS;
    }

    @Override
    public Optional<Choice> build(Subject subject, long literalsToBeat) {
        int middle = subject.diagram().nodesAt(1);
        Matrix pairs = labelsByNode(subject.diagram().layers().get(0), middle, true)
                .transpose()
                .compose(labelsByNode(subject.diagram().layers().get(1), middle, false));
        return Optional.of(subject.draft("support on the two variables", (values, draft) -> {
            ClauseWriter out = new ClauseWriter(draft);
            out.addSupports(pairs, values[0], values[1]);
            out.addSupports(pairs.transpose(), values[1], values[0]);
        }));
    }

    /** A row for each node in the middle. It has one edge from the root and one to the terminal. */
    private static Matrix labelsByNode(Layer layer, int nodes, boolean incoming) {
        int[] labelOf = new int[nodes];
        for (int edge = 0; edge < nodes; edge++) labelOf[incoming ? layer.target(edge) : edge] = layer.label(edge);
        Matrix.Builder rows = Matrix.builder(layer.labels().values());
        for (int label : labelOf) {
            for (int i = 0; i < layer.labels().size(label); i++)
                rows.add(layer.labels().member(label, i));
            rows.endRow();
        }
        return rows.build();
    }
}
