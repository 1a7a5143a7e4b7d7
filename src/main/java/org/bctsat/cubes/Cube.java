package org.bctsat.cubes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.formula.ValueMap;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** One part of a problem, twice: in the model's terms, and as literals that are all true in it. */
public record Cube(List<Assumption> assumptions, int[] literals) {
    /** A later decision on a variable keeps a subset of what an earlier one kept. */
    static Cube of(List<Decision> decisions, ValueMap values) {
        Map<Variable, Assumption> assumptions = new LinkedHashMap<>();
        for (Decision decision : decisions) {
            Domain.Builder kept = Domain.builder();
            decision.kept().stream()
                    .forEach(index ->
                            kept.add(values.of(decision.variable()).get(index).values()));
            assumptions.put(decision.variable(), decision.variable().isIn(kept.build()));
        }
        return new Cube(
                List.copyOf(assumptions.values()),
                decisions.stream()
                        .flatMapToInt(decision -> IntStream.of(decision.literals()))
                        .toArray());
    }
}
