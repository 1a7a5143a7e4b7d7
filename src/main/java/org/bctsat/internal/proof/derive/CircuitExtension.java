package org.bctsat.internal.proof.derive;

import static org.bctsat.internal.proof.derive.Extensions.TRUE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.circuit.Circuit;
import org.bctsat.internal.encode.circuit.Gate;

/** The Boolean of a gate is true if the gate holds, and so do all gates on some way from it up to the root. */
final class CircuitExtension {
    private CircuitExtension() {}

    /** Takes a literal for each leaf and gate, or 0 for an OR that has none. Children come before their parents. */
    static void define(Circuit circuit, int[] literals, Extensions extensions) {
        int[] holds = Arrays.copyOf(literals, circuit.size());
        for (int gate = circuit.leaves(); gate < circuit.size(); gate++) {
            int[] inputs = IntStream.of(circuit.children(gate))
                    .map(child -> holds[child])
                    .toArray();
            holds[gate] = switch (circuit.kind(gate)) {
                case AND -> extensions.and(inputs);
                case OR -> extensions.or(inputs);
                case ANY, LEAF -> TRUE;
            };
        }
        extensions.derive(holds[circuit.root()]);
        IntArrayList[] parents = new IntArrayList[circuit.size()];
        Arrays.setAll(parents, gate -> new IntArrayList());
        BitSet underOr = new BitSet();
        for (int gate = circuit.size() - 1; gate >= circuit.leaves(); gate--) {
            // A child of ANDs alone holds wherever one of them does.
            if (extensions.isUndefined(literals[gate]))
                extensions.define(literals[gate], underOr.get(gate) ? holds[gate] : TRUE, parents[gate].toIntArray());
            for (int child : circuit.children(gate)) {
                if (child < circuit.leaves()) continue;
                if (literals[gate] == 0) parents[child].addAll(parents[gate]);
                else parents[child].add(literals[gate]);
                if (circuit.kind(gate) != Gate.AND) underOr.set(child);
            }
        }
    }
}
