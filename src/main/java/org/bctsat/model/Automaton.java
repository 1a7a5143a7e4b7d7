package org.bctsat.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A finite automaton, deterministic or not, that reads a tuple from left to right. Its states count from 0. */
public final class Automaton implements Relation {
    /** A move between two states on any value of the label. */
    public record Transition(int from, Domain label, int to) {}

    private final int start;
    private final BitSet accepting;
    private final List<List<Transition>> outgoing;
    private final int hash;

    Automaton(int start, BitSet accepting, List<List<Transition>> outgoing) {
        this.start = start;
        this.accepting = (BitSet) accepting.clone();
        this.outgoing = outgoing.stream().map(List::copyOf).toList();
        hash = Objects.hash(start, accepting, outgoing);
    }

    /** States have names while the automaton is built, and exist as soon as they are mentioned. */
    public static Builder startingAt(String state) {
        return new Builder().start(state);
    }

    /** For when the start state is not known first. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * For states that are numbered already, from 0.
     *
     * @param outgoing the transitions from each state
     */
    public static Automaton of(int start, BitSet accepting, List<List<Transition>> outgoing) {
        Objects.checkIndex(start, outgoing.size());
        Objects.checkFromToIndex(0, accepting.length(), outgoing.size());
        for (int state = 0; state < outgoing.size(); state++) {
            for (Transition transition : outgoing.get(state)) {
                Objects.checkIndex(transition.to(), outgoing.size());
                if (transition.from() != state)
                    throw new IllegalArgumentException(transition + " is listed under state " + state);
            }
        }
        return new Automaton(start, accepting, outgoing);
    }

    public int states() {
        return outgoing.size();
    }

    public int start() {
        return start;
    }

    public boolean isAccepting(int state) {
        return accepting.get(state);
    }

    public List<Transition> transitionsFrom(int state) {
        return outgoing.get(state);
    }

    @Override
    public OptionalInt arity() {
        return OptionalInt.empty();
    }

    @Override
    public boolean accepts(int... tuple) {
        BitSet current = new BitSet();
        current.set(start);
        for (int value : tuple) {
            BitSet next = new BitSet();
            for (int state = current.nextSetBit(0); state >= 0; state = current.nextSetBit(state + 1)) {
                for (Transition transition : outgoing.get(state)) {
                    if (transition.label().contains(value)) next.set(transition.to());
                }
            }
            current = next;
        }
        return current.intersects(accepting);
    }

    @Override
    public String kind() {
        return "automaton";
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Automaton that
                && start == that.start
                && accepting.equals(that.accepting)
                && outgoing.equals(that.outgoing);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** Collects named states and the transitions between them. */
    public static final class Builder {
        private final Map<String, Integer> numbers = new HashMap<>();
        final List<String> names = new ArrayList<>();
        final List<List<Transition>> outgoing = new ArrayList<>();

        /** Shared, since a large graph repeats a few values many times. */
        private final Map<Integer, Domain> singletons = new HashMap<>();

        private final BitSet accepting = new BitSet();
        private int start = -1;

        private Builder() {}

        public Builder start(String state) {
            start = number(state);
            return this;
        }

        public Builder transition(String from, int value, String to) {
            return transition(from, singletons.computeIfAbsent(value, Domain::of), to);
        }

        public Builder transition(String from, Domain values, String to) {
            Transition transition = new Transition(number(from), values, number(to));
            outgoing.get(transition.from).add(transition);
            return this;
        }

        public Builder accepting(String... states) {
            for (String state : states) accepting.set(number(state));
            return this;
        }

        public Automaton build() {
            if (start < 0) throw new IllegalStateException("the automaton has no start state");
            return new Automaton(start, accepting, outgoing);
        }

        /** States are numbered as they are first named. */
        private int number(String state) {
            return numbers.computeIfAbsent(state, unseen -> {
                names.add(state);
                outgoing.add(new ArrayList<>());
                return names.size() - 1;
            });
        }
    }
}
