package org.bctsat.internal.simplify.infer;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.presolve.ArcConsistency;
import org.bctsat.internal.simplify.presolve.DomainFilter;
import org.bctsat.internal.simplify.presolve.Removal;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Relation;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A model as the passes have changed it so far: other constraints with the same solutions, and the values that each variable
 * has left. The user's model is never changed.
 */
public final class Draft {
    private final Model model;
    private final Tuning tuning;
    private final IdentityHashMap<Constraint, Constraint> origins = new IdentityHashMap<>();
    private final Map<Variable, Variable> mergedInto = new LinkedHashMap<>();

    /** By the index of the variable. Those that the passes add are entered when they are first needed. */
    private final List<Domain> domains = new ArrayList<>();

    private List<Constraint> constraints;
    private Consumer<Removal> removals = removal -> {};
    private @Nullable Model core;
    private @Nullable Bounds bounds;
    private boolean hasCurrentBounds;
    private boolean refuted;

    public Draft(Model model, Tuning tuning) {
        this.model = model;
        this.tuning = tuning;
        constraints = model.constraints();
        refuted = domains().stream().anyMatch(Domain::isEmpty);
    }

    /** Has the listener told of each later loss of values. It may hear of one twice. */
    public void tell(Consumer<Removal> listener) {
        removals = listener;
    }

    public Model model() {
        return model;
    }

    public Tuning tuning() {
        return tuning;
    }

    /** Has the model's variables, and takes those that the passes add. */
    public Model core() {
        if (core == null) core = model.withoutConstraints();
        return core;
    }

    public List<Variable> variables() {
        return (core == null ? model : core).variables();
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    public void replaceConstraints(List<Constraint> equivalent) {
        constraints = equivalent;
    }

    /** A constraint that takes the place of another, under the same name. */
    Constraint derived(Constraint from, Relation relation, List<Variable> scope) {
        Constraint constraint = new Constraint(from.name(), relation, scope);
        origins.put(constraint, origin(from));
        return constraint;
    }

    /** The user's constraint that one of {@link #constraints} stands for. */
    public Constraint origin(Constraint constraint) {
        return origins.getOrDefault(constraint, constraint);
    }

    /** Whether there is anything but relations. */
    public boolean hasSideConstraints() {
        return model.objective().isPresent()
                || !mergedInto.isEmpty()
                || constraints.stream().anyMatch(Constraint::isSideConstraint);
    }

    /** The way back for merged variables: each has the value of the one that took its place. */
    public Map<Variable, Variable> merged() {
        return mergedInto;
    }

    /** With no merged variable left in it. */
    public Expression rewritten(Expression expression) {
        return mergedInto.isEmpty() || expression.variables().stream().noneMatch(mergedInto::containsKey)
                ? expression
                : expression.replace(variable -> mergedInto.getOrDefault(variable, variable));
    }

    /** Empty only if it is declared so. */
    public Domain domain(Variable variable) {
        return variable.index() < domains.size() ? domains.get(variable.index()) : variable.domain();
    }

    /** Keeps the variable to these values, and returns how many it loses. If it would lose all, the draft is refuted. */
    public long narrow(Variable variable, Domain values) {
        Domain before = domain(variable);
        Domain after = before.intersection(values);
        if (refuted || after.size() == before.size()) return 0;
        removals.accept(new Removal(variable, after, null));
        refuted = after.isEmpty();
        if (refuted) return 0;
        domains().set(variable.index(), after);
        hasCurrentBounds = false;
        return before.size() - after.size();
    }

    /** Whether it has come out that there is no solution. */
    public boolean isRefuted() {
        return refuted;
    }

    /** Covers the value that a part of the constraints or objectives has in any solution. */
    public Interval range(Expression expression) {
        if (bounds == null) bounds = bounds();
        return bounds.range(expression);
    }

    /** Whether no domain has changed since {@link #deriveBounds}. */
    public boolean hasCurrentBounds() {
        return hasCurrentBounds;
    }

    /** Returns how many values go, as {@link #filter} does. */
    public long deriveBounds() {
        Bounds found = bounds();
        bounds = found;
        refuted |= found.areContradictory();
        long removed = narrowAll(found::domain);
        hasCurrentBounds = true;
        return removed;
    }

    /** Enforces arc consistency on the relations, together with the side constraints that can remove single values. */
    public long filter(List<DomainFilter> relations) {
        List<DomainFilter> filters = new ArrayList<>(relations);
        filters.addAll(SideFilters.of(constraints));
        Domain[] left = domains().toArray(Domain[]::new);
        refuted |= !new ArcConsistency(filters, left.length).enforce(left, removals);
        return narrowAll(variable -> left[variable.index()]);
    }

    private long narrowAll(Function<Variable, Domain> values) {
        long removed = 0;
        for (Variable variable : variables()) removed += narrow(variable, values.apply(variable));
        return removed;
    }

    private List<Domain> domains() {
        for (Variable added : variables().subList(domains.size(), variables().size())) domains.add(added.domain());
        return domains;
    }

    private Bounds bounds() {
        List<Expression> objectives = model.objectives().stream()
                .map(objective -> rewritten(objective.expression()))
                .toList();
        return Bounds.of(model.variables(), this::domain, constraints, objectives);
    }
}
