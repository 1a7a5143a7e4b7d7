package org.bctsat.internal.solve.portfolio;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.solve.cdcl.SearchMode;
import org.bctsat.internal.solve.engine.EngineFactory;
import org.bctsat.internal.solve.engine.RelationPlan;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.support.runtime.Once;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/** Puts together the members that the built-in solvers have for one problem. */
public final class BuiltInSolvers {
    /** More members than this would differ by little but their seeds. */
    private static final int MOST_MEMBERS = 8;

    private static final List<SearchMode> AS_SAT_SOLVER = List.of(SearchMode.FOCUSED, SearchMode.STABLE);
    private static final List<SearchMode> AS_CONSTRAINT_SOLVER = List.of(SearchMode.MODEL, SearchMode.STABLE);

    private final Model model;
    private final FlatProblem flat;
    private final Settings settings;
    private final OptionalLong seed;
    private final List<List<Assumption>> lemmas;

    private final RelationForms forms;
    private final @Nullable Supplier<FlatProblem> relationsOnly;
    private final Supplier<RelationPlan> mostlyClauses;
    private final Supplier<RelationPlan> propagators;

    /**
     * @param model the user's, whose variables are the first of the flat problem's
     * @param relationsOnly for a model that has nothing else, the problem in which no relation has been replaced
     * @param lemmas see {@link ProblemSolver#lemmas}
     */
    public BuiltInSolvers(
            Model model,
            FlatProblem flat,
            @Nullable Supplier<FlatProblem> relationsOnly,
            Settings settings,
            OptionalLong seed,
            List<List<Assumption>> lemmas) {
        this.relationsOnly = relationsOnly;
        this.model = model;
        this.flat = flat;
        this.settings = settings;
        this.seed = seed;
        this.lemmas = lemmas;
        forms = new RelationForms(flat.relations(), PropagatorChoice.FASTEST, settings.tuning());

        mostlyClauses = Once.of(() ->
                new RelationPlan(forms, RelationPlan.Allowance.generous(settings.tuning()), settings.inBackground()));
        propagators = Once.of(() -> new RelationPlan(forms, RelationPlan.Allowance.NONE, settings));
    }

    /** At least two, of which the first starts at once. */
    public List<Member> portfolio() {
        List<Member> members = new ArrayList<>();
        for (int place = 0; place < Math.max(2, Math.min(MOST_MEMBERS, settings.threads())); place++) {
            if (place % 2 == 1)
                members.add(engine(forms, mostlyClauses, AS_SAT_SOLVER, EngineSolver.Role.BOUNDS, place));
            else if (place % 4 == 0 && relationsOnly != null) members.add(searchOrEngine(place));
            else
                members.add(engine(
                        forms,
                        propagators,
                        settings.tuning().get(Tunables.MODEL_MODE) ? AS_CONSTRAINT_SOLVER : AS_SAT_SOLVER,
                        EngineSolver.Role.NEIGHBOURHOODS,
                        place));
        }

        return members;
    }

    /** The learning engine alone. With an objective, a second one searches neighbourhoods. */
    public List<Member> lazy() {
        Member first = engine(forms, mostlyClauses, AS_SAT_SOLVER, EngineSolver.Role.BOUNDS, 0);
        return flat.objectives().isEmpty()
                ? List.of(first)
                : List.of(
                        first, engine(forms, mostlyClauses, AS_CONSTRAINT_SOLVER, EngineSolver.Role.NEIGHBOURHOODS, 0));
    }

    /** Search with these propagators. For an objective, the engine drives them. */
    public List<Member> arcConsistency(PropagatorChoice choice) {
        if (relationsOnly != null) return List.of(member(() -> search(choice, 0)));
        RelationForms own = new RelationForms(flat.relations(), choice, settings.tuning());
        Supplier<RelationPlan> plan = Once.of(() -> new RelationPlan(own, RelationPlan.Allowance.NONE, settings));
        return List.of(engine(own, plan, AS_CONSTRAINT_SOLVER, EngineSolver.Role.BOUNDS, 0));
    }

    private Member searchOrEngine(int place) {
        return member(() -> new SearchUnlessListing(
                Once.of(() -> search(PropagatorChoice.FASTEST, place)),
                Once.of(engine(forms, propagators, AS_CONSTRAINT_SOLVER, EngineSolver.Role.BOUNDS, place)::solver)));
    }

    private ProblemSolver search(PropagatorChoice choice, int place) {
        boolean same = flat.hasOnlyRelations();
        FlatProblem own = same ? flat : requireNonNull(relationsOnly).get();
        if (isRefuted(own)) return new Refutation();
        RelationForms relations = same && choice == PropagatorChoice.FASTEST
                ? forms
                : new RelationForms(own.relations(), choice, settings.tuning());
        List<Integer> batches =
                IntStream.range(0, own.relations().batches().size()).boxed().toList();
        return new SearchSolver(
                model, relations, relations.graph(batches, settings.threads()), seedFor(place), progressFor(place));
    }

    private Member engine(
            RelationForms relations,
            Supplier<RelationPlan> plan,
            List<SearchMode> modes,
            EngineSolver.Role role,
            int place) {
        EngineFactory engines = new EngineFactory(model, flat, relations, plan, modes, seedFor(place), lemmas);
        // Dives by belief propagation would be much the same in each engine, so only the first makes them.
        boolean believes = place == 0 || (place == 1 && relationsOnly != null);
        return member(
                () -> new EngineSolver(engines, role, believes, progressFor(place)), role == EngineSolver.Role.BOUNDS);
    }

    private Member member(Supplier<ProblemSolver> opener) {
        return member(opener, true);
    }

    private Member member(Supplier<ProblemSolver> opener, boolean provesOptima) {
        return new Member(
                isRefuted(flat) ? Refutation::new : opener,
                true,
                provesOptima,
                settings.tuning().get(Tunables.HEAD_START));
    }

    private static boolean isRefuted(FlatProblem problem) {
        return problem.core().variables().stream()
                .anyMatch(variable ->
                        problem.relations().values(variable).representatives().isEmpty());
    }

    /** The first two differ enough without a seed. */
    private OptionalLong seedFor(int place) {
        return place < 2 ? seed : OptionalLong.of(seed.orElse(0) + ((long) place << Integer.SIZE));
    }

    private Consumer<String> progressFor(int place) {
        return place == 0 ? settings.progress() : step -> {};
    }
}
