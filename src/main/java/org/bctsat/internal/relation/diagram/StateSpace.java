package org.bctsat.internal.relation.diagram;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Automaton.Transition;
import org.bctsat.model.Domain;

/**
 * An automaton that is given by a rule for its moves, such as a running sum. Its states are any values with {@code equals}.
 *
 * @param <S> a state
 */
public interface StateSpace<S> {
    /** Passes on each move from a state, on the value at this place of the word. False to give up unrolling. */
    boolean moves(int place, S state, BiConsumer<Domain, S> move);

    /** The words of one length, with a state for each that can be reached at each place. Empty if that is too large. */
    static <S> Optional<Automaton> unroll(
            S start, int length, Predicate<S> accepting, long mostTransitions, StateSpace<S> space) {
        List<List<Transition>> outgoing = new ArrayList<>();
        Collection<S> layer = List.of(start);
        long transitions = 0;
        for (int place = 0; place < length; place++) {
            int firstOfNext = outgoing.size() + layer.size();
            Map<S, Integer> next = new LinkedHashMap<>();
            for (S state : layer) {
                Interrupts.check();
                int from = outgoing.size();
                List<Transition> own = new ArrayList<>();
                boolean goesOn = space.moves(
                        place,
                        state,
                        (label, target) -> own.add(new Transition(
                                from, label, next.computeIfAbsent(target, unseen -> firstOfNext + next.size()))));
                transitions += own.size();
                if (!goesOn || transitions > mostTransitions) return Optional.empty();
                outgoing.add(own);
            }
            layer = next.keySet();
        }
        BitSet finals = new BitSet();
        for (S state : layer) {
            finals.set(outgoing.size(), accepting.test(state));
            outgoing.add(List.of());
        }
        return Optional.of(Automaton.of(0, finals, outgoing));
    }
}
