package org.bctsat.internal.solve.integer;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Theory;
import org.bctsat.internal.support.collection.WorkQueue;
import org.bctsat.internal.support.tuning.Tunables;

/** Follows the trail, keeps the bounds up to date, and runs the propagators that this wakes. */
public final class IntegerTheory implements Theory {
    /** The number under which reasons are kept that were given at once. */
    private static final int STORED = 0;

    private static final int END = -1;

    final IntArrayList reason = new IntArrayList();
    final OrderEncoding order;
    final int chaseRuns;

    private final Cdcl cdcl;
    private final BooleanTrail trail;
    private final IntegerTrail bounds;
    private final IntegerSplitting splitting;
    private final List<ExplainingPropagator> propagators = new ArrayList<>();

    /** By priority. */
    private final WorkQueue[] queues = {new WorkQueue(), new WorkQueue(), new WorkQueue()};

    private final List<Runnable> backtrackListeners = new ArrayList<>();
    private final List<BoundWatchers> boundWatchers = new ArrayList<>();

    // By literal, a chain of watches. Each is the next one, a propagator's number and its detail.
    private int[] firstWatch = {};
    private final IntArrayList watches = new IntArrayList();

    /** Each stored reason is its literals, their number, and the size that the trail had. It is known by its end. */
    private final IntArrayList stored = new IntArrayList();

    private IntArrayList conflict = new IntArrayList();
    private int head;

    public IntegerTheory(Cdcl cdcl) {
        this.cdcl = cdcl;
        trail = cdcl.trail();
        order = new OrderEncoding(cdcl);
        chaseRuns = cdcl.tuning().get(Tunables.CHASE_RUNS);
        bounds = new IntegerTrail(
                trail, order, (bound, from, to) -> watchersOf(bound).moved(from, to, this));
        splitting = new IntegerSplitting(order, bounds);
    }

    public Cdcl cdcl() {
        return cdcl;
    }

    public IntegerTrail bounds() {
        return bounds;
    }

    /** Before any decision, a new integer that gets its order literals on demand. */
    public IntTerm newInteger(long low, long high) {
        long size = high - low + 1;
        return new IntTerm(newVariable(size), View.from(low, new IntVar(-1, size)));
    }

    /** Wakes the propagator whenever the literal becomes true. */
    public void watch(int literal, ExplainingPropagator propagator, int detail) {
        int known = firstWatch.length;
        firstWatch = IntArrays.grow(firstWatch, literal + 1);
        Arrays.fill(firstWatch, known, firstWatch.length, END);
        watches.add(firstWatch[literal]);
        firstWatch[literal] = watches.size() - 1;
        watches.add(propagator.number);
        watches.add(detail);
    }

    public void onBacktrack(Runnable listener) {
        backtrackListeners.add(listener);
    }

    /** Makes a literal true, by the propagator's present reason. False on a conflict. */
    public boolean imply(int literal) {
        if (trail.isTrue(literal)) return true;
        if (trail.isFalse(literal)) {
            reason.add(literal ^ 1);
            return fail();
        }
        stored.addElements(stored.size(), reason.elements(), 0, reason.size());
        stored.add(reason.size());
        stored.add(trail.size());
        cdcl.spend(reason.size() >> 2);
        implyLikeTheLast(literal);
        return true;
    }

    /** Makes an open literal true, by the reason that {@link #imply} stored last. */
    void implyLikeTheLast(int literal) {
        trail.imply(literal, STORED, stored.size());
        catchUp();
    }

    /** Makes a literal true, and has the propagator explain it only if need be. False on a conflict. */
    public boolean implyLazily(int literal, ExplainingPropagator propagator, int detail) {
        if (trail.isTrue(literal)) return true;
        if (trail.isOpen(literal)) {
            trail.imply(literal, propagator.number + 1, detail);
            catchUp();
            return true;
        }
        conflict.add(literal ^ 1);
        propagator.explain(literal, detail, trail.size(), conflict);
        return false;
    }

    /** Reports the propagator's present reason as a conflict. Always false. */
    public boolean fail() {
        conflict.addAll(reason);
        return false;
    }

    /** Has search try the term's low values first, until it has learnt otherwise. */
    public void preferLow(IntTerm term) {
        OrderLiterals own = order.of(term.bound >> 1);
        for (int place = 0; place < own.count(); place++)
            cdcl.phases().prefer(own.literalAt(place) ^ (term.bound & 1) ^ 1);
        order.lean(term.bound >> 1, (term.bound & 1) == 0 ? 0 : term.top);
        cdcl.spend(own.count() >> 3);
    }

    /** Between turns of search: see {@link OrderEncoding#releaseIfCrowded}. */
    public void tidy() {
        tidy(cdcl.tuning().get(Tunables.TEMPORARY_ORDER));
    }

    /** The literals that this list has at the time are not given back, until it is emptied. */
    public void holdOn(IntArrayList literals) {
        order.held.removeIf(IntArrayList::isEmpty);
        order.held.add(literals);
    }

    /** The same as {@link #tidy()}, with a lower limit. */
    public void tidy(int mostTemporary) {
        order.releaseIfCrowded(mostTemporary);
    }

    public void wake(ExplainingPropagator propagator) {
        queues[propagator.priority.rank].add(propagator.number);
    }

    @Override
    public boolean propagate(IntArrayList failure) {
        conflict = failure;
        catchUp();
        int size = trail.size();
        for (WorkQueue queue : queues) {
            while (!queue.isEmpty() && trail.size() == size) {
                cdcl.spend(1);
                if (!propagators.get(queue.take()).propagate()) return false;
            }
        }
        return true;
    }

    @Override
    public void explain(int literal, int propagator, int detail, IntArrayList antecedents) {
        if (propagator != STORED) {
            propagators.get(propagator - 1).explain(literal, detail, trail.positionOf(literal), antecedents);
            return;
        }
        int count = stored.getInt(detail - 2);
        antecedents.addElements(antecedents.size(), stored.elements(), detail - 2 - count, count);
    }

    @Override
    public void backtrack() {
        head = Math.min(head, trail.size());
        bounds.backtrack();
        splitting.rewind();
        while (!stored.isEmpty() && stored.topInt() >= trail.size()) stored.size(stored.size() - 2 - stored.peekInt(1));
        for (WorkQueue queue : queues) queue.clear();
        for (Runnable listener : backtrackListeners) listener.run();
    }

    @Override
    public int complete() {
        return splitting.next();
    }

    int add(ExplainingPropagator propagator) {
        propagators.add(propagator);
        queues[propagator.priority.rank].add(propagators.size() - 1);
        return propagators.size() - 1;
    }

    int newVariable(long size) {
        int variable = order.addVariable(size);
        bounds.addVariable(variable);
        boundWatchers.add(new BoundWatchers());
        boundWatchers.add(new BoundWatchers());
        splitting.add(variable);
        return variable;
    }

    /** See {@link OrderEncoding#adopt}. */
    void adopt(int variable, long index, int literal) {
        order.adopt(variable, index, literal);
        if (!trail.isOpen(literal)) bounds.apply(trail.isTrue(literal) ? literal : literal ^ 1);
    }

    BoundWatchers watchersOf(int bound) {
        return boundWatchers.get(bound);
    }

    void watchBounds(IntTerm term, ExplainingPropagator propagator) {
        watchersOf(term.bound).add(propagator);
        watchersOf(term.bound ^ 1).add(propagator);
    }

    private void catchUp() {
        if (propagators.isEmpty() && boundWatchers.isEmpty()) head = trail.size();
        while (head < trail.size()) {
            int literal = trail.literalAt(head++);
            bounds.apply(literal);
            int[] chain = watches.elements();
            for (int at = literal < firstWatch.length ? firstWatch[literal] : END; at != END; at = chain[at]) {
                ExplainingPropagator propagator = propagators.get(chain[at + 1]);
                if (propagator.notice(chain[at + 2])) wake(propagator);
            }
        }
    }
}
