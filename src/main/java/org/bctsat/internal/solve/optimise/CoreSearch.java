package org.bctsat.internal.solve.optimise;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.integer.IntTerm;
import org.bctsat.internal.solve.integer.IntegerTrail;
import org.bctsat.internal.solve.integer.LinearPropagator;
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.tuning.Tunables;

/**
 * Raises the bound by the OLL algorithm (Morgado, Dodaro and Marques-Silva 2014). It assumes that each term of the objective
 * has its lowest cost. A set of assumptions that cannot all hold, a core, adds its least weight to the bound, and is replaced
 * by the assumption that only one of them fails. A round assumes only the heavy terms, its stratum, and collects disjoint
 * cores before it replaces any (Berg and Järvisalo 2017).
 */
final class CoreSearch implements Strategy {
    /** The assumption that a term is at most a value. Breaking it costs the weight, and each further step costs the unit. */
    private static final class Soft {
        final IntTerm term;
        final long unit;
        long value;
        long weight;
        int literal;

        Soft(IntTerm term, long unit) {
            this.term = term;
            this.unit = unit;
        }
    }

    private record Core(int[] violations, long weight) {}

    private final CostEngine costs;
    private final LongSupplier toBeat;
    private final Cdcl cdcl;
    private final IntegerTrail bounds;

    private final List<Soft> softs = new ArrayList<>();
    private final List<Core> unrelaxed = new ArrayList<>();
    private final List<Soft> assumed = new ArrayList<>();
    private final IntArrayList assumptions = new IntArrayList();
    private long bound;
    private long stratum = Long.MAX_VALUE;
    private long hardenedAt = Incumbent.NONE;
    private boolean inRound;
    private long conflictsWithoutCore;

    /** @param toBeat the cost that the engine has been told to beat */
    CoreSearch(CostEngine costs, LongSupplier toBeat) {
        this.toBeat = toBeat;
        this.costs = costs;
        cdcl = costs.cdcl;
        bounds = costs.engine.theory().bounds();
        bound = costs.offset;
        for (IntTerm term : costs.terms) softs.add(new Soft(term, 1));
    }

    /** Until there is a solution, finding one comes first. */
    @Override
    public long progress() {
        return costs.incumbent.cost() == Incumbent.NONE ? 0 : bound;
    }

    @Override
    public void advance(long budget) {
        if (toBeat.getAsLong() < hardenedAt) inRound = false;
        if (!inRound) beginRound();

        cdcl.assume(assumptions.elements(), assumptions.size());
        cdcl.spend(assumptions.size() >> 4);
        long before = cdcl.conflicts();
        SearchOutcome outcome = costs.engine.search(budget, Long.MAX_VALUE);
        conflictsWithoutCore += cdcl.conflicts() - before;
        if (outcome == SearchOutcome.SOLVED) costs.accept();
        if (outcome == SearchOutcome.REFUTED) pay(shrink(cdcl.core()));
        else if (outcome == SearchOutcome.SOLVED || conflictsWithoutCore > costs.tuning.get(Tunables.STRATUM_CONFLICTS))
            widen();
        else return;
        conflictsWithoutCore = 0;
    }

    /** Ends the round. If it has found no core, the next one takes in lighter assumptions. */
    private void widen() {
        if (unrelaxed.isEmpty()) {
            stratum = softs.stream()
                    .mapToLong(soft -> soft.weight)
                    .filter(weight -> 2 * weight <= stratum)
                    .max()
                    .orElse(0);
        }
        inRound = false;
    }

    private void beginRound() {
        inRound = true;
        hardenedAt = costs.incumbent.cost();
        cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        assumed.clear();
        assumptions.clear();
        unrelaxed.forEach(this::relax);
        unrelaxed.clear();
        if (!cdcl.settle()) return;
        softs.removeIf(soft -> !renew(soft));
        report();
        if (hardenedAt != Incumbent.NONE) softs.forEach(this::harden);
        stratum = Math.min(
                stratum, softs.stream().mapToLong(soft -> soft.weight).max().orElse(0));
        for (Soft soft : softs) {
            if (2 * soft.weight > stratum) assumed.add(soft);
        }
        assumed.sort((a, b) -> Long.compare(b.weight, a.weight));
        for (Soft soft : assumed) assumptions.add(soft.literal);
        cdcl.spend(softs.size());
    }

    /** Adds to the bound what the term is known to cost, and assumes that it costs no more. False if it cannot. */
    private boolean renew(Soft soft) {
        long lower = bounds.lower(soft.term);
        boolean spent = soft.weight == 0;
        if (!spent && lower > soft.value) {
            bound += soft.weight;
            soft.value = soft.term.after(soft.value);
            spent = true;
        }
        if (lower > soft.value) {
            bound += soft.unit * (lower - soft.value);
            soft.value = lower;
        }
        if (bounds.upper(soft.term) <= soft.value) return false;
        if (spent) {
            soft.weight = soft.unit * (soft.term.after(soft.value) - soft.value);
            soft.literal = bounds.atLeast(soft.term, soft.value + 1, true) ^ 1;
        }
        return true;
    }

    /** An assumption that weighs more than the gap to the best cost holds in every better solution. */
    private void harden(Soft soft) {
        if (soft.weight > hardenedAt - 1 - bound) cdcl.addClause(soft.literal);
    }

    /** The bound has paid for one violation in the core. Each further one costs the core's weight again. */
    private void relax(Core core) {
        cdcl.addClause(core.violations);
        if (core.violations.length == 1) return;
        softs.add(new Soft(count(core.violations, 0, core.violations.length, 1), core.weight));
    }

    /** A term that is at least the number of true literals minus {@code less}. It is a tree, so that clauses can name its parts. */
    private IntTerm count(int[] literals, int from, int to, int less) {
        if (to - from == 1) return costs.indicator(literals[from]);
        int middle = (from + to) / 2;
        IntTerm total = costs.engine.theory().newInteger(0, to - from - less);
        List<IntTerm> terms =
                List.of(count(literals, from, middle, 0), count(literals, middle, to, 0), total.negated());
        LinearPropagator.post(costs.engine.theory(), Literals.TRUE, terms, less);
        return total;
    }

    /** Takes the lowest of their weights from each, and returns it. */
    private static long charge(List<Soft> members) {
        long weight = members.stream().mapToLong(soft -> soft.weight).min().orElseThrow();
        for (Soft soft : members) {
            soft.weight -= weight;
            if (soft.weight == 0) soft.value = soft.term.after(soft.value);
        }
        return weight;
    }

    private void pay(int[] core) {
        if (core.length == 0) {
            costs.close();
            return;
        }
        // Two softs may share a literal, and only one of them is charged.
        IntSet unmatched = new IntOpenHashSet(core);
        List<Soft> members =
                assumed.stream().filter(soft -> unmatched.remove(soft.literal)).toList();
        long weight = charge(members);
        bound += weight;
        report();
        unrelaxed.add(
                new Core(members.stream().mapToInt(soft -> soft.literal ^ 1).toArray(), weight));
        assumed.removeIf(soft -> 2 * soft.weight <= stratum);
        assumptions.clear();
        for (Soft soft : assumed) assumptions.add(soft.literal);
        cdcl.spend(assumed.size() >> 1);
        if (assumed.isEmpty()) inRound = false;
    }

    /** Solves the core again, backwards, while that shrinks it. Then tries to leave out each member. */
    private int[] shrink(int[] found) {
        int[] core = found;
        for (int trim = 0; trim < costs.tuning.get(Tunables.CORE_TRIMS) && core.length > 2; trim++) {
            int[] smaller = refute(IntArrays.reverse(core.clone())).orElse(core);
            if (smaller.length == core.length) break;
            core = smaller;
        }
        long end = cdcl.work() + Budgets.TURN;
        for (int literal : core.clone()) {
            if (core.length <= 2 || core.length > costs.tuning.get(Tunables.CORE_MINIMISED) || cdcl.work() > end) break;
            int[] rest = IntStream.of(core).filter(other -> other != literal).toArray();
            if (rest.length < core.length) core = refute(rest).orElse(core);
        }
        return core;
    }

    private Optional<int[]> refute(int[] literals) {
        cdcl.assume(literals, literals.length);
        SearchOutcome outcome =
                costs.engine.search(Budgets.TURN, cdcl.conflicts() + costs.tuning.get(Tunables.CORE_TRY_CONFLICTS));
        return outcome == SearchOutcome.REFUTED ? Optional.of(cdcl.core()) : Optional.empty();
    }

    private void report() {
        costs.incumbent.raiseBound(bound);
    }
}
