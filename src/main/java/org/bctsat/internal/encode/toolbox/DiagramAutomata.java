package org.bctsat.internal.encode.toolbox;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;

/** Turns a diagram back into a relation: as it is, or with a further column over 0 and 1 for a condition. */
final class DiagramAutomata {
    private final Diagram diagram;
    private final List<Domain> domains;
    private final Automaton.Builder automaton = Automaton.builder();

    DiagramAutomata(Diagram diagram, List<Domain> domains) {
        this.diagram = diagram;
        this.domains = domains;
    }

    Automaton plain() {
        addEdges(false);
        return automaton.start(node(0, 0)).accepting(terminal()).build();
    }

    /** The first column is the condition. Where that is 0, any tuple is allowed. */
    Automaton afterCondition() {
        addEdges(false);
        return automaton
                .start("condition")
                .transition("condition", 1, node(0, 0))
                .transition("condition", 0, "free")
                .transition("free", Domain.all(), "free")
                .accepting("free", terminal())
                .build();
    }

    /** The last column says whether the diagram, which must be deterministic, has the tuple. */
    Automaton beforeVerdict() {
        addEdges(true);
        for (int depth = 0; depth < domains.size(); depth++)
            automaton.transition(outside(depth), Domain.all(), outside(depth + 1));
        return automaton
                .start(diagram.isEmpty() ? outside(0) : node(0, 0))
                .transition(terminal(), 1, "end")
                .transition(outside(domains.size()), 0, "end")
                .accepting("end")
                .build();
    }

    /** @param complete whether the values that have no edge lead outside the diagram */
    private void addEdges(boolean complete) {
        for (int depth = 0; depth < domains.size(); depth++) {
            Layer layer = diagram.layers().get(depth);
            for (int node = 0; node < layer.nodes(); node++) {
                Domain.Builder taken = Domain.builder();
                for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                    Domain values = Domain.of(IntStream.of(layer.labels().members(layer.label(edge)))
                            .map(domains.get(depth)::valueAt)
                            .toArray());
                    automaton.transition(node(depth, node), values, node(depth + 1, layer.target(edge)));
                    taken.add(values);
                }
                if (complete)
                    automaton.transition(node(depth, node), taken.build().complement(), outside(depth + 1));
            }
        }
    }

    private String terminal() {
        return node(domains.size(), 0);
    }

    private static String node(int depth, int node) {
        return depth + ":" + node;
    }

    private static String outside(int depth) {
        return depth + ":outside";
    }
}
