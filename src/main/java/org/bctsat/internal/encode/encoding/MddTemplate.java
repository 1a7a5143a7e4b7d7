package org.bctsat.internal.encode.encoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.relation.diagram.Transitions;
import org.bctsat.internal.support.runtime.Interrupts;

/** A deterministic diagram as clauses, level by level. The root and the terminal are true. */
final class MddTemplate implements ClauseTemplate {
    private final Diagram diagram;
    private final Set<MddClauses> families;
    private final boolean hasEdgeBooleans;
    /** None for the empty diagram. */
    private final List<MddLevel.Shape> shapes = new ArrayList<>();

    private final CnfSize size;

    MddTemplate(Diagram diagram, Set<MddClauses> families) {
        this.diagram = diagram;
        this.families = families;
        hasEdgeBooleans = families.contains(MddClauses.T1);
        for (Layer layer : diagram.isEmpty() ? List.<Layer>of() : diagram.layers()) {
            Interrupts.check();
            shapes.add(MddLevel.Shape.of(layer, diagram.nodesAt(shapes.size() + 1)));
        }
        // Unlike a tree's conflicts, these clauses are about as many as the edges, so a dry run is cheap.
        CountingSink counter = new CountingSink();
        write(
                diagram.layers().stream()
                        .map(layer -> new int[layer.labels().values()])
                        .toArray(int[][]::new),
                new ClauseWriter(counter));
        size = counter.size();
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void write(int[][] scope, ClauseWriter out) {
        if (shapes.isEmpty()) {
            out.send(0);
            return;
        }
        int[][] nodes = new int[shapes.size() + 1][];
        nodes[0] = out.newVariables(1);
        out.add(nodes[0][0]);
        for (int depth = 0; depth < shapes.size(); depth++) {
            Interrupts.check();
            MddLevel.Shape shape = shapes.get(depth);
            int[] edges = out.newVariables(edgeBooleans(shape));
            int[] children = out.newVariables(shape.incoming().rows());
            MddLevel level = new MddLevel(shape, depth == 0, scope[depth], nodes[depth], children, edges);
            for (MddClauses family : families) family.write(level, out);
            if (hasEdgeBooleans)
                out.explain(sink -> sink.layer(shape.transitions(), level.value(), level.node(), edges, children));
            nodes[depth + 1] = children;
        }
        out.add(nodes[shapes.size()][0]);
        out.explain(sink -> sink.nodes(diagram, scope, nodes, families.contains(MddClauses.P1)));
    }

    /** Node k of level i is n(i,k), with the root as n(1,0). */
    @Override
    public void describe(List<Naming> scope, String prefix, LiteralNames glossary) {
        for (int depth = 0; depth < shapes.size(); depth++) {
            MddLevel.Shape shape = shapes.get(depth);
            Transitions transitions = shape.transitions();
            Naming variable = scope.get(depth);
            String here = prefix + "n(" + (depth + 1) + ",";
            String below = prefix + "n(" + (depth + 2) + ",";
            if (depth == 0) glossary.add(1, (node, truth) -> not(truth) + here + node + ")");
            glossary.add(
                    edgeBooleans(shape),
                    (t, truth) ->
                            not(truth) + "the edge from " + here + transitions.sources()[t] + ") on "
                                    + variable.compare("=", transitions.values()[t]));
            glossary.add(shape.incoming().rows(), (node, truth) -> not(truth) + below + node + ")");
            if (depth > 0 && families.contains(MddClauses.P4)) {
                glossary.add(
                        shape.outgoing().rows() - 1,
                        (rung, truth) -> here + "k) for some k" + (truth ? ">" : "≤") + rung);
            }
        }
    }

    private int edgeBooleans(MddLevel.Shape shape) {
        return hasEdgeBooleans ? shape.transitions().count() : 0;
    }

    private static String not(boolean truth) {
        return truth ? "" : "not ";
    }
}
