package org.bctsat.internal.solve.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.integer.ExplainingPropagator;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.jspecify.annotations.Nullable;

/**
 * Removes the values whose cheapest completion costs too much. Each part, a relation or a variable, costs some excess over
 * its minimum before any decision, and all the excesses together must fit in the gap between that bound and the best cost.
 *
 * <p>A lost value is named in a reason only if, before any decision, it had a completion cheaper than the excess.
 */
final class CompletionCosts extends ExplainingPropagator {
    /** While it finds nothing, it runs ever more rarely, down to once in so many calls. */
    private static final int LONGEST_PAUSE = 256;

    /** Each decision level may remember every part's excess. Beyond 80 MB of those, it only looks for conflicts. */
    private static final long MOST_REMEMBERED = 10_000_000;

    private static final class Part {
        final @Nullable CheapestPaths paths;
        final int[] literals;
        final long[] costs;
        final long[] through;

        /** By value, the excess of its cheapest completion before any decision. */
        long[] rootThrough = {};

        long minimum;
        long excess;

        /** The most that any value would add to the excess. */
        long spread;

        boolean stale;

        Part(@Nullable CheapestPaths paths, int[] literals, long[] costs) {
            this.paths = paths;
            this.literals = literals;
            this.costs = costs;
            through = new long[costs.length];
        }
    }

    /** Why a value was removed: its part would have had this excess, beside those that the others had. */
    private record Removal(int position, long[] excesses, int part, long excess, Ceiling ceiling) {}

    private final List<Part> parts = new ArrayList<>();
    private final DualAscent dual;
    private final Supplier<Ceiling> ceilings;
    private final IntArrayList stale = new IntArrayList();

    /** The parts that have been brought up to date, each after the decision level at which it was. */
    private final IntArrayList updates = new IntArrayList();

    private final List<Removal> removals = new ArrayList<>();
    private long[] left = {};
    private long total;
    private int pause;
    private int skipped;

    private CompletionCosts(IntegerTheory theory, DualAscent dual, Supplier<Ceiling> ceilings) {
        super(theory, Priority.REDUNDANT);
        this.dual = dual;
        this.ceilings = ceilings;
    }

    /** The guard of each ceiling that is supplied must be true. */
    static CompletionCosts post(IntegerTheory theory, DualAscent dual, Supplier<Ceiling> ceilings) {
        CompletionCosts filter = new CompletionCosts(theory, dual, ceilings);
        for (int table = 0; table < dual.shares.length; table++) {
            Relaxation.Table own = dual.parts.tables.get(table);
            filter.add(new Part(own.paths(), own.literals(), dual.shares[table].clone()));
        }
        for (Relaxation.Choice choice : dual.parts.choices) {
            int[] equal = choice.literals().knownEqual();
            if (equal == null || choice.literals().size() > IntVar.MOST_LISTED) continue;
            filter.add(new Part(
                    null,
                    LongStream.of(choice.cases())
                            .mapToInt(index -> equal[(int) index])
                            .toArray(),
                    Arrays.copyOfRange(dual.reduced, choice.first(), choice.first() + choice.cases().length)));
        }
        theory.onBacktrack(filter::backtrack);
        return filter;
    }

    /** An open literal of a cheapest completion, in the part that would lose the most by its dearest one. */
    int cheapestValue() {
        long allowed = dual.roomUnder(ceilings.get());
        while (!stale.isEmpty()) update(stale.popInt(), allowed);
        theory.cdcl().spend(parts.size() >> 2);
        Part widest = null;
        for (Part part : parts) {
            if (part.spread > (widest == null ? 0 : widest.spread)) widest = part;
        }
        int best = -1;
        for (int value = 0; widest != null && value < widest.literals.length; value++) {
            if (trail.isOpen(widest.literals[value]) && (best < 0 || widest.through[value] < widest.through[best]))
                best = value;
        }
        return widest == null || best < 0 ? Literals.NONE : widest.literals[best];
    }

    @Override
    protected boolean notice(int part) {
        if (!parts.get(part).stale) stale.add(part);
        parts.get(part).stale = true;
        return true;
    }

    @Override
    protected boolean propagate() {
        if (trail.level() > 0 && skipped++ < pause) return true;
        skipped = 0;
        int size = trail.size();
        boolean consistent = filter(ceilings.get());
        pause = consistent && trail.size() == size ? Math.min(LONGEST_PAUSE, pause + 1 + pause / 8) : pause / 4;
        return consistent;
    }

    @Override
    protected void explain(int literal, int detail, int before, IntArrayList antecedents) {
        Removal removal = removals.get(detail);
        long[] excesses = removal.excesses.clone();
        excesses[removal.part] = removal.excess;
        name(excesses, removal.ceiling, before, antecedents);
    }

    private void add(Part part) {
        part.minimum = complete(part, part.costs);
        part.rootThrough =
                LongStream.of(part.through).map(cost -> cost - part.minimum).toArray();
        if (LongStream.of(part.through).allMatch(cost -> cost == part.minimum || cost == CheapestPaths.INFINITE)
                && LongStream.of(part.costs).allMatch(cost -> cost == 0 || cost == CheapestPaths.INFINITE)) return;
        for (int literal : part.literals) theory.watch(literal ^ 1, this, parts.size());
        parts.add(part);
        notice(parts.size() - 1);
    }

    private boolean filter(Ceiling ceiling) {
        long allowed = dual.roomUnder(ceiling);
        while (!stale.isEmpty()) update(stale.popInt(), allowed);
        if (total > allowed) {
            reason.clear();
            name(excesses(), ceiling, trail.size(), reason);
            return theory.fail();
        }
        if ((long) parts.size() * trail.level() > MOST_REMEMBERED) return true;
        theory.cdcl().spend(parts.size() >> 2);
        long[] excesses = null;
        for (int number = 0; number < parts.size(); number++) {
            Part part = parts.get(number);
            long affordable = part.excess + allowed - total;
            for (int value = 0; part.spread > allowed - total && value < part.literals.length; value++) {
                if (part.through[value] - part.minimum <= affordable || trail.isFalse(part.literals[value])) continue;
                if (excesses == null) excesses = excesses();
                removals.add(new Removal(trail.size(), excesses, number, affordable + 1, ceiling));
                if (!theory.implyLazily(part.literals[value] ^ 1, this, removals.size() - 1)) return false;
            }
        }
        return true;
    }

    /** An excess beyond what is allowed is cut down to just beyond, so that the total cannot overflow. */
    private void update(int number, long allowed) {
        Part part = parts.get(number);
        left = LongArrays.grow(left, part.costs.length);
        for (int value = 0; value < part.costs.length; value++)
            left[value] = trail.isFalse(part.literals[value]) ? CheapestPaths.INFINITE : part.costs[value];
        long cheapest = complete(part, left);
        total -= part.excess;
        part.excess = Math.min(cheapest - part.minimum, Math.max(0, allowed + 1));
        total += part.excess;
        part.spread = 0;
        for (int value = 0; value < part.costs.length; value++) {
            if (left[value] < CheapestPaths.INFINITE)
                part.spread = Math.max(part.spread, part.through[value] - cheapest);
        }
        part.stale = false;
        if (trail.level() > 0) updates.addAll(IntList.of(trail.level(), number));
    }

    private long complete(Part part, long[] costs) {
        theory.cdcl().spend(1 + (part.paths == null ? part.costs.length >> 2 : part.paths.edges() >> 1));
        if (part.paths == null) {
            System.arraycopy(costs, 0, part.through, 0, part.through.length);
            long cheapest = CheapestPaths.INFINITE;
            for (long cost : part.through) cheapest = Math.min(cheapest, cost);
            return cheapest;
        }
        long cheapest = part.paths.cheapest(costs);
        part.paths.completions(costs, part.through);
        return cheapest;
    }

    private long[] excesses() {
        long[] excesses = new long[parts.size()];
        Arrays.setAll(excesses, number -> parts.get(number).excess);
        return excesses;
    }

    /** The excesses exceed what is allowed. Whatever they have to spare is used to leave out whole parts. */
    private void name(long[] excesses, Ceiling ceiling, int before, IntArrayList antecedents) {
        long spare = LongStream.of(excesses).sum() - dual.roomUnder(ceiling) - 1;
        antecedents.add(ceiling.guard());
        for (int number = 0; number < excesses.length; number++) {
            if (excesses[number] <= spare) {
                spare -= excesses[number];
                continue;
            }
            Part part = parts.get(number);
            theory.cdcl().spend(part.literals.length >> 2);
            for (int value = 0; value < part.literals.length; value++) {
                if (part.rootThrough[value] < excesses[number] && trail.wasTrue(part.literals[value] ^ 1, before))
                    antecedents.add(part.literals[value] ^ 1);
            }
        }
    }

    private void backtrack() {
        while (!updates.isEmpty() && updates.peekInt(1) > trail.level()) {
            notice(updates.popInt());
            updates.popInt();
        }
        while (!removals.isEmpty() && removals.get(removals.size() - 1).position >= trail.size())
            removals.remove(removals.size() - 1);
    }
}
