package org.bctsat.internal.solve.portfolio;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.EngineFactory;
import org.bctsat.internal.solve.engine.EngineQuestions;
import org.bctsat.internal.solve.optimise.BranchAndBound;
import org.bctsat.internal.solve.optimise.NeighbourhoodSearch;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.model.Assumption;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** The learning engine. One serves all questions about solutions, and each run of optimisation gets its own. */
final class EngineSolver implements ProblemSolver {
    /** What an engine does when there is an objective. */
    enum Role {
        BOUNDS,
        NEIGHBOURHOODS
    }

    private final EngineFactory engines;
    private final Role role;
    private final boolean believes;
    private final Consumer<String> progress;
    private @Nullable Engine engine;

    /** @param believes see {@link EngineQuestions#solve} */
    EngineSolver(EngineFactory engines, Role role, boolean believes, Consumer<String> progress) {
        this.believes = believes;
        this.engines = engines;
        this.role = role;
        this.progress = progress;
    }

    @Override
    public Job<Reply> solve(List<Assumption> assumptions) {
        return reporting(new EngineQuestions(engine()).solve(assumptions, believes));
    }

    @Override
    public Job<Reply> list(List<Variable> projection, List<Assumption> assumptions) {
        return new EngineQuestions(engine()).list(projection, assumptions);
    }

    @Override
    public Job<Incumbent> optimise(List<Assumption> assumptions, Incumbent incumbent) {
        Engine fresh = engines.create();
        return role == Role.BOUNDS
                ? new BranchAndBound(fresh, engines.forms(), assumptions, incumbent, engines.seed())
                : new NeighbourhoodSearch(fresh, engines.forms(), assumptions, incumbent, engines.seed());
    }

    @Override
    public List<List<Assumption>> lemmas() {
        return engine == null ? List.of() : new EngineQuestions(engine).lemmas();
    }

    private Engine engine() {
        if (engine == null) {
            engine = engines.create();
        }
        return engine;
    }

    private Job<Reply> reporting(Job<Reply> job) {
        Cdcl cdcl = engine().cdcl();
        return budget -> {
            Optional<Reply> reply = job.advance(budget);
            if (reply.isEmpty()) progress.accept("solving: " + cdcl.conflicts() + " conflicts");

            return reply;
        };
    }
}
