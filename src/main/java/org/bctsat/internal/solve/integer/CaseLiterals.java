package org.bctsat.internal.solve.integer;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/** The literals of one variable: one for each case, order literals, or both, as they come to be needed. */
public final class CaseLiterals {
    private static final int UNORDERED = -1;

    private final IntegerTheory theory;
    private final Cdcl cdcl;
    private final BooleanTrail trail;
    private final long size;
    private int @Nullable [] equal;
    private int variable = UNORDERED;
    private long guided;
    private boolean leansLow;

    /** Everything that adds literals must come before any decision. */
    public CaseLiterals(IntegerTheory theory, long size) {
        this.theory = theory;
        this.size = size;
        cdcl = theory.cdcl();
        trail = cdcl.trail();
    }

    public long size() {
        return size;
    }

    /** Null unless each case has a literal. */
    public int @Nullable [] knownEqual() {
        return equal;
    }

    /** Takes the literals that it has already, by index; those of the first and the last case are order literals. */
    public void adopt(Map<Long, Integer> atLeast, Map<Long, Integer> is, boolean needsAllCases) {
        if (size <= 2) {
            int second = size == 1 ? Literals.FALSE : requireNonNull(atLeast.get(1L));
            equal = Arrays.copyOf(new int[] {second ^ 1, second}, (int) size);
            return;
        }
        boolean dense = needsAllCases || 2L * (is.size() + 2) >= size;
        if (dense) {
            int[] all = new int[(int) size];
            all[0] = orNew(atLeast.get(1L)) ^ 1;
            for (int i = 1; i < size - 1; i++) all[i] = orNew(is.get((long) i));
            all[all.length - 1] = orNew(atLeast.get(size - 1));
            equal = all;
        }
        if (!dense || atLeast.keySet().stream().anyMatch(index -> index > 1 && index < size - 1)) order(atLeast);
        if (!dense) is.forEach(this::channel);
    }

    /** Takes all its order literals, by index. */
    void adoptOrder(Map<Long, Integer> atLeast) {
        if (size <= 2) adopt(atLeast, Map.of(), true);
        else order(atLeast);
    }

    /** Once nothing more is asked of it: order literals keep exactly one case true, and otherwise clauses must. */
    public void seal() {
        if (variable != UNORDERED || size <= 2) return;
        cdcl.addClause(equal());
        cdcl.addAtMostOne(equal());
        for (int literal : equal()) cdcl.phases().prefer(literal);
    }

    /** A literal for each case. Not for a wide variable. */
    public int[] equal() {
        if (equal != null) return equal;
        int[] all = new int[(int) size];
        if (size <= 2) {
            all[all.length - 1] = size == 1 ? Literals.TRUE : cdcl.newFrozenLiteral();
            all[0] = all[all.length - 1] ^ (all.length - 1);
        } else if (variable == UNORDERED) {
            Arrays.setAll(all, i -> cdcl.newFrozenLiteral());
        } else {
            Arrays.setAll(all, i -> i == 0 ? atLeast(1) ^ 1 : i == size - 1 ? atLeast(i) : cdcl.newFrozenLiteral());
            for (int i = 1; i < size - 1; i++) channel(i, all[i]);
        }
        equal = all;
        return all;
    }

    /** The view must be of this variable, and monotone. */
    public IntTerm term(View view) {
        if (variable == UNORDERED) order(Map.of());
        return new IntTerm(variable, view);
    }

    /** The case, once it is fixed. Otherwise some case that is still possible. */
    public long current() {
        if (variable != UNORDERED) return lowest();
        int[] all = equal();
        int index = 0;
        while (trail.isFalse(all[index])) index++;
        return index;
    }

    /** The lowest case that is left. */
    public long lowest() {
        return variable == UNORDERED ? current() : theory.bounds().level(2 * variable);
    }

    public long highest() {
        if (variable != UNORDERED) return size - 1 - theory.bounds().level(2 * variable + 1);
        int[] all = equal();
        int index = all.length - 1;
        while (trail.isFalse(all[index])) index--;
        return index;
    }

    public boolean canBe(long index) {
        return equal != null ? !trail.isFalse(equal[(int) index]) : lowest() <= index && index <= highest();
    }

    /**
     * An open literal that leads towards a case that is left, or {@link Literals#NONE} if it has that case already. One that
     * is made for this is temporary.
     */
    public int decisionFor(long index) {
        if (equal != null) return trail.isTrue(equal[(int) index]) ? Literals.NONE : equal[(int) index];
        if (lowest() < index) return theory.order.literal(2 * variable, index, false);
        return highest() > index ? above(index) ^ 1 : Literals.NONE;
    }

    /** The open literals, at most two, that together give it a case that is left. */
    public int[] fixing(long index) {
        int first = decisionFor(index);
        if (first == Literals.NONE) return IntArrays.EMPTY_ARRAY;
        boolean inside = equal == null && lowest() < index && index < highest();
        return inside ? new int[] {first, above(index) ^ 1} : new int[] {first};
    }

    /** Likewise, but it halves the range, so that a few such literals tell all the cases of a wide variable apart. */
    public int halfwayTowards(long index) {
        if (equal != null || lowest() == highest()) return decisionFor(index);
        long middle = lowest() + (highest() - lowest()) / 2;
        return above(middle) ^ (index > middle ? 0 : 1);
    }

    /** For an index between the lowest and the highest case, the open literal that it is higher, if that can be had. */
    public int above(long index) {
        return variable == UNORDERED ? Literals.NONE : theory.order.literal(2 * variable, index + 1, false);
    }

    /** Before any decision: adds the clause that, where the guard is true, the case is not from first to last. */
    public void exclude(int guard, long first, long last) {
        if (variable != UNORDERED) cdcl.addClause(guard ^ 1, atLeast(first) ^ 1, atLeast(last + 1));
        else for (long index = first; index <= last; index++) cdcl.addClause(guard ^ 1, equal()[(int) index] ^ 1);
    }

    /** Before any decision: makes the literal true in exactly these cases, which are an interval unless each has a literal. */
    public void define(int literal, Domain cases) {
        if (equal == null) {
            between(literal, cases.low(0), cases.high(0));
            return;
        }
        IntArrayList inside = IntArrayList.of(literal ^ 1);
        IntArrayList outside = IntArrayList.of(literal);
        for (int i = 0; i < equal.length; i++) {
            cdcl.addClause(equal[i] ^ 1, cases.contains(i) ? literal : literal ^ 1);
            (cases.contains(i) ? inside : outside).add(equal[i]);
        }
        cdcl.addClause(inside.toIntArray());
        cdcl.addClause(outside.toIntArray());
    }

    /** From now on, no guide keeps search from trying the lowest case first. */
    public void leanLow() {
        leansLow = true;
    }

    /** Search tries this case first. */
    public void guide(long index) {
        guided = index;
        if (variable != UNORDERED) theory.order.guide(variable, leansLow && equal == null ? 0 : index);
        for (int i = 0; equal != null && i < equal.length; i++) cdcl.phases().guide(equal[i] ^ (i == index ? 0 : 1));
    }

    /** The case of the last {@link #guide}. */
    public long guided() {
        return guided;
    }

    /** The case that search would try first, if it is left. */
    public long favourite() {
        for (int i = 0; equal != null && i < equal.length; i++) {
            if (!trail.isFalse(equal[i]) && cdcl.phases().favours(equal[i])) return i;
        }
        return equal != null ? current() : Math.max(lowest(), Math.min(highest(), theory.order.guideOf(variable)));
    }

    /** Tells of each of its literals the first and the last case of the run in which it is true. */
    public void describe(Describer describer) {
        for (int i = 0; equal != null && i < equal.length; i++) describer.holdsIn(equal[i], i, i);
        if (variable == UNORDERED) return;
        OrderLiterals own = theory.order.of(variable);
        for (int place = 0; place < own.count(); place++)
            describer.holdsIn(own.literalAt(place), own.indexAt(place), size - 1);
    }

    /** See {@link #describe}. */
    public interface Describer {
        void holdsIn(int literal, long first, long last);
    }

    private int atLeast(long index) {
        if (index <= 0 || index >= size) return Literals.constant(index <= 0);
        int place = theory.order.of(variable).find(index);
        if (place < 0) theory.adopt(variable, index, cdcl.newFrozenLiteral());
        return theory.order.literal(2 * variable, index, true);
    }

    private void order(Map<Long, Integer> given) {
        int[] all = size <= 2 ? equal() : equal;
        variable = theory.newVariable(size);
        if (all != null && size > 1) {
            theory.adopt(variable, 1, all[0] ^ 1);
            if (size > 2) theory.adopt(variable, size - 1, all[all.length - 1]);
        }
        new TreeMap<>(given).forEach((index, literal) -> {
            if (theory.order.of(variable).find(index) < 0) theory.adopt(variable, index, literal);
        });
        boolean eager = size <= cdcl.tuning().get(Tunables.EAGER_ORDER);
        for (int i = 1; eager && i < size; i++) {
            int literal = atLeast(i);
            if (all == null) cdcl.phases().prefer(literal ^ 1);
        }
        for (int i = 1; all != null && i < size - 1; i++) channel(i, all[i]);
    }

    private void channel(long index, int literal) {
        between(literal, index, index);
    }

    private void between(int literal, long first, long last) {
        int from = atLeast(first);
        int beyond = atLeast(last + 1);
        cdcl.addClause(literal ^ 1, from);
        cdcl.addClause(literal ^ 1, beyond ^ 1);
        cdcl.addClause(literal, from ^ 1, beyond);
    }

    private int orNew(@Nullable Integer literal) {
        return literal != null ? literal : cdcl.newFrozenLiteral();
    }
}
