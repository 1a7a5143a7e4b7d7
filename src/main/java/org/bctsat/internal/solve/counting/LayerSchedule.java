package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.model.Variable;

/**
 * When each layer is read: once its variable has a value and the layers above have been read. So any order suits any
 * diagram, at the price of remembering the values that come early. What is remembered lies in slots: first a value for
 * each variable, then a node for each diagram. A slot starts at 0, which is a fixed variable's value and a diagram's root.
 */
final class LayerSchedule {
    /** The diagram in one slot moves on the value in another. */
    record Read(int diagram, int variable, SortedTransitions moves) {}

    private static final int FIXED = -1;

    private final List<Variable> order;
    private final List<List<Read>> readsByTurn;
    private final int[] lastTurn;
    private final int[] slots;
    private final IntArrayList remembered = new IntArrayList();
    private final BitSet begun = new BitSet();
    private int turn;

    LayerSchedule(List<Variable> order, int variables, List<ScopedDiagram> diagrams) {
        this.order = order;
        readsByTurn =
                Stream.<List<Read>>generate(ArrayList::new).limit(order.size()).toList();
        slots = new int[variables + diagrams.size()];
        lastTurn = new int[slots.length];
        int[] turnOf = new int[variables];
        Arrays.fill(turnOf, FIXED);
        for (int i = 0; i < order.size(); i++) turnOf[order.get(i).index()] = i;
        for (int i = 0; i < diagrams.size(); i++) enter(diagrams.get(i), variables + i, turnOf);
    }

    /** The steps come in order, one for each variable. */
    SweepStep next() {
        Variable variable = order.get(turn);
        List<Read> reads = readsByTurn.get(turn);
        int[] before = remembered.toIntArray();
        remembered.add(variable.index());
        for (Read read : reads) {
            if (!begun.get(read.diagram())) remembered.add(read.diagram());
            begun.set(read.diagram());
        }
        remembered.removeIf((int slot) -> lastTurn[slot] <= turn);
        turn++;
        return new SweepStep(variable, reads, before, remembered.toIntArray(), slots);
    }

    private void enter(ScopedDiagram diagram, int slot, int[] turnOf) {
        // A diagram is remembered no longer than need be: it waits for its first variable that is open.
        int when = IntStream.of(diagram.variables())
                .map(variable -> turnOf[variable])
                .filter(own -> own != FIXED)
                .findFirst()
                .orElse(0);
        for (int layer = 0; layer < diagram.variables().length; layer++) {
            int variable = diagram.variables()[layer];
            when = Math.max(when, turnOf[variable]);
            readsByTurn.get(when).add(new Read(slot, variable, diagram.layers().get(layer)));
            lastTurn[variable] = Math.max(lastTurn[variable], when);
        }
        lastTurn[slot] = when;
    }
}
