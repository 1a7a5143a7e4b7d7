package org.bctsat.internal.command;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.flatzinc.FlatZinc;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;

/** Solves a FlatZinc file. If solutions may lie beyond the bounds that were assumed, it searches again with wider ones. */
public final class FlatZincSearch {
    /** Is told what the search finds. A solution is the text that MiniZinc reads. */
    public interface Listener {
        void found(String solution);

        void improved(String solution, long cost);

        void bounded(long bound);
    }

    private final long wanted;
    private final Listener listener;

    /** The solutions so far, if a wider search may find them again. */
    private final Set<String> listed = new HashSet<>();

    private OptionalLong bestCost = OptionalLong.empty();

    /** Takes how many solutions to find of a model without an objective. */
    public FlatZincSearch(long wanted, Listener listener) {
        this.wanted = wanted;
        this.listener = listener;
    }

    /** Returns whether there is no other solution, or no better one. Throws {@link LimitException} if even the widest search leaves that open. */
    public boolean run(FlatZinc first, Function<Model, Solver> solvers) {
        LimitException unproved = null;
        for (FlatZinc file = first; file != null; file = file.widened().orElse(null)) {
            Model model = file.model();
            bestCost.ifPresent(best -> model.add(model.objectives().get(0).beats(best)));
            try (Solver solver = solvers.apply(model)) {
                return model.objective().isPresent() ? optimise(file, solver) : list(file, solver);
            } catch (LimitException e) {
                if (e.limit() == LimitException.Limit.UNBOUNDED) unproved = e;
                // Wider values have taken the arithmetic past its limit.
                else if (e.limit() == LimitException.Limit.RANGE && unproved != null) break;
                else throw e;
            }
        }
        throw requireNonNull(unproved);
    }

    private boolean list(FlatZinc file, Solver solver) {
        boolean mayWiden = !file.model().openDomains().isEmpty();
        long found = solver.forEach(wanted, solution -> {
            String text = file.show(solution);
            if (!mayWiden || (listed.size() < wanted && listed.add(text))) listener.found(text);
        });
        return found < wanted;
    }

    private boolean optimise(FlatZinc file, Solver solver) {
        Consumer<Solution> improved = solution -> {
            bestCost = solution.cost();
            listener.improved(file.show(solution), bestCost.orElseThrow());
        };
        solver.optimise(improved, listener::bounded);
        return true;
    }
}
