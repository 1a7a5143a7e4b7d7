package org.bctsat.internal.solve.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.CasePartition;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Lookup;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.integer.CostLookup;
import org.bctsat.internal.solve.integer.IntTerm;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** The engine's literals and terms for the integer variables of a flat problem. */
public final class FlatIntegers {
    private record Function(IntVar variable, @Nullable Lookup base) {}

    /** @param numbers the function's distinct numbers, by the case of the variable that ranks them */
    private record Ranking(CaseLiterals ranks, long[] numbers) {}

    private final IntegerTheory theory;
    private final List<CaseLiterals> variables = new ArrayList<>();
    private final Map<Function, Ranking> rankings = new HashMap<>();

    /** Ties together the literals that have been asked of each variable. */
    FlatIntegers(IntegerTheory theory, IntVars ints) {
        this.theory = theory;
        for (IntVar variable : ints.variables()) {
            Interrupts.check();
            variables.add(tie(variable, ints.literals(variable)));
        }
    }

    public CaseLiterals of(IntVar variable) {
        return variables.get(variable.id());
    }

    /** Before any decision. A view that rises and falls gets a variable of its own. */
    public IntTerm term(View view) {
        if (view.direction() != 0) return of(view.variable()).term(view);
        Ranking ranking = rankings.computeIfAbsent(new Function(view.variable(), view.base()), this::rank);
        return ranking.ranks.term(View.of(new IntVar(-1, ranking.numbers.length), ranking.numbers)
                .times(view.scale())
                .plus(view.offset()));
    }

    public List<IntTerm> terms(List<View> views) {
        return views.stream().map(this::term).toList();
    }

    void seal() {
        variables.forEach(CaseLiterals::seal);
    }

    private Ranking rank(Function function) {
        View plain = new View(function.variable, 0, 1, function.base);
        long[] numbers = LongStream.range(0, plain.size()).map(plain::value).toArray();
        return new Ranking(
                CostLookup.of(theory, of(function.variable).equal(), numbers, plain.values()), plain.values());
    }

    private CaseLiterals tie(IntVar variable, List<CaseLiteral> asked) {
        Map<Long, Integer> atLeast = new HashMap<>();
        Map<Long, Integer> equal = new HashMap<>();
        List<CaseLiteral.Among> subsets = new ArrayList<>();
        for (CaseLiteral meaning : asked) {
            int literal = LiteralCodes.of(meaning.literal());
            if (meaning instanceof CaseLiteral.AtLeast bound) atLeast.put(bound.index(), literal);
            else if (meaning instanceof CaseLiteral.Equal one) equal.put(one.index(), literal);
            else subsets.add((CaseLiteral.Among) meaning);
        }
        CaseLiterals literals = new CaseLiterals(theory, variable.size());
        literals.adopt(
                atLeast, equal, subsets.stream().anyMatch(among -> among.cases().intervals() > 1));
        List<CaseLiteral.Among> rest =
                literals.knownEqual() == null ? subsets : definePartition(literals.equal(), subsets);
        for (CaseLiteral.Among among : rest) literals.define(LiteralCodes.of(among.literal()), among.cases());
        return literals;
    }

    /** Returns the sets that are still to be defined. */
    private List<CaseLiteral.Among> definePartition(int[] cases, List<CaseLiteral.Among> subsets) {
        if (subsets.isEmpty()) return subsets;
        CasePartition partition = CasePartition.among(subsets);
        partition.define(
                IntStream.of(cases).map(LiteralCodes::toDimacs).toArray(),
                clause -> theory.cdcl().addClause(LiteralCodes.of(clause)),
                parts -> {
                    theory.cdcl().addClause(LiteralCodes.of(parts));
                    theory.cdcl().addAtMostOne(LiteralCodes.of(parts));
                });
        return partition.others();
    }
}
