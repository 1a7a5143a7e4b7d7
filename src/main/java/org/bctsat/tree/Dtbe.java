package org.bctsat.tree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Labels;
import org.bctsat.diagram.Layer;
import org.bctsat.matrix.Matrix;
import org.bctsat.runtime.Interrupts;

/**
 * The direct tree binary encoding (Wang 2022, Definitions 7.3 and 7.4). Each depth of the diagram becomes a hidden
 * variable y over its nodes, and each layer a hidden variable h over its transitions, which is joined to the y above,
 * the y below and the layer's original variable.
 */
public final class Dtbe {
    private Dtbe() {}

    public static Tree of(Diagram diagram) {
        List<Node> originals = new ArrayList<>();
        List<Node> hidden = new ArrayList<>();
        Node above = new Node(diagram.nodesAt(0), true);
        hidden.add(above);
        for (Layer layer : diagram.layers()) {
            Interrupts.check();
            Node original = new Node(layer.labels().values(), false);
            originals.add(original);
            Node below = new Node(diagram.nodesAt(originals.size()), true);
            hidden.add(transitions(layer, above, original, below));
            hidden.add(below);
            above = below;
        }
        // §8.4 has the rules work from the terminal up.
        Collections.reverse(hidden);
        return new Tree(originals, hidden);
    }

    private static Node transitions(Layer layer, Node above, Node original, Node below) {
        int count = Matrix.length(layer.transitions());
        int[] sources = new int[count];
        int[] values = new int[count];
        int[] targets = new int[count];
        Labels labels = layer.labels();
        int transition = 0;
        for (int node = 0; node < layer.nodes(); node++) {
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                int label = layer.label(edge);
                for (int i = 0, size = labels.size(label); i < size; i++) {
                    sources[transition] = node;
                    values[transition] = labels.member(label, i);
                    targets[transition++] = layer.target(edge);
                }
            }
        }
        Node transitions = new Node(count, true);
        Arc.connect(transitions, above, Matrix.ofFunction(sources, above.size()));
        Arc.connect(transitions, original, Matrix.ofFunction(values, original.size()));
        Arc.connect(transitions, below, Matrix.ofFunction(targets, below.size()));
        return transitions;
    }
}
