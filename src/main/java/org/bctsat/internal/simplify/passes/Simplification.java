package org.bctsat.internal.simplify.passes;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.bctsat.internal.simplify.automata.PartLowering;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.simplify.presolve.CoreRelations;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.WideDomains;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** One model on its way through the {@link Passes}, and what they leave of it. */
public final class Simplification {
    private final Request request;
    private Draft draft;
    private @Nullable CoreRelations core;
    private @Nullable Flattener flattener;
    private List<List<Constraint>> unlowered = List.of();

    Simplification(Model model, List<Assumption> assumptions, Request request) {
        this.request = request;
        draft = new Draft(model, request.tuning());
        draft.tell(request.removals());
        model.combine(assumptions).forEach(draft::narrow);
    }

    /** For encoding and solving. */
    public FlatProblem flatProblem() {
        boolean presolved = request.presolve().isOn();
        return flattener == null
                ? FlatProblem.ofRelations(draft.model(), relations(), presolved)
                : flattener.finish(relations(), presolved);
    }

    /** The relations that are left, and the values of every variable. If there is no solution, no variable has any. */
    public Problem relations() {
        if (!request.presolve().isOn()) {
            Problem written = Problem.asWritten(draft.constraints());
            request.domainLimit().accept(written);
            return written;
        }
        return draft.isRefuted() ? Problem.REFUTED : core().problem();
    }

    /** The model's, and then those that the passes have added. */
    public List<Variable> variables() {
        return draft.variables();
    }

    /** For counting: the groups of connected constraints that have a side constraint too large for an automaton. */
    public List<List<Constraint>> unlowered() {
        return unlowered;
    }

    public boolean isRefuted() {
        return draft.isRefuted();
    }

    Request request() {
        return request;
    }

    Draft draft() {
        return draft;
    }

    CoreRelations core() {
        return requireNonNull(core);
    }

    Flattener flattener() {
        return requireNonNull(flattener);
    }

    boolean isPresolving() {
        return request.presolve().isOn() && !draft.isRefuted();
    }

    boolean namesReformulation() {
        return request.presolve().reformulation() != null;
    }

    boolean matchesRows() {
        return request.presolve().matchesRows() && request.tuning().get(Tunables.MATCH_ROWS);
    }

    boolean hasSides() {
        return draft.hasSideConstraints();
    }

    boolean isFlattened() {
        return flattener != null;
    }

    long reformulate() {
        Model stated = draft.model();
        draft = new Draft(requireNonNull(request.presolve().reformulation()).apply(stated), request.tuning());
        return (long) draft.variables().size() - stated.variables().size();
    }

    long buildDiagrams() {
        List<Constraint> relations = draft.constraints().stream()
                .filter(constraint -> !constraint.isSideConstraint())
                .toList();
        Problem problem = WideDomains.cut(draft.variables(), relations, draft::domain, request.tuning());
        for (Variable variable : problem.variables())
            draft.narrow(variable, problem.values(variable).all());
        if (draft.isRefuted()) return 0;
        request.domainLimit().accept(problem);
        core = new CoreRelations(problem, draft.variables(), draft::domain, core, request.threads(), request.tuning());
        return problem.batches().size();
    }

    long enforceArcConsistency() {
        return draft.filter(core().filters());
    }

    long lower() {
        unlowered = PartLowering.apply(draft, request.loweringSteps());
        return unlowered.size();
    }

    long flatten() {
        flattener = new Flattener(draft, request.maxLiterals(), request.maxNodes());
        return flattener.flatten();
    }
}
