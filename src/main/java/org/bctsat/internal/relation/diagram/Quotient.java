package org.bctsat.internal.relation.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/**
 * A diagram in which the values that a layer treats alike have become one. A tile's automaton, for example, asks of
 * each cell only whether it holds that tile.
 *
 * @param classOf by layer and value
 */
public record Quotient(Diagram diagram, int[][] classOf) {
    public static Quotient of(Diagram diagram) {
        List<Layer> layers = new ArrayList<>();
        int[][] classOf = new int[diagram.layers().size()][];
        for (Layer layer : diagram.layers()) {
            Interrupts.check();
            int values = layer.labels().values();
            Partition partition = new Partition(values);
            layer.split(partition);
            // A class needs a Boolean of its own, which a few coincidences do not repay.
            boolean pays = !partition.isDiscrete() && partition.classes() <= Math.max(2, values / 2);
            int[] classes =
                    pays ? partition.numbering() : IntStream.range(0, values).toArray();
            classOf[layers.size()] = classes;
            layers.add(
                    pays
                            ? layer.relabelled(
                                    new Labels(Domain.range(0, partition.classes() - 1)), value -> classes[value])
                            : layer);
        }
        return new Quotient(new Diagram(layers), classOf);
    }
}
