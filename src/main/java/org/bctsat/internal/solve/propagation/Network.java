package org.bctsat.internal.solve.propagation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bctsat.internal.support.collection.WorkQueue;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Domains with the propagators and clauses on them, run to a fixpoint. Not for several threads at once. */
public final class Network {
    /** In place of the number of a constraint. */
    public static final int CLAUSE = -1;

    /** The work that a call is charged if it does not look at all its variables. */
    private static final int CALL_COST = 24;

    private final Domains domains = new Domains();
    private final Clauses clauses = new Clauses(domains);
    private final int[][] scopes;

    // By constraint; a small pair has no propagator of its own.
    private final ConstraintPropagator[] propagators;
    private final @Nullable IndexQueue[] changes;

    /** One call does not settle a constraint that has a variable twice. */
    private final boolean[] repeatsVariable;

    // By variable.
    private final @Nullable BinaryNeighbours[] pairsOf;

    /** Each constraint on it, followed by its position there. */
    private final int[][] occurrences;

    private final WorkQueue queue = new WorkQueue();
    private int failed;

    public Network(ConstraintGraph graph) {
        for (int size : graph.sizes()) domains.add(size);
        int count = graph.constraints().size();
        scopes = new int[count][];
        propagators = new ConstraintPropagator[count];
        changes = new IndexQueue[count];
        repeatsVariable = new boolean[count];

        Map<Integer, List<BinaryNeighbours.Arc>> arcs = new HashMap<>();
        IntArrayList[] waking = new IntArrayList[domains.count()];
        Arrays.setAll(waking, variable -> new IntArrayList(0));
        for (int constraint = 0; constraint < count; constraint++) {
            Interrupts.check();
            PropagatorFactory relation = graph.constraints().get(constraint).relation();
            int[] scope = graph.constraints().get(constraint).scope();
            scopes[constraint] = scope;
            if (relation instanceof SmallPair pair && scope[0] != scope[1]) {
                for (int side = 0; side < 2; side++) {
                    arcs.computeIfAbsent(scope[side], variable -> new ArrayList<>())
                            .add(new BinaryNeighbours.Arc(
                                    constraint, scope[1 - side], pair.supports[side], pair.mostConflicts(side)));
                }
                continue;
            }
            propagators[constraint] = relation.on(scope, domains);
            queue.add(constraint);
            changes[constraint] = propagators[constraint].changes();
            for (int position = 0; position < scope.length; position++) {
                IntArrayList known = waking[scope[position]];
                repeatsVariable[constraint] |= !known.isEmpty() && known.peekInt(1) == constraint;
                known.add(constraint);
                known.add(position);
            }
        }
        pairsOf = new BinaryNeighbours[domains.count()];
        arcs.forEach((variable, own) -> pairsOf[variable] = new BinaryNeighbours(variable, own, domains));
        occurrences = new int[domains.count()][];
        Arrays.setAll(occurrences, variable -> waking[variable].toIntArray());
    }

    public Domains domains() {
        return domains;
    }

    public Clauses clauses() {
        return clauses;
    }

    /** By constraint. The caller must not change them. */
    public int[][] scopes() {
        return scopes;
    }

    /** From now on, each value that a constraint removes is added to the list, after the constraint and the variable. */
    public void logLosses(IntArrayList log) {
        domains.losses = log;
    }

    /**
     * False if a domain became empty; the caller must then {@link #undoTo} an earlier mark. After an interrupt, another call
     * goes on where this one stopped.
     */
    public boolean propagate() {
        int height = domains.trail.height();
        boolean consistent = true;
        while (consistent && (domains.hasChanged() || !queue.isEmpty())) {
            Interrupts.check();
            consistent = domains.hasChanged() ? announce(domains.takeChanged()) : run(queue.take());
        }
        domains.pruning = CLAUSE;
        domains.spend(4L * (domains.trail.height() - height));
        return consistent;
    }

    /** The constraint at which propagation last failed, or {@link #CLAUSE}. */
    public int failed() {
        return failed;
    }

    /** The present state, which must be a fixpoint. */
    public int mark() {
        return domains.trail.height();
    }

    public void undoTo(int mark) {
        domains.trail.undoTo(mark);
        domains.forgetChanges();
        queue.clear();
    }

    /** Makes the present state the one of mark 0. */
    public void commit() {
        domains.trail.commit();
    }

    /** Clauses and small pairs are cheap, so they are propagated at once. */
    private boolean announce(int variable) {
        int cause = domains.lastCause();
        failed = CLAUSE;
        if (!clauses.propagate(variable)) return false;

        BinaryNeighbours pairs = pairsOf[variable];
        if (pairs != null) failed = pairs.propagate();
        if (failed >= 0) return false;
        int[] places = occurrences[variable];
        for (int at = 0; at < places.length; at += 2) {
            int constraint = places[at];
            if (constraint == cause) continue;
            queue.add(constraint);
            IndexQueue positions = changes[constraint];
            if (positions != null) positions.add(places[at + 1]);
        }
        return true;
    }

    private boolean run(int constraint) {
        failed = constraint;
        domains.pruning = constraint;
        domains.spend(changes[constraint] == null ? 4L * scopes[constraint].length : CALL_COST);
        if (!repeatsVariable[constraint]) domains.actAs(constraint);
        boolean consistent = propagators[constraint].propagate();
        domains.actAs(Domains.NO_CAUSE);
        return consistent;
    }
}
