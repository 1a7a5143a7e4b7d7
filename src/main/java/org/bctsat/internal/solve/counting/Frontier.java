package org.bctsat.internal.solve.counting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that a {@link Sweep} has come to. A node is the set of states that some values of the counted variables
 * reach, so however many ways they have, they count once.
 *
 * <p>A layer is read once its variable has a value and the layers above have been read. So any order suits any diagram,
 * at the price of remembering the values that come early. A state is the contents of the slots that are remembered.
 * There is one for the value of each variable, and then one for the node of each diagram. A slot starts at 0, which is a
 * fixed variable's value and a diagram's root.
 */
final class Frontier {
    /** A stored sequence takes about this many cells of four bytes beyond its items, with its place in a table and its count. */
    private static final int OVERHEAD = 14;
    /** Enough for a state, a set and an edge for each move, so that a lone deterministic diagram always passes. */
    private static final int CELLS_PER_MOVE = 36;
    /** A step that keeps meeting known states takes no memory, so its work needs a bound too. */
    private static final int WORK_PER_CELL = 8;

    private static final int NONE = -1;

    /** The edges of one variable, those of a source together. Nodes count from 0 in the order of first mention. */
    record Level(int variable, IntArrayList sources, IntArrayList values, IntArrayList targets) {}

    /** The diagram in one slot moves on the value in another. */
    private record Read(int diagram, int variable, SortedTransitions moves, boolean isFirstOfTurn) {}

    private final List<Variable> order;
    private final Component component;
    private final List<List<Read>> readsByTurn;
    private final int[] lastTurn;
    private final int[] slots;
    private final IntSet remembered = new IntLinkedOpenHashSet();
    private Sequences states = new Sequences();
    private Sequences sets = new Sequences();
    private int turn;

    Frontier(List<Variable> order, Component component) {
        this.order = order;
        this.component = component;
        List<ScopedDiagram> diagrams = requireNonNull(component.diagrams());
        int[] turnOf = new int[component.originals().size()];
        readsByTurn =
                Stream.<List<Read>>generate(ArrayList::new).limit(order.size()).toList();
        slots = new int[turnOf.length + diagrams.size()];
        lastTurn = new int[slots.length];
        Arrays.fill(turnOf, NONE);
        for (int i = 0; i < order.size(); i++) turnOf[order.get(i).index()] = i;
        for (int i = 0; i < diagrams.size(); i++) schedule(diagrams.get(i), turnOf.length + i, turnOf);
        sets.intern(new int[] {states.intern(new int[0])});
    }

    private void schedule(ScopedDiagram diagram, int slot, int[] turnOf) {
        // A diagram is remembered no longer than need be: it waits for its first variable that is open.
        int when = IntStream.of(diagram.variables())
                .map(variable -> turnOf[variable])
                .filter(own -> own != NONE)
                .findFirst()
                .orElse(0);
        for (int layer = 0; layer < diagram.variables().length; layer++) {
            int variable = diagram.variables()[layer];
            boolean isFirst = layer == 0 || turnOf[variable] > when;
            when = Math.max(when, turnOf[variable]);
            readsByTurn.get(when).add(new Read(slot, variable, diagram.layers().get(layer), isFirst));
            lastTurn[variable] = Math.max(lastTurn[variable], when);
        }
        lastTurn[slot] = when;
    }

    /** Goes past the next variable, unless that takes more than so many cells and a share for each move that it reads. */
    Optional<Level> advance(long cells) {
        Step step = new Step(order.get(turn), readsByTurn.get(turn), cells);
        Sequences nextSets = new Sequences();
        Level level = new Level(step.variable.index(), new IntArrayList(), new IntArrayList(), new IntArrayList());
        IntArrayList targets = new IntArrayList();
        for (int set = 0; set < sets.count() && step.mayGoOn(); set++) {
            LongArrayList moves = step.movesOf(set);
            for (int move = 0; move < moves.size(); ) {
                level.sources.add(set);
                level.values.add(Pairs.first(moves.getLong(move)));
                move = Pairs.collectSeconds(moves, move, targets);
                level.targets.add(step.intern(targets, nextSets));
                step.cells -= 3;
            }
        }
        states = step.nextStates;
        sets = nextSets;
        turn++;
        return Optional.of(level).filter(any -> step.mayGoOn());
    }

    /** One variable's layer in the product of all diagrams. */
    private final class Step {
        final Variable variable;
        final Sequences nextStates = new Sequences();
        private final List<Read> reads;
        private final boolean counted;
        private final int[] before = remembered.toIntArray();
        private final int[] after;
        /** A read whose node lists the values that are worth trying. */
        private final @Nullable Read guide;

        // By read.
        private final int[] sources;
        private final int[] nextMoves;

        private final IntArrayList state = new IntArrayList();
        private final LongArrayList moves = new LongArrayList();
        private long cells;
        private long work;

        Step(Variable variable, List<Read> reads, long allowance) {
            this.variable = variable;
            this.reads = reads;
            counted = component.classes(variable.index()) != null;
            remembered.add(variable.index());
            reads.forEach(read -> remembered.add(read.diagram));
            remembered.removeIf((int slot) -> lastTurn[slot] <= turn);
            after = remembered.toIntArray();
            guide = reads.stream()
                    .filter(read -> read.isFirstOfTurn && read.variable == variable.index())
                    .findFirst()
                    .orElse(null);
            sources = new int[reads.size()];
            nextMoves = new int[reads.size()];
            Arrays.fill(nextMoves, NONE);
            cells = allowance
                    + CELLS_PER_MOVE
                            * reads.stream()
                                    .mapToLong(read -> read.moves.count())
                                    .sum();
            work = WORK_PER_CELL * cells;
        }

        boolean mayGoOn() {
            return cells >= 2L * moves.size() && work >= 0;
        }

        /** Sorted pairs of a value and a next state. The values of a variable that is not counted are all 0. */
        LongArrayList movesOf(int set) {
            moves.clear();
            for (int member = 0; member < sets.length(set) && mayGoOn(); member++) {
                for (int i = 0; i < before.length; i++) slots[before[i]] = states.get(sets.get(set, member), i);
                work -= before.length;
                for (int value = candidate(0);
                        value < variable.domain().size() && mayGoOn();
                        value = candidate(value + 1)) follow(value);
            }
            Pairs.sort(moves);
            return moves;
        }

        int intern(IntArrayList sequence, Sequences store) {
            Interrupts.check();
            int known = store.count();
            int number = store.intern(sequence);
            if (number == known) cells -= OVERHEAD + sequence.size();
            work -= sequence.size();
            return number;
        }

        /** The lowest value from this one on that the guide allows. */
        private int candidate(int from) {
            if (guide == null || !mayGoOn()) return from;
            int move = guide.moves.find(slots[guide.diagram], from);
            return move < guide.moves.end(slots[guide.diagram]) ? guide.moves.value(move) : Integer.MAX_VALUE;
        }

        /** Backtracks over the reads, since a non-deterministic diagram gives a choice. There are too many to recurse. */
        private void follow(int value) {
            slots[variable.index()] = value;
            for (int depth = 0; depth >= 0 && mayGoOn(); work--) {
                if (depth < reads.size()) {
                    depth += takeMove(depth) ? 1 : -1;
                } else {
                    state.clear();
                    for (int slot : after) state.add(slots[slot]);
                    moves.add(Pairs.of(counted ? value : 0, intern(state, nextStates)));
                    depth--;
                }
            }
        }

        /** Takes a read's next move. If there is none, it puts the diagram back. */
        private boolean takeMove(int depth) {
            Read read = reads.get(depth);
            int value = slots[read.variable];
            if (nextMoves[depth] == NONE) {
                sources[depth] = slots[read.diagram];
                nextMoves[depth] = read.moves.find(sources[depth], value);
            }
            int move = nextMoves[depth];
            boolean exists = move < read.moves.end(sources[depth]) && read.moves.value(move) == value;
            slots[read.diagram] = exists ? read.moves.target(move) : sources[depth];
            nextMoves[depth] = exists ? move + 1 : NONE;
            return exists;
        }
    }
}
