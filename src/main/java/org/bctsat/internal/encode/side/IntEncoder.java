package org.bctsat.internal.encode.side;

import static java.util.Objects.requireNonNull;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.linear.Adder;
import org.bctsat.internal.encode.linear.AtMostOne;
import org.bctsat.internal.encode.linear.Binary;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.CasePartition;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * Spells integer variables in Booleans. A variable gets order literals, a literal for each case, or both, as they are
 * asked for; a wide one gets binary digits.
 */
final class IntEncoder {

    /** A relation that tells this share of a wide variable's cases apart needs more clauses to reach digits than a list takes. */
    private static final int CASES_PER_CLASS = 4;

    private final PolarGates gates;
    private final IntVars ints;
    private final Set<IntVar> listedByRelations = new HashSet<>();
    private final Set<IntVar> shown = new HashSet<>();
    private final Map<IntVar, Binary> digits = new HashMap<>();
    private final Map<View, Unary> unaries = new HashMap<>();

    private final int alwaysNamed;

    IntEncoder(PolarGates gates, IntVars ints, FlatProblem flat, Tuning tuning) {
        alwaysNamed = tuning.get(Tunables.NAMED_VALUES);
        this.gates = gates;
        this.ints = ints;
        flat.views().forEach((variable, view) -> {
            if (view.isWide() && variable.index() < flat.model().variables().size()) shown.add(view.variable());
        });
        for (Variable variable : flat.relations().variables()) {
            View view = flat.views().get(variable);
            long classes = flat.relations().values(variable).representatives().size();
            if (view != null && view.isWide() && classes * CASES_PER_CLASS >= view.size())
                listedByRelations.add(view.variable());
        }
    }

    boolean isBinary(View view) {
        return view.isWide() && !listedByRelations.contains(view.variable());
    }

    boolean anyBinary(List<View> views) {
        return views.stream().anyMatch(this::isBinary);
    }

    /** The case of a binary variable. */
    Binary digits(IntVar variable) {
        if (!digits.containsKey(variable))
            define(
                    variable,
                    new Binary(
                            0,
                            IntStream.generate(gates::fresh)
                                    .limit(Adder.length(variable.size() - 1))
                                    .toArray()));
        return requireNonNull(digits.get(variable));
    }

    /** Whether {@link #define} may give the view's variable any literals as digits. The user's keep Booleans of their own. */
    boolean awaitsDigits(View view) {
        return isBinary(view) && !digits.containsKey(view.variable()) && !shown.contains(view.variable());
    }

    void define(IntVar variable, Binary index) {
        digits.put(variable, index);
        gates.useBothWays(index.bits());
        exclude(TRUE, index, Long.MIN_VALUE, -1);
        exclude(TRUE, index, variable.size(), Long.MAX_VALUE);
    }

    /** Where the guard is true, the number lies outside this range. */
    void exclude(int guard, Binary number, long low, long high) {
        for (int[] clause : number.denials(low, high)) gates.implyAny(guard, clause);
    }

    /** The same sum with a term for each digit of a binary variable. Its bounds may be looser. */
    Sum inDigits(Sum sum) {
        if (!anyBinary(sum.terms())) return sum;
        List<View> views = new ArrayList<>();
        for (View term : sum.terms()) {
            if (!isBinary(term)) {
                views.add(term);
                continue;
            }
            Binary index = digits(term.variable());
            views.add(View.constant(term.value(index.offset())));
            for (int bit = 0; bit < index.bits().length; bit++)
                views.add(ints.indicator(index.bits()[bit]).times(1L << bit).times(term.scale()));
        }
        return Sum.of(sum.low(), views);
    }

    /** Its order literals, which are the variable's own where the values rise or fall with the cases. */
    Unary unary(View view) {
        return unaries.computeIfAbsent(view, unseen -> {
            long[] values = view.values();
            View sorted = view.direction() != 0 || values.length <= 2
                    ? view
                    : View.of(
                            withCases(LongStream.of(values)
                                    .mapToInt(value -> ints.is(view, value))
                                    .toArray()),
                            values);
            return new Unary(
                    values,
                    LongStream.of(values)
                            .mapToInt(value -> ints.atLeast(sorted, value))
                            .toArray());
        });
    }

    /** See {@link IntVars#withCases}. */
    IntVar withCases(int[] literals) {
        gates.useBothWays(literals);
        return ints.withCases(literals);
    }

    List<Unary> unaries(List<View> views) {
        return views.stream().map(this::unary).toList();
    }

    /** From now on the view has one of these values. */
    void restrict(View view, Domain values) {
        long next = view.low();
        for (int i = 0; i < values.intervals(); i++) {
            forbid(view, view.rank(next), view.rank(values.low(i)));
            next = values.high(i) + 1L;
        }
        forbid(view, view.rank(next), view.size());
    }

    /** For each case, the literals that are all true in just that one. */
    IntFunction<int[]> codes(IntVar variable) {
        boolean byOrder = variable.size() > alwaysNamed && needsOrder(variable) && !needsCases(variable);
        return index -> IntStream.of(
                        byOrder
                                ? new int[] {ints.atLeast(variable, index), -ints.atLeast(variable, index + 1)}
                                : new int[] {ints.is(variable, index)})
                .filter(literal -> literal != TRUE)
                .toArray();
    }

    /** Writes the clauses that tie each variable's literals together, once no more will be asked for. */
    void seal(ClauseWriter out) {
        gates.flush();
        List<IntVar> variables = ints.variables().stream()
                .filter(variable -> variable.size() > 2)
                .toList();
        for (IntVar variable : variables) {
            if (isBinary(View.from(0, variable))) tieToDigits(variable);
            else if (needsCases(variable)) tieToCases(variable, out);
            else tieToOrder(variable);
        }
        gates.flush();
        // These only help propagation, so they come too late to call for any definition.
        variables.stream().filter(variable -> isBinary(View.from(0, variable))).forEach(this::chain);
    }

    private void forbid(View view, long fromRank, long toRank) {
        if (fromRank >= toRank) return;
        long first = Math.min(view.caseOfRank(fromRank), view.caseOfRank(toRank - 1));
        IntVar variable = view.variable();
        if (isBinary(view)) {
            exclude(TRUE, digits(variable), first, first + toRank - fromRank - 1);
            return;
        }
        IntFunction<int[]> codes = codes(variable);
        for (long rank = fromRank; rank < toRank; rank++)
            gates.clause(Gates.negated(codes.apply((int) view.caseOfRank(rank))));
    }

    /** The first and last order literals stand for single cases as well. */
    private boolean needsOrder(IntVar variable) {
        return ints.literals(variable).stream()
                .anyMatch(literal -> literal instanceof CaseLiteral.AtLeast bound
                        && bound.index() > 1
                        && bound.index() < variable.size() - 1);
    }

    private boolean needsCases(IntVar variable) {
        boolean hasOrder = needsOrder(variable);
        return ints.literals(variable).stream()
                .anyMatch(literal -> literal instanceof CaseLiteral.Equal
                        || (literal instanceof CaseLiteral.Among among
                                && (!hasOrder || among.cases().intervals() > 1)));
    }

    private void tieToOrder(IntVar variable) {
        for (CaseLiteral.Among range : literals(variable, CaseLiteral.Among.class))
            gates.defineAsAll(
                    range.literal(),
                    ints.atLeast(variable, range.cases().low(0)),
                    -ints.atLeast(variable, range.cases().high(0) + 1));
        chain(variable);
    }

    private void tieToCases(IntVar variable, ClauseWriter out) {
        int[] cases = new int[(int) variable.size()];
        Arrays.setAll(cases, i -> ints.is(variable, i));
        if (needsOrder(variable)) {
            for (int i = 1; i < cases.length - 1; i++) {
                int from = ints.atLeast(variable, i);
                int beyond = ints.atLeast(variable, i + 1);
                gates.clause(-cases[i], from);
                gates.clause(-cases[i], -beyond);
                gates.clause(cases[i], -from, beyond);
            }
            chain(variable);
        } else {
            AtMostOne.EXACTLY_ONE.write(cases, out);
        }
        CasePartition partition = CasePartition.among(literals(variable, CaseLiteral.Among.class));
        partition.define(cases, gates::clause, parts -> AtMostOne.EXACTLY_ONE.write(parts, out));
        for (CaseLiteral.Among subset : partition.others()) {
            defineSubset(subset.literal(), cases, subset::holdsIn);
            defineSubset(-subset.literal(), cases, index -> !subset.holdsIn(index));
        }
    }

    private void defineSubset(int literal, int[] cases, IntPredicate inside) {
        gates.define(literal, () -> {
            for (int i = 0; i < cases.length; i++) {
                if (!inside.test(i)) gates.clause(-literal, -cases[i]);
            }
            gates.implyAny(
                    literal,
                    IntStream.range(0, cases.length)
                            .filter(inside)
                            .map(i -> cases[i])
                            .toArray());
        });
    }

    private void tieToDigits(IntVar variable) {
        if (ints.literals(variable).isEmpty()) return;
        Binary index = digits(variable);
        for (CaseLiteral.AtLeast bound : literals(variable, CaseLiteral.AtLeast.class)) {
            gates.define(bound.literal(), () -> exclude(bound.literal(), index, Long.MIN_VALUE, bound.index() - 1));
            gates.define(-bound.literal(), () -> exclude(-bound.literal(), index, bound.index(), Long.MAX_VALUE));
        }
        for (CaseLiteral.Equal equal : literals(variable, CaseLiteral.Equal.class))
            gates.defineAsAll(equal.literal(), index.code(equal.index()));
    }

    /** Each order literal implies the one before. */
    private void chain(IntVar variable) {
        List<CaseLiteral.AtLeast> bounds = new ArrayList<>(literals(variable, CaseLiteral.AtLeast.class));
        bounds.sort(Comparator.comparingLong(CaseLiteral.AtLeast::index));
        for (int i = 1; i < bounds.size(); i++)
            gates.clause(bounds.get(i - 1).literal(), -bounds.get(i).literal());
    }

    private <T extends CaseLiteral> List<T> literals(IntVar variable, Class<T> kind) {
        return ints.literals(variable).stream()
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }
}
