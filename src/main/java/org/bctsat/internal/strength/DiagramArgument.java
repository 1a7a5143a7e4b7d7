package org.bctsat.internal.strength;

import static org.bctsat.internal.strength.ClosedStates.holds;
import static org.bctsat.internal.strength.ReasonGates.NEVER;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.strength.bdd.LayeredTuples;
import org.bctsat.model.Domain;

/**
 * Clauses that let a {@link RefinementProver} propose only states that really have no solution. The state must rule out a
 * value on every path through the diagram of the solutions, and a Boolean for each node says that it does so for the paths
 * below or above that node. Without them, refinement takes a step for each solution.
 */
final class DiagramArgument {
    /** Of values of one variable, summed over the variables. */
    private static final long MOST_PAIRS = 1_000_000;

    private final ReasonGates reasons;
    private final LayeredTuples solutions;
    /** By layer and class of values: the index of one of them, their input literals, and why they are ruled out. */
    private final int[][] representatives;

    private final int[][][] codes;
    private final int[][] ruledOut;
    /** By depth and node, the reason why no path leads from it to the terminal. */
    private final int[][] deadEnd;

    private DiagramArgument(LoadedCnf loaded, LayeredTuples solutions, StoredFormula proposals) {
        this.solutions = solutions;
        reasons = new ReasonGates(proposals, 2 * loaded.cnf().variables());
        int layers = solutions.columns().length;
        representatives = new int[layers][];
        codes = new int[layers][][];
        ruledOut = new int[layers][];
        deadEnd = new int[layers + 1][];
        deadEnd[layers] = new int[] {NEVER};
        for (int layer = layers - 1; layer >= 0; layer--) {
            Domain domain = loaded.codes().domains().get(solutions.columns()[layer]);
            List<Meaning> classes = loaded.codes().codes().get(solutions.columns()[layer]);
            representatives[layer] = classes.stream()
                    .mapToInt(code -> (int) domain.indexOf(code.values().low(0)))
                    .toArray();
            codes[layer] = classes.stream()
                    .map(code -> IntStream.of(code.literals())
                            .filter(literal -> loaded.inputs().get(Math.abs(literal)))
                            .toArray())
                    .toArray(int[][]::new);
            ruledOut[layer] = reasons.oneOfEach(Stream.of(codes[layer])
                    .map(code ->
                            IntStream.of(code).map(literal -> holds(-literal)).toArray())
                    .toList());
            passUp(layer);
        }
    }

    /**
     * Does nothing unless each tuple settles every input, since only then does a path show that a proposal has a solution.
     *
     * @param keeps the Boolean by which a proposal names each input literal as the kept one, if it may name any
     */
    static void require(LoadedCnf loaded, LayeredTuples solutions, Int2IntMap keeps, StoredFormula proposals) {
        // Each value is compared with each Boolean of its variable.
        double cost = loaded.cnf().domains().stream()
                .mapToDouble(domain -> Math.pow((double) domain.size(), 2))
                .sum();
        if (cost > MOST_PAIRS || solutions.isEmpty()) return;
        if (!loaded.valuesSettle(loaded.inputs())) return;
        DiagramArgument argument = new DiagramArgument(loaded, solutions, proposals);
        proposals.addClause(IntStream.concat(keeps.values().intStream(), IntStream.of(argument.deadEnd[0][0]))
                .filter(goal -> goal != NEVER)
                .toArray());
        if (!keeps.isEmpty()) argument.passDown(keeps, proposals);
    }

    private void passUp(int layer) {
        deadEnd[layer] = new int[solutions.next()[layer].length];
        for (int node = 0; node < deadEnd[layer].length; node++) {
            IntArrayList blocked = new IntArrayList();
            edges(layer, node)
                    .forEach((child, values) ->
                            blocked.add(reasons.oneOf(allRuledOut(layer, values), deadEnd[layer + 1][child])));
            deadEnd[layer][node] = reasons.allOf(blocked.toIntArray());
        }
    }

    /** A literal may be the kept one only if each value that has it is ruled out, or lies on no path. */
    private void passDown(Int2IntMap keeps, StoredFormula proposals) {
        int[] unreached = {NEVER};
        for (int layer = 0; layer < codes.length; layer++) {
            List<IntArrayList> byChild = Stream.generate(IntArrayList::new)
                    .limit(deadEnd[layer + 1].length)
                    .toList();
            List<IntArrayList> byValue = Stream.generate(IntArrayList::new)
                    .limit(codes[layer].length)
                    .toList();
            for (int node = 0; node < unreached.length; node++) {
                for (Map.Entry<Integer, IntArrayList> edge : edges(layer, node).entrySet()) {
                    byChild.get(edge.getKey()).add(reasons.oneOf(allRuledOut(layer, edge.getValue()), unreached[node]));
                    int offPath = reasons.oneOf(unreached[node], deadEnd[layer + 1][edge.getKey()]);
                    for (int value : edge.getValue().toIntArray())
                        byValue.get(value).add(offPath);
                }
            }
            for (int value = 0; value < codes[layer].length; value++) {
                int reason = reasons.oneOf(
                        ruledOut[layer][value], reasons.allOf(byValue.get(value).toIntArray()));
                for (int literal : codes[layer][value]) {
                    if (keeps.containsKey(literal))
                        proposals.addClause(IntStream.of(-keeps.get(literal), reason)
                                .filter(each -> each != NEVER)
                                .toArray());
                }
            }
            unreached = byChild.stream()
                    .mapToInt(ways -> reasons.allOf(ways.toIntArray()))
                    .toArray();
        }
    }

    /** For each child of a node, the classes of values that lead there. */
    private Map<Integer, IntArrayList> edges(int layer, int node) {
        Map<Integer, IntArrayList> edges = new LinkedHashMap<>();
        for (int value = 0; value < representatives[layer].length; value++) {
            int child = solutions.next()[layer][node][representatives[layer][value]];
            if (child != LayeredTuples.NONE)
                edges.computeIfAbsent(child, unseen -> new IntArrayList()).add(value);
        }
        return edges;
    }

    private int allRuledOut(int layer, IntArrayList values) {
        return reasons.allOf(
                values.intStream().map(value -> ruledOut[layer][value]).toArray());
    }
}
