package org.bctsat.internal.solve.engine;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.cdcl.Branching;
import org.bctsat.internal.solve.cdcl.SearchMode;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.SearchPhase;

/** Makes engines that search one problem in one way. */
public final class EngineFactory {
    private final Model model;
    private final FlatProblem flat;
    private final RelationForms forms;
    private final Supplier<RelationPlan> plan;
    private final List<SearchMode> modes;
    private final OptionalLong seed;
    private final List<List<Assumption>> lemmas;

    /**
     * @param modes take turns. That of the model follows its search phases, or else the weighted degree
     * @param lemmas see {@link ProblemSolver#lemmas}
     */
    public EngineFactory(
            Model model,
            FlatProblem flat,
            RelationForms forms,
            Supplier<RelationPlan> plan,
            List<SearchMode> modes,
            OptionalLong seed,
            List<List<Assumption>> lemmas) {
        this.model = model;
        this.flat = flat;
        this.forms = forms;
        this.plan = plan;
        this.modes = modes;
        this.seed = seed;
        this.lemmas = lemmas;
    }

    public RelationForms forms() {
        return forms;
    }

    public long seed() {
        return seed.orElse(0);
    }

    public Engine create() {
        Engine engine = new Engine(model, flat, forms, plan.get());
        Lemmas.teach(engine, lemmas);
        seed.ifPresent(value -> shuffle(engine, new SplittableRandom(value)));
        IntArrayList start = new IntArrayList();
        model.start().forEach((variable, value) -> {
            start.add(engine.literalFor(variable.is(value)));
            long index = engine.of(variable).caseOf(value);
            if (index >= 0) engine.of(variable).cases().guide(index);
        });
        engine.cdcl().startWith(start.toIntArray());
        engine.cdcl().searchBy(modes, modes.contains(SearchMode.MODEL) ? branching(engine) : Branching.NONE);
        return engine;
    }

    private Branching branching(Engine engine) {
        List<SearchPhase> phases = model.searchPhases();
        if (phases.stream().anyMatch(phase -> phase.variableOrder() != SearchPhase.VariableOrder.ANY))
            return new AnnotatedSearch(engine, phases);
        return new WeightedDegree(
                engine,
                phases.isEmpty()
                        ? model.variables()
                        : phases.stream()
                                .flatMap(phase -> phase.variables().stream())
                                .toList());
    }

    /** Has the model's variables decided in a random order, each towards a random case. */
    private void shuffle(Engine engine, SplittableRandom random) {
        int[] order = IntStream.range(0, model.variables().size()).toArray();
        IntArrays.shuffle(order, new Random(random.nextLong()));
        for (int index : order) {
            int[] equal = engine.of(model.variables().get(index)).cases().knownEqual();
            if (equal == null) continue;
            int literal = equal[random.nextInt(equal.length)];
            engine.cdcl().phases().prefer(literal);
            engine.cdcl().promote(literal);
        }
    }
}
