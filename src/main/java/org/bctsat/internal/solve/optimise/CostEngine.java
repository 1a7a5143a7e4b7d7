package org.bctsat.internal.solve.optimise;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.integer.CostLookup;
import org.bctsat.internal.solve.integer.IntTerm;
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/** An engine that serves one run of optimisation. The user's assumptions are facts in it. */
final class CostEngine {
    /** Checking, printing and following a solution take about a millisecond, which must count as work. */
    private static final long WORK_PER_SOLUTION = Budgets.TURN / 10;

    final Engine engine;
    final Cdcl cdcl;
    final Incumbent incumbent;
    final Tuning tuning;

    /** The cost is the offset plus these terms, whose lowest values are 0. */
    final List<IntTerm> terms;

    final long offset;

    private final FlatProblem.Goal goal;
    private final Map<Variable, Domain> allowed;
    private final List<CaseLiterals> variables;
    private final IntArrayList guards = new IntArrayList();

    CostEngine(Engine engine, List<Assumption> assumptions, Incumbent incumbent) {
        this.engine = engine;
        this.incumbent = incumbent;
        cdcl = engine.cdcl();
        tuning = cdcl.tuning();
        goal = engine.flat().objectives().get(0);
        terms = engine.integers().terms(goal.expanded().terms());
        offset = goal.expanded().low();
        allowed = engine.model().combine(assumptions);
        allowed.forEach((variable, values) -> cdcl.addClause(engine.literalFor(new Assumption(variable, values))));
        cdcl.addClause(LiteralCodes.of(goal.defined()));
        variables = Stream.concat(
                        engine.flat().variables().stream().map(engine.integers()::of),
                        engine.flat().core().variables().stream()
                                .map(variable -> engine.of(variable).cases()))
                .filter(cases -> cases.size() > 1)
                .distinct()
                .toList();
        preferLowCosts();
    }

    void preferLowCosts() {
        terms.forEach(engine.theory()::preferLow);
    }

    /** A limit on the cost that holds where the guard is true. At first it allows any cost. Call it before any decision. */
    CostLimit newLimit(int guard) {
        return new CostLimit(
                engine,
                guard,
                Stream.of(goal.expanded(), goal.cost()).distinct().toList());
    }

    /** A literal that search leaves false unless it is assumed. */
    int newGuard() {
        int guard = cdcl.newFrozenLiteral();
        guards.add(guard);
        cdcl.phases().guide(guard ^ 1);
        cdcl.phases().prefer(guard ^ 1);
        return guard;
    }

    /** Makes a guard false for good, which retires all that was learnt under it. Returns a new one. */
    int replaceGuard(int guard) {
        cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        cdcl.addClause(guard ^ 1);
        guards.rem(guard);
        return newGuard();
    }

    /** Before any decision: a term that is 1 where the literal is true. */
    IntTerm indicator(int literal) {
        return CostLookup.term(engine.theory(), new int[] {literal ^ 1, literal}, new long[] {0, 1});
    }

    /** Searches without assumptions. True if it has found a solution. */
    boolean search(long budget) {
        cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        SearchOutcome outcome = engine.search(budget, Long.MAX_VALUE);
        if (outcome == SearchOutcome.REFUTED) close();
        return outcome == SearchOutcome.SOLVED;
    }

    /** Offers the solution that search has just found, and makes it the guide. Returns its cost. */
    long accept() {
        long cost = offset;
        for (IntTerm term : terms) cost += engine.theory().bounds().lower(term);
        if (cost < incumbent.cost()) {
            Solution solution = engine.box(allowed).checked();
            if (incumbent.costOf(solution) != cost)
                throw new IllegalStateException("the engine's cost is not that of the model");
            incumbent.offer(solution);
            cdcl.spend(WORK_PER_SOLUTION);
        }
        cdcl.phases().guideBy(cdcl.trail());
        for (int guard : guards.toIntArray()) cdcl.phases().guide(guard ^ 1);
        for (CaseLiterals cases : variables) cases.guide(cases.current());
        cdcl.spend(cdcl.trail().size() >> 2);
        return cost;
    }

    /** Makes another solver's solution the guide. */
    void follow(Solution solution) {
        boolean consistent = restart();
        for (Variable variable : engine.model().variables()) {
            CaseLiterals cases = engine.of(variable).cases();
            long index = engine.of(variable).caseOf(solution.value(variable));
            if (index < 0) continue;
            cases.guide(index);
            consistent = consistent && fix(cases, index);
        }
        // Propagation has told what the solution means for the other Booleans.
        if (consistent) cdcl.phases().guideBy(cdcl.trail());
        cdcl.backtrack(0);
    }

    /** Fixes a variable in the present subproblem. False, with nothing fixed, if propagation rules that case out. */
    boolean fix(CaseLiterals cases, long index) {
        return cases.canBe(index) && cdcl.tryFixing(cases.fixing(index));
    }

    /** Drops all assumptions and decisions, and propagates. If no better solution is left, it says so and returns false. */
    boolean restart() {
        cdcl.assume(IntArrays.EMPTY_ARRAY, 0);
        boolean consistent = cdcl.settle();
        if (!consistent) close();
        return consistent;
    }

    /** There is no solution better than the best. */
    void close() {
        incumbent.raiseBound(Incumbent.NONE);
    }
}
