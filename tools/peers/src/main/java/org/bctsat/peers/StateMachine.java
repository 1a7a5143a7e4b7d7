package org.bctsat.peers;

import com.google.ortools.sat.AutomatonConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.util.Domain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.xcsp.common.structures.Transition;

/** An automaton or an MDD. State 0 is the start. */
final class StateMachine {
    private record Move(int from, int value, int to) {}

    private final List<List<Move>> outgoing = new ArrayList<>();
    private final BitSet accepting = new BitSet();

    StateMachine(Transition[] transitions, String start, Collection<String> ends) {
        Map<String, Integer> numbers = new HashMap<>();
        state(start, numbers);
        for (String end : ends) accepting.set(state(end, numbers));
        for (Transition transition : transitions) {
            if (!(transition.value instanceof Number value))
                throw new UnsupportedOperationException("the label " + transition.value + " is not an integer");
            int from = state(transition.start, numbers);
            int to = state(transition.end, numbers);
            outgoing.get(from).add(new Move(from, value.intValue(), to));
        }
    }

    /** CP-SAT's own automaton constraint must be deterministic. */
    void addTo(CpModel model, IntVar[] word) {
        if (!addDeterminised(model, word)) addAsTables(model, word);
    }

    /** The subset construction. False if it adds states: on random NFAs, CP-SAT is then faster with the tables. */
    private boolean addDeterminised(CpModel model, IntVar[] word) {
        List<BitSet> subsets = new ArrayList<>(List.of(BitSet.valueOf(new long[] {1})));
        Map<BitSet, Integer> numbers = new HashMap<>(Map.of(subsets.get(0), 0));
        List<Move> moves = new ArrayList<>();
        for (int from = 0; from < subsets.size(); from++) {
            if (subsets.size() > outgoing.size()) return false;
            for (Map.Entry<Integer, BitSet> step : successors(subsets.get(from)).entrySet()) {
                if (numbers.putIfAbsent(step.getValue(), subsets.size()) == null) subsets.add(step.getValue());
                moves.add(new Move(from, step.getKey(), numbers.get(step.getValue())));
            }
        }
        long[] ends = IntStream.range(0, subsets.size())
                .filter(subset -> subsets.get(subset).intersects(accepting))
                .asLongStream()
                .toArray();
        AutomatonConstraint automaton = model.addAutomaton(word, 0, ends);
        for (Move move : moves) automaton.addTransition(move.from(), move.to(), move.value());
        return true;
    }

    private Map<Integer, BitSet> successors(BitSet states) {
        Map<Integer, BitSet> byValue = new TreeMap<>();
        states.stream().forEach(state -> {
            for (Move move : outgoing.get(state))
                byValue.computeIfAbsent(move.value(), unseen -> new BitSet()).set(move.to());
        });
        return byValue;
    }

    /** A variable for the state between each two letters, and a table of the moves on each letter. */
    private void addAsTables(CpModel model, IntVar[] word) {
        int[][] rows = outgoing.stream()
                .flatMap(List::stream)
                .map(move -> new int[] {move.from(), move.value(), move.to()})
                .toArray(int[][]::new);
        IntVar before = model.newConstant(0);
        for (IntVar letter : word) {
            IntVar after = model.newIntVar(0, outgoing.size() - 1, "");
            model.addAllowedAssignments(List.of(before, letter, after)).addTuples(rows);
            before = after;
        }
        model.addLinearExpressionInDomain(
                before, Domain.fromValues(accepting.stream().asLongStream().toArray()));
    }

    private int state(String name, Map<String, Integer> numbers) {
        if (numbers.putIfAbsent(name, outgoing.size()) == null) outgoing.add(new ArrayList<>());
        return numbers.get(name);
    }
}
