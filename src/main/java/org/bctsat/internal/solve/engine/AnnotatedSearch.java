package org.bctsat.internal.solve.engine;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.model.SearchPhase;

/** Branches as the model's search phases advise. */
public final class AnnotatedSearch implements Branching {
    private record Phase(SearchPhase advice, List<VariableLiterals> variables, int[] numbers) {}

    private final OpenCases open;
    private final List<Phase> phases = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(0);

    // All variables before this place have values.
    private int firstPhase;
    private int firstOpen;

    public AnnotatedSearch(Engine engine, List<SearchPhase> advice) {
        engine.theory().onBacktrack(() -> firstPhase = firstOpen = 0);
        open = new OpenCases(
                engine,
                advice.stream().flatMap(phase -> phase.variables().stream()).toList());
        Map<CaseLiterals, Integer> numbers = new HashMap<>();
        for (CaseLiterals cases : open.variables) numbers.put(cases, numbers.size());
        for (SearchPhase phase : advice) {
            List<VariableLiterals> variables = phase.variables().stream()
                    .map(engine::of)
                    .filter(variable -> numbers.containsKey(variable.cases()))
                    .toList();
            phases.add(new Phase(
                    phase,
                    variables,
                    variables.stream()
                            .mapToInt(variable -> requireNonNull(numbers.get(variable.cases())))
                            .toArray()));
        }
    }

    @Override
    public int next() {
        open.update();
        for (; firstPhase < phases.size(); firstPhase++, firstOpen = 0) {
            Phase phase = phases.get(firstPhase);
            while (firstOpen < phase.numbers.length && open.count(phase.numbers[firstOpen]) <= 1) firstOpen++;
            if (firstOpen == phase.numbers.length) continue;
            boolean compares = phase.advice.variableOrder() != SearchPhase.VariableOrder.AS_LISTED && open.mayScan();
            int best = firstOpen;
            long lowest = Long.MAX_VALUE;
            for (int i = firstOpen; compares && i < phase.numbers.length; i++) {
                long count = open.count(phase.numbers[i]);
                long rank = count > 1 ? rank(phase.advice.variableOrder(), phase.variables.get(i), count) : lowest;
                if (rank < lowest) best = i;
                lowest = Math.min(lowest, rank);
            }
            return decide(phase.advice.valueOrder(), phase.variables.get(best));
        }
        return Literals.NONE;
    }

    /** The lowest comes first. */
    private static long rank(SearchPhase.VariableOrder order, VariableLiterals variable, long count) {
        return switch (order) {
            case AS_LISTED, ANY, FEWEST_VALUES -> count;
            case MOST_VALUES -> -count;
            case LOWEST_VALUE -> variable.valuesIn(end(variable, true)).low(0);
            case HIGHEST_VALUE ->
                -(long) variable.valuesIn(end(variable, false)).low(0);
        };
    }

    private int decide(SearchPhase.ValueOrder order, VariableLiterals variable) {
        CaseLiterals cases = variable.cases();
        long middle = cases.lowest() + (cases.highest() - cases.lowest()) / 2;
        boolean low = order == SearchPhase.ValueOrder.LOWEST || order == SearchPhase.ValueOrder.LOWER_HALF;
        if (order == SearchPhase.ValueOrder.LOWER_HALF || order == SearchPhase.ValueOrder.UPPER_HALF) {
            int above = cases.above(middle);
            if (above != Literals.NONE) return above ^ (low == rises(variable) ? 1 : 0);
        }
        long index = switch (order) {
            case ANY -> cases.favourite();
            case MEDIAN -> middle;
            case RANDOM -> random.nextLong(cases.lowest(), cases.highest() + 1);
            default -> end(variable, low);
        };
        while (!cases.canBe(index)) index++;
        return cases.decisionFor(index);
    }

    /** The case of its lowest value that is left, or of its highest. */
    private static long end(VariableLiterals variable, boolean low) {
        return low == rises(variable)
                ? variable.cases().lowest()
                : variable.cases().highest();
    }

    private static boolean rises(VariableLiterals variable) {
        return variable.view() == null || variable.view().direction() >= 0;
    }
}
