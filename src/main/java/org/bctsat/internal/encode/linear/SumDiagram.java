package org.bctsat.internal.encode.linear;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.bctsat.internal.simplify.flatten.Method;
import org.jspecify.annotations.Nullable;

/**
 * The reduced decision diagram of a sum, with a clause for each edge (Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and
 * Mayer-Eichberger 2012; Abío and Stuckey 2014). A node says that the remaining terms fit into some room, and serves a
 * whole interval of rooms. Unit propagation on it is domain consistent, and refutes the guard once the limit is passed.
 */
public final class SumDiagram {
    /** Most edges lead where their neighbour does, and get no clause. Planning gives up after so many for each clause allowed. */
    private static final int EDGES_PER_CLAUSE = 8;

    /** Beyond any sum, with room to add one. */
    private static final long UNBOUNDED = Long.MAX_VALUE / 2;

    private static final int FAILS = -1;
    private static final int FITS = -2;

    /** From each of these values of the term on, by their indices, the rest must satisfy a node, or else it fits or fails. */
    private record Node(Unary term, IntList values, IntList targets) {}

    /** The rooms from low to high have this node. */
    private record Rooms(long low, long high, int node) {}

    private record Question(int layer, long room) {}

    private final List<Unary> terms;
    private final long[] highestFrom;
    private final List<TreeMap<Long, Rooms>> known = new ArrayList<>();
    private final List<Node> nodes = new ArrayList<>();
    private long clauses;
    private long edges;
    private int root;

    private SumDiagram(List<Unary> terms) {
        // Heavy terms first settle the matter soonest.
        this.terms = terms.stream()
                .sorted(Comparator.comparingLong(Unary::highest).reversed())
                .toList();
        highestFrom = Unary.highestFrom(this.terms);
        for (int i = 0; i < terms.size(); i++) known.add(new TreeMap<>());
    }

    /** Empty if it takes too many clauses. */
    public static Optional<SumEncoding> plan(List<Unary> terms, long limit, long mostClauses) {
        SumDiagram diagram = new SumDiagram(terms);
        // A stack of its own, since a sum may have more terms than a thread has frames.
        Deque<Question> open = new ArrayDeque<>(List.of(new Question(0, limit)));
        while (!open.isEmpty()) {
            if (diagram.clauses > mostClauses || diagram.edges > EDGES_PER_CLAUSE * mostClauses)
                return Optional.empty();
            Question next = open.element();
            if (diagram.find(next.layer, next.room) != null || diagram.answer(next.layer, next.room, open)) open.pop();
        }
        diagram.root = requireNonNull(diagram.find(0, limit)).node;
        return Optional.of(new SumEncoding(Method.DECISION_DIAGRAM, diagram.clauses, diagram::write));
    }

    private void write(Gates gates, int guard) {
        int[] literals = new int[nodes.size()];
        IntUnaryOperator literal = node -> node < 0 ? Gates.constant(node == FITS) : literals[node];
        for (int i = 0; i < literals.length; i++) {
            Node node = nodes.get(i);
            if (isBound(node)) {
                literals[i] = -node.term.literal(node.values.getInt(0));
                continue;
            }
            literals[i] = i == root ? guard : gates.fresh();
            for (int edge = 0; edge < node.values.size(); edge++)
                gates.clause(
                        -literals[i],
                        -node.term.literal(node.values.getInt(edge)),
                        literal.applyAsInt(node.targets.getInt(edge)));
        }
        if (literal.applyAsInt(root) != guard) gates.clause(-guard, literal.applyAsInt(root));
    }

    private @Nullable Rooms find(int layer, long room) {
        if (room < 0) return new Rooms(-UNBOUNDED, -1, FAILS);
        if (room >= highestFrom[layer]) return new Rooms(highestFrom[layer], UNBOUNDED, FITS);
        Map.Entry<Long, Rooms> below = known.get(layer).floorEntry(room);
        return below != null && below.getValue().high >= room ? below.getValue() : null;
    }

    /** Makes the node, or else asks for the children that are missing and returns false. */
    private boolean answer(int layer, long room, Deque<Question> open) {
        Node node = new Node(terms.get(layer), new IntArrayList(), new IntArrayList());
        long low = -UNBOUNDED;
        long high = UNBOUNDED;
        int asked = open.size();
        int previous = FITS;
        for (int i = 0; i < node.term.size() && previous != FAILS; i++, edges++) {
            long value = node.term.value(i);
            Rooms child = find(layer + 1, room - value);
            if (child == null) {
                open.push(new Question(layer + 1, room - value));
                continue;
            }
            low = Math.max(low, child.low + value);
            high = Math.min(high, child.high + value);
            if (child.node != previous) {
                node.values.add(i);
                node.targets.add(child.node);
            }
            previous = child.node;
        }
        if (open.size() > asked) return false;
        // A term that makes no difference is skipped.
        boolean skipped = node.values.size() == 1 && node.values.getInt(0) == 0;
        known.get(layer).put(low, new Rooms(low, high, skipped ? previous : nodes.size()));
        if (skipped) return true;
        nodes.add(node);
        if (!isBound(node)) clauses += node.values.size();
        return true;
    }

    /** Such a node is just an order literal of its term. */
    private static boolean isBound(Node node) {
        return node.targets.getInt(0) == FAILS;
    }
}
