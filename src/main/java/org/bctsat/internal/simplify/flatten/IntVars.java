package org.bctsat.internal.simplify.flatten;

import static java.util.Objects.requireNonNull;
import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;

/** Makes integer variables, and a Boolean for each question about one as it is first asked. It does not tie them together. */
public final class IntVars {
    /** A variable's literals. The key of "at least i" is i, and that of "equal to i" is -i. */
    private record Entry(IntVar variable, List<CaseLiteral> literals, Long2IntMap byIndex) {}

    private record Subset(IntVar variable, Domain cases) {}

    private final Booleans booleans;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Subset, Integer> subsets = new HashMap<>();
    private final Int2ObjectMap<IntVar> twoCased = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<CaseLiteral> meanings = new Int2ObjectOpenHashMap<>();

    IntVars(Booleans booleans) {
        this.booleans = booleans;
        add(IntVar.FIXED.size());
    }

    /** Goes on where flattening stopped. */
    public IntVars(Booleans booleans, FlatProblem flat) {
        this.booleans = booleans;
        for (IntVar variable : flat.variables()) {
            add(variable.size());
            flat.literals().get(variable.id()).forEach(this::enter);
        }
    }

    /** By their ids. */
    public List<IntVar> variables() {
        return entries.stream().map(Entry::variable).toList();
    }

    public List<CaseLiteral> literals(IntVar variable) {
        return entries.get(variable.id()).literals;
    }

    public IntVar fresh(long size) {
        return size == 1 ? IntVar.FIXED : size == 2 ? twoCased(booleans.fresh()) : add(size);
    }

    /** A new integer that may take any of these values. */
    public View fresh(long[] values) {
        return View.of(fresh(values.length), values);
    }

    /** A new variable whose cases have these literals, of which exactly one is true. There are three or more. */
    public IntVar withCases(int[] literals) {
        IntVar variable = add(literals.length);
        int last = literals.length - 1;
        enter(new CaseLiteral.AtLeast(-literals[0], variable, 1));
        for (int i = 1; i < last; i++) enter(new CaseLiteral.Equal(literals[i], variable, i));
        enter(new CaseLiteral.AtLeast(literals[last], variable, last));
        return variable;
    }

    /** 1 where the literal is true, and 0 elsewhere. */
    public View indicator(int literal) {
        if (Math.abs(literal) == TRUE) return View.constant(literal == TRUE ? 1 : 0);
        return new View(twoCased(Math.abs(literal)), literal > 0 ? 0 : 1, Integer.signum(literal), null);
    }

    public int atLeast(IntVar variable, long index) {
        if (index <= 0 || index >= variable.size()) return Booleans.constant(index <= 0);
        int known = entries.get(variable.id()).byIndex.get(index);
        return known != 0 ? known : enter(new CaseLiteral.AtLeast(booleans.fresh(), variable, index));
    }

    public int is(IntVar variable, long index) {
        if (index == 0) return -atLeast(variable, 1);
        if (index == variable.size() - 1) return atLeast(variable, index);
        int known = entries.get(variable.id()).byIndex.get(-index);
        return known != 0 ? known : enter(new CaseLiteral.Equal(booleans.fresh(), variable, index));
    }

    public int is(View view, long value) {
        return within(view, value, value);
    }

    public int atLeast(View view, long bound) {
        return within(view, bound, view.high());
    }

    /** The literal that the value is from low to high. */
    public int within(View view, long low, long high) {
        long from = view.rank(low);
        long to = view.rank(high + 1);
        if (from >= to) return FALSE;
        if (view.direction() == 0 && to - from > 1)
            return isIn(
                    view.variable(),
                    Domain.of(LongStream.range(from, to)
                            .mapToInt(rank -> (int) view.caseOfRank(rank))
                            .toArray()));
        long first = view.caseOfRank(from);
        long last = view.caseOfRank(to - 1);
        return between(view.variable(), Math.min(first, last), Math.max(first, last));
    }

    public int isIn(View view, Domain values) {
        if (!view.isWide() && values.intervals() != 1)
            return passes(view, value -> value == (int) value && values.contains((int) value));
        int[] intervals = new int[values.intervals()];
        Arrays.setAll(intervals, i -> within(view, values.low(i), values.high(i)));
        return booleans.or(intervals);
    }

    /** The literal that the value passes the test. Not for a wide view. */
    int passes(View view, LongPredicate test) {
        return isIn(
                view.variable(),
                Domain.of(IntStream.range(0, (int) view.size())
                        .filter(i -> test.test(view.value(i)))
                        .toArray()));
    }

    /** For each value that at least so many of the views can take, the literals that say which do. */
    public Map<Long, int[]> takers(List<View> views, int fewest) {
        Map<Long, List<View>> takers = new TreeMap<>();
        for (View view : views) {
            for (long value : view.values())
                takers.computeIfAbsent(value, unseen -> new ArrayList<>()).add(view);
        }
        Map<Long, int[]> literals = new LinkedHashMap<>();
        takers.forEach((value, able) -> {
            if (able.size() >= fewest)
                literals.put(
                        value, able.stream().mapToInt(view -> is(view, value)).toArray());
        });
        return literals;
    }

    /** The same sum, in which all that depends on one listed variable is one term: x and [x = 3], say. */
    public Sum grouped(Sum sum) {
        if (sum.isView()) return sum;
        Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
        for (View term : sum.terms()) uses.addTo(owner(term).id(), 1);
        if (uses.size() == sum.terms().size()) return sum;
        return Sum.of(
                sum.low(),
                sum.terms().stream()
                        .map(term -> uses.get(owner(term).id()) > 1 ? overOwner(term) : term)
                        .toList());
    }

    private IntVar owner(View term) {
        CaseLiteral meaning = meaningOf(term);
        return meaning == null ? term.variable() : meaning.variable();
    }

    /** For a term of a literal that tests a listed variable, the same as a view of that variable. */
    private View overOwner(View term) {
        CaseLiteral meaning = meaningOf(term);
        if (meaning == null) return term;
        long[] values = new long[(int) meaning.variable().size()];
        Arrays.setAll(values, i -> term.value(meaning.holdsIn(i) ? 1 : 0));
        return View.of(meaning.variable(), values);
    }

    private @Nullable CaseLiteral meaningOf(View term) {
        return term.size() == 2 ? meanings.get(atLeast(term.variable(), 1)) : null;
    }

    private int between(IntVar variable, long first, long last) {
        if (first == 0) return -atLeast(variable, last + 1);
        if (last == variable.size() - 1) return atLeast(variable, first);
        if (first == last) return is(variable, first);
        return variable.isWide()
                ? booleans.and(atLeast(variable, first), -atLeast(variable, last + 1))
                : among(variable, Domain.range((int) first, (int) last));
    }

    private int isIn(IntVar variable, Domain cases) {
        if (cases.isEmpty()) return FALSE;
        if (cases.intervals() == 1) return between(variable, cases.low(0), cases.high(0));
        return cases.contains(0)
                ? -isIn(variable, Domain.range(0, (int) variable.size() - 1).without(cases))
                : among(variable, cases);
    }

    private int among(IntVar variable, Domain cases) {
        Integer known = subsets.get(new Subset(variable, cases));
        return known != null ? known : enter(new CaseLiteral.Among(booleans.fresh(), variable, cases));
    }

    private IntVar twoCased(int bool) {
        if (!twoCased.containsKey(bool)) enter(new CaseLiteral.AtLeast(bool, add(2), 1));
        return requireNonNull(twoCased.get(bool));
    }

    private IntVar add(long size) {
        IntVar variable = new IntVar(entries.size(), size);
        entries.add(new Entry(variable, new ArrayList<>(1), new Long2IntOpenHashMap(1)));
        return variable;
    }

    private int enter(CaseLiteral meaning) {
        IntVar variable = meaning.variable();
        int literal = meaning.literal();
        Entry entry = entries.get(variable.id());
        entry.literals.add(meaning);
        if (meaning instanceof CaseLiteral.AtLeast bound) entry.byIndex.put(bound.index(), literal);
        if (meaning instanceof CaseLiteral.Equal equal) entry.byIndex.put(-equal.index(), literal);
        if (meaning instanceof CaseLiteral.Among among) subsets.put(new Subset(variable, among.cases()), literal);
        if (variable.size() == 2) twoCased.put(literal, variable);
        else if (!variable.isWide()) meanings.putIfAbsent(literal, meaning);
        return literal;
    }
}
