package org.bctsat.internal.format.regex;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.bctsat.internal.format.regex.Regex.Label;
import org.bctsat.internal.format.regex.Regex.Repeat;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/**
 * An automaton with empty moves, built from the top down: each expression is laid between two states that exist
 * already. The options of a choice share both, and a star loops on one. So {@code (1|2|3)*} takes three transitions,
 * where an automaton with a state for each label takes twelve.
 */
final class EpsilonNfa {
    private static final int START = 0;
    private static final int END = 1;
    private static final int NO_MOVE = -1;
    /** Removing empty moves may look at this many moves for each item that the limit on repetitions allows. */
    private static final int MOVES_PER_ITEM = 4;

    /** An expression that still has to be laid between two states. */
    private record Span(int from, Regex expression, int to) {}

    private final Deque<Span> pending = new ArrayDeque<>();
    /** The moves of a state form a linked list. An empty move has no label. */
    private final IntArrayList firstMove = IntArrayList.of(NO_MOVE, NO_MOVE);

    private final IntArrayList nextMove = new IntArrayList();
    private final IntArrayList targets = new IntArrayList();
    private final List<@Nullable Domain> labels = new ArrayList<>();

    private EpsilonNfa() {}

    static EpsilonNfa of(Regex expression) {
        EpsilonNfa nfa = new EpsilonNfa();
        nfa.pending.push(new Span(START, expression, END));
        while (!nfa.pending.isEmpty()) {
            Interrupts.check();
            Span span = nfa.pending.pop();
            nfa.lay(span.from(), span.expression(), span.to());
        }
        return nfa;
    }

    /** Keeps the states that a label leads to, and gives each the labelled moves of all that it reaches for free. */
    Automaton withoutEmptyMoves(InputLimits limits, Place place) {
        Automaton.Builder automaton = Automaton.startingAt(name(START));
        IntArrayList kept = IntArrayList.of(START);
        BitSet isKept = new BitSet();
        int[] reachedFrom = new int[firstMove.size()];
        Arrays.fill(reachedFrom, -1);
        long moves = 0;
        for (int i = 0; i < kept.size(); i++) {
            Interrupts.check();
            int state = kept.getInt(i);
            IntArrayList closure = IntArrayList.of(state);
            reachedFrom[state] = state;
            for (int k = 0; k < closure.size(); k++) {
                for (int move = firstMove.getInt(closure.getInt(k)); move != NO_MOVE; move = nextMove.getInt(move)) {
                    moves++;
                    int target = targets.getInt(move);
                    Domain label = labels.get(move);
                    if (label != null) {
                        automaton.transition(name(state), label, name(target));
                        if (!isKept.get(target)) kept.add(target);
                        isKept.set(target);
                    } else if (reachedFrom[target] != state) {
                        reachedFrom[target] = state;
                        closure.add(target);
                    }
                }
            }
            if (reachedFrom[END] == state) automaton.accepting(name(state));
            limits.checkRepetitions(
                    moves / MOVES_PER_ITEM, () -> place + ": the optional parts of the expression multiply");
        }
        return automaton.build();
    }

    private void lay(int from, Regex expression, int to) {
        if (expression instanceof Label label) {
            addMove(from, label.values(), to);
        } else if (expression instanceof Regex.Compound choice && choice.isChoice()) {
            for (Regex option : choice.parts()) pending.push(new Span(from, option, to));
        } else if (expression instanceof Regex.Compound sequence) {
            int state = from;
            int left = sequence.parts().size();
            for (Regex part : sequence.parts()) state = step(state, part, --left == 0 ? to : newState());
        } else {
            layRepeat(from, (Repeat) expression, to);
        }
    }

    /** Optional copies all leave for the end, as in (a(a(a)?)?)?, so none needs a way to any but the next. */
    private void layRepeat(int from, Repeat repeat, int to) {
        boolean endless = repeat.most() == Repeat.UNBOUNDED;
        long copies = endless ? Math.max(0, repeat.least() - 1) : repeat.most();
        int state = from;
        for (long copy = 0; copy < copies; copy++) {
            if (copy >= repeat.least()) addMove(state, null, to);
            state = step(state, repeat.body(), !endless && copy == copies - 1 ? to : newState());
        }
        if (endless) layLoop(state, repeat, to);
        else if (copies == 0) addMove(from, null, to);
    }

    /** On states of its own, or the loop would leak into the options that share the two ends. */
    private void layLoop(int from, Repeat repeat, int to) {
        int entry = newState();
        int exit = repeat.least() == 0 ? entry : newState();
        addMove(from, null, entry);
        step(entry, repeat.body(), exit);
        if (exit != entry) addMove(exit, null, entry);
        addMove(exit, null, to);
    }

    private int step(int from, Regex expression, int to) {
        pending.push(new Span(from, expression, to));
        return to;
    }

    private int newState() {
        firstMove.add(NO_MOVE);
        return firstMove.size() - 1;
    }

    private void addMove(int from, @Nullable Domain label, int to) {
        nextMove.add(firstMove.set(from, targets.size()));
        targets.add(to);
        labels.add(label);
    }

    private static String name(int state) {
        return Integer.toString(state);
    }
}
