package org.bctsat.internal.solve.portfolio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.propagation.ConstraintGraph;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.solve.query.SolutionBox;
import org.bctsat.internal.solve.search.Search;
import org.bctsat.model.Assumption;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The search that does not learn, for a problem that has only relations.  */
final class SearchSolver implements ProblemSolver {
    /** A step of the search's inner loops is about a quarter of a unit of budget. */
    private static final int STEPS_PER_UNIT = 4;

    /** The first turn allows so many for each variable, so that one easy dive ends before other solvers are set up. */
    private static final long STEPS_PER_VARIABLE = 1000;

    private final Model model;
    private final RelationForms forms;
    private final ConstraintGraph graph;
    private final OptionalLong seed;

    private final Consumer<String> progress;
    private @Nullable Run lasting;

    SearchSolver(
            Model model, RelationForms forms, ConstraintGraph graph, OptionalLong seed, Consumer<String> progress) {

        this.model = model;
        this.forms = forms;
        this.graph = graph;
        this.seed = seed;

        this.progress = progress;
    }

    @Override
    public Job<Reply> solve(List<Assumption> assumptions) {
        if (lasting == null) lasting = new Run();
        return lasting.begin(assumptions);
    }

    /** What it rules out while listing would be wrong for later questions, so this search is one of its own. */
    @Override
    public Job<Reply> list(List<Variable> projection, List<Assumption> assumptions) {
        Run run = new Run();
        BitSet shown = new BitSet();
        projection.stream()
                .mapToInt(forms::numberOf)
                .filter(number -> number >= 0)
                .forEach(shown::set);
        run.search.project(shown);
        Job<Reply> next = run.begin(assumptions);
        return new Job<>() {
            private boolean found;
            private boolean exhausted;

            @Override
            public Optional<Reply> advance(long budget) {
                exhausted = exhausted || (found && !run.search.skipSolution());
                found = false;
                if (exhausted) return Optional.of(new Reply.Refuted(assumptions));
                Optional<Reply> reply = next.advance(budget);
                found = reply.isPresent() && reply.get() instanceof Reply.Solved;
                return reply;
            }
        };
    }

    @Override
    public Job<Incumbent> optimise(List<Assumption> assumptions, Incumbent incumbent) {
        throw new IllegalStateException("a problem with an objective has more than relations");
    }

    /** One search with its network. */
    private final class Run {
        final Network network = new Network(graph);
        final Search search = new Search(network, seed, forms.tuning());

        private final long firstDive = STEPS_PER_VARIABLE * network.domains().count();

        Run() {
            model.start().forEach((variable, value) -> {
                ValueClasses classes = forms.problem().values(variable);
                Domain chosen = classes.representing(Domain.of(value));
                if (forms.numberOf(variable) >= 0 && !chosen.isEmpty())
                    search.suggest(forms.numberOf(variable), (int)
                            classes.representatives().indexOf(chosen.low(0)));
            });
        }

        Job<Reply> begin(List<Assumption> assumptions) {
            Map<Variable, Domain> allowed = model.combine(assumptions);
            IntArrayList literals = new IntArrayList();
            for (Map.Entry<Variable, Domain> wanted : allowed.entrySet()) {
                if (!restrict(wanted.getKey(), wanted.getValue(), literals))
                    return budget -> Optional.of(new Reply.Refuted(assumptions));
            }
            search.assume(literals.toIntArray());
            return budget -> switch (run(budget)) {
                case SOLVED -> Optional.of(new Reply.Solved(new SolutionBox(model, this::valuesOf, allowed)));
                case REFUTED -> Optional.of(new Reply.Refuted(assumptions));
                case PAUSED -> Optional.empty();
            };
        }

        private SearchOutcome run(long budget) {
            SearchOutcome outcome =
                    search.run(Math.max(firstDive, network.domains().work() + budget * STEPS_PER_UNIT));
            if (outcome == SearchOutcome.PAUSED) progress.accept("solving: " + search.failures() + " dead ends");
            return outcome;
        }

        /** False if no value is left. */
        private boolean restrict(Variable variable, Domain values, IntArrayList literals) {
            ValueClasses classes = forms.problem().values(variable);
            Domain kept = classes.representing(values);
            int number = forms.numberOf(variable);
            if (number < 0 || kept.isEmpty()) return !kept.isEmpty();
            Domain named = kept.size() == 1 ? kept : classes.representatives().without(kept);
            named.values()
                    .forEach(value -> literals.add(network.clauses().literal(number, (int)
                                    classes.representatives().indexOf(value))
                            ^ (kept.size() == 1 ? 0 : 1)));
            return true;
        }

        private Domain valuesOf(Variable variable) {
            ValueClasses classes = forms.problem().values(variable);
            int number = forms.numberOf(variable);
            return number < 0
                    ? classes.all()
                    : classes.members(network.domains().next(number, 0));
        }
    }
}
