package org.bctsat.internal.solve.engine;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Asks one engine about solutions, again and again. It keeps what it learns. */
public final class EngineQuestions {
    private final Engine engine;

    public EngineQuestions(Engine engine) {
        this.engine = engine;
    }

    /** If it believes, it now and then dives by belief propagation. */
    public Job<Reply> solve(List<Assumption> assumptions, boolean believes) {
        Map<Variable, Domain> allowed = engine.model().combine(assumptions);
        // Assumptions on one variable go together, since each alone may leave it a class that has no value for both.
        Map<Variable, Integer> literals = new LinkedHashMap<>();
        for (Assumption assumption : assumptions)
            literals.computeIfAbsent(
                    assumption.variable(),
                    variable -> engine.literalFor(new Assumption(variable, requireNonNull(allowed.get(variable)))));
        engine.cdcl()
                .assume(literals.values().stream().mapToInt(Integer::intValue).toArray(), literals.size());
        BeliefDives dives = new BeliefDives(engine);
        return budget -> switch (believes ? dives.search(budget) : engine.search(budget, Long.MAX_VALUE)) {
            case SOLVED -> Optional.of(new Reply.Solved(engine.box(allowed)));
            case PAUSED -> Optional.empty();
            case REFUTED -> {
                IntSet core = new IntOpenHashSet(engine.cdcl().core());
                yield Optional.of(new Reply.Refuted(assumptions.stream()
                        .filter(assumption -> core.contains((int) requireNonNull(literals.get(assumption.variable()))))
                        .toList()));
            }
        };
    }

    public Job<Reply> list(List<Variable> projection, List<Assumption> assumptions) {
        return new Enumeration(engine, projection, assumptions);
    }

    public List<List<Assumption>> lemmas() {
        return new Lemmas(engine).learnt();
    }
}
