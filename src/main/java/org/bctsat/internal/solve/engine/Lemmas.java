package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Carries what an engine has learnt about the model's own variables to an engine for the same model with more constraints. */
public final class Lemmas {
    private record Run(Variable variable, long first, long last) {}

    private final Engine engine;
    private final Int2ObjectOpenHashMap<Run> runs = new Int2ObjectOpenHashMap<>();

    public Lemmas(Engine engine) {
        this.engine = engine;
        for (Variable variable : engine.model().variables()) {
            VariableLiterals own = engine.of(variable);
            // Only then do different cases stand for different values.
            if (own.view() == null
                    || own.view().base() == null
                    || own.view().values().length == own.view().size())
                own.cases().describe((literal, first, last) -> runs.put(literal, new Run(variable, first, last)));
        }
        runs.remove(Literals.TRUE);
        runs.remove(Literals.FALSE);
    }

    /** Each list has an assumption that holds, in every solution. */
    public static void teach(Engine engine, List<List<Assumption>> lemmas) {
        for (List<Assumption> lemma : lemmas)
            engine.cdcl().addLearnt(lemma.stream().mapToInt(engine::literalFor).toArray(), mostGlue(engine));
    }

    public List<List<Assumption>> learnt() {
        BooleanTrail trail = engine.cdcl().trail();
        return Stream.concat(
                        IntStream.range(0, trail.startOf(1)).mapToObj(i -> new int[] {trail.literalAt(i)}),
                        engine.cdcl().learntClauses(mostGlue(engine)).stream())
                .flatMap(clause -> translate(clause).stream())
                .toList();
    }

    private static int mostGlue(Engine engine) {
        return engine.cdcl().tuning().get(Tunables.LEMMA_GLUE);
    }

    /** Empty if one of its literals is about no variable of the model. */
    public Optional<List<Assumption>> translate(int[] clause) {
        List<Assumption> lemma = new ArrayList<>();
        for (int literal : clause) {
            if (literal == Literals.FALSE) continue;
            boolean holds = runs.containsKey(literal);
            Run run = runs.get(holds ? literal : literal ^ 1);
            if (run == null) return Optional.empty();
            Domain values = engine.of(run.variable).valuesIn(run.first, run.last);
            lemma.add(new Assumption(run.variable, holds ? values : values.complement()));
        }
        return Optional.of(lemma);
    }
}
