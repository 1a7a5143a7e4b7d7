package org.bctsat.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Variables, the constraints on them, and what makes one solution better than another. It is not safe to change from several
 * threads. A solver or CNF that has been made from it does not see later changes.
 */
public final class Model {
    private final List<VariableArray> declarations = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final List<Constraint> constraints = new ArrayList<>();
    private final Map<String, VariableArray> declarationsByName = new HashMap<>();
    private final Map<String, Variable> variablesByName = new HashMap<>();

    private final IdentityHashMap<Constraint, Origin> origins = new IdentityHashMap<>();
    private final List<SoftConstraint> softConstraints = new ArrayList<>();
    private final List<SearchPhase> searchPhases = new ArrayList<>();
    private final List<OpenDomain> openDomains = new ArrayList<>();
    /** The indices of the variables that are not in the projection. */
    private final BitSet auxiliary = new BitSet();

    private Map<Variable, Integer> start = Map.of();
    /** As stated, without the soft constraints. */
    private List<Objective> goals = List.of();
    /** With the soft constraints. Null until it is asked for. */
    private volatile @Nullable List<Objective> objectives;

    private @Nullable WrittenForm writtenForm;
    /** How many of the first constraints stand for the written form. */
    private int rewritten;

    /** A model without variables. */
    public Model() {}

    public Variable newVariable(String name, Domain domain) {
        return newArray(name, domain).get();
    }

    /** A variable with a made-up name that no other has. */
    public Variable newUnnamed(Domain domain) {
        String name = "unnamed " + variables.size();
        while (declarationsByName.containsKey(name)) name += "'";
        return newVariable(name, domain);
    }

    /** An array with one domain for all cells, and the given length in each dimension. */
    public VariableArray newArray(String name, Domain domain, int... shape) {
        return newArray(name, shape, cell -> domain);
    }

    /** An array whose cells, counted row by row, get their domains from a function. Null leaves a hole. */
    public VariableArray newArray(String name, int[] shape, IntFunction<@Nullable Domain> domains) {
        if (name.isEmpty()) throw new IllegalArgumentException("a variable needs a name");
        requireUnused(name);
        int count = VariableArray.cellCount(shape);
        List<@Nullable Variable> cells = new ArrayList<>();
        List<Variable> added = new ArrayList<>();
        for (int cell = 0; cell < count; cell++) {
            Domain domain = domains.apply(cell);
            Variable variable = null;
            if (domain != null) {
                String cellName = VariableArray.cellName(name, shape, cell);
                requireUnused(cellName);
                variable = new Variable(variables.size() + added.size(), cellName, domain);
                added.add(variable);
            }
            cells.add(variable);
        }
        VariableArray array = new VariableArray(name, shape, cells);
        declare(array, added);
        return array;
    }

    public Constraint add(Relation relation, Variable... scope) {
        return add(relation, List.of(scope));
    }

    public Constraint add(Relation relation, List<Variable> scope) {
        return add(new Constraint(relation.kind() + " #" + (constraints.size() + 1), relation, scope));
    }

    /** The expression must be true. */
    public Constraint add(Expression condition) {
        return add(new Constraint("condition #" + (constraints.size() + 1), "condition", condition));
    }

    public Constraint add(Constraint constraint) {
        for (Variable variable : constraint.scope()) requireOwn(variable);
        constraints.add(constraint);
        return constraint;
    }

    /** The same, for a constraint that comes from a file. */
    public Constraint add(Constraint constraint, Origin origin) {
        origins.put(add(constraint), origin);
        return constraint;
    }

    /** Says that a variable may also have values beyond its domain. */
    public void add(OpenDomain open) {
        requireOwn(open.variable());
        openDomains.add(open);
    }

    public List<OpenDomain> openDomains() {
        return Collections.unmodifiableList(openDomains);
    }

    /** Where one of the constraints was written, if it comes from a file. */
    public Optional<Origin> origin(Constraint constraint) {
        return Optional.ofNullable(origins.get(constraint))
                .or(() -> writtenForm().flatMap(form -> form.listing().origin(constraint)));
    }

    /** Says that the domains and constraints so far are a simplified form of these. */
    public void writtenAs(WrittenForm form) {
        writtenForm = form;
        rewritten = constraints.size();
    }

    public Optional<WrittenForm> writtenForm() {
        return Optional.ofNullable(writtenForm);
    }

    /** The constraints of any {@link #writtenForm}, followed by those that were added since. */
    public List<Constraint> writtenConstraints() {
        return Stream.concat(
                        writtenForm().stream().flatMap(form -> form.listing().constraints().stream()),
                        constraints.stream().skip(rewritten))
                .toList();
    }

    /** As {@link #addSoft(Constraint, long)}, for a condition. The name tells it apart in {@link Solution#violated}. */
    public SoftConstraint addSoft(String name, Expression condition, long weight) {
        return addSoft(new Constraint(name, "condition", condition), weight);
    }

    /**
     * A solution may violate the constraint, and then its first objective is worse by the weight. If the model states no
     * objective, the weights of the violated constraints are minimised.
     */
    public SoftConstraint addSoft(Constraint constraint, long weight) {
        constraint.scope().forEach(this::requireOwn);
        SoftConstraint soft = new SoftConstraint(constraint, weight);
        softConstraints.add(soft);
        objectives = null;
        return soft;
    }

    public List<SoftConstraint> softConstraints() {
        return Collections.unmodifiableList(softConstraints);
    }

    /** Replaces all earlier objectives: a second call does not add to the first. {@link #thenMinimise} does. */
    public void minimise(Expression cost) {
        optimise(new Objective(cost, false));
    }

    /** Replaces all earlier objectives: a second call does not add to the first. {@link #thenMaximise} does. */
    public void maximise(Expression gain) {
        optimise(new Objective(gain, true));
    }

    /** Adds an objective that only decides among solutions which are equally good by the earlier ones. */
    public void thenMinimise(Expression cost) {
        thenOptimise(new Objective(cost, false));
    }

    /** Adds an objective that only decides among solutions which are equally good by the earlier ones. */
    public void thenMaximise(Expression gain) {
        thenOptimise(new Objective(gain, true));
    }

    /** Replaces all earlier objectives. */
    public void optimise(Objective objective) {
        thenOptimise(objective);
        goals = List.of(objective);
    }

    /** Adds an objective that only decides among solutions which are equally good by the earlier ones. */
    public void thenOptimise(Objective objective) {
        objective.expression().variables().forEach(this::requireOwn);
        goals = Stream.concat(goals.stream(), Stream.of(objective)).toList();
        objectives = null;
    }

    /** The first of the {@link #objectives}. */
    public Optional<Objective> objective() {
        return objectives().stream().findFirst();
    }

    /** The most important first. That one includes the weights of the soft constraints. */
    public List<Objective> objectives() {
        List<Objective> known = objectives;
        if (known == null) {
            known = softConstraints.isEmpty() ? goals : penalisedGoals();
            objectives = known;
        }
        return known;
    }

    /** Advises solvers to branch in this way, after the phases that were added before. */
    public void addSearchPhase(SearchPhase phase) {
        phase.variables().forEach(this::requireOwn);
        searchPhases.add(phase);
    }

    public List<SearchPhase> searchPhases() {
        return Collections.unmodifiableList(searchPhases);
    }

    /**
     * Advises solvers to try these values first, in place of any earlier start. They need not cover all variables or
     * satisfy the constraints, but each must be in its variable's domain.
     */
    public void startFrom(Map<Variable, Integer> values) {
        values.forEach((variable, value) -> {
            requireOwn(variable);
            if (!variable.domain().contains(value))
                throw new IllegalArgumentException(value + " is not a value of " + variable);
        });
        start = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    /** Empty if there is none. */
    public Map<Variable, Integer> start() {
        return start;
    }

    /** The arrays and lone variables, as declared. */
    public List<VariableArray> declarations() {
        return Collections.unmodifiableList(declarations);
    }

    public Optional<VariableArray> declaration(String name) {
        return Optional.ofNullable(declarationsByName.get(name));
    }

    public List<Variable> variables() {
        return Collections.unmodifiableList(variables);
    }

    /** From now on, only these variables and any that are declared later are in the {@link #projection}. */
    public void project(Collection<Variable> shown) {
        shown.forEach(this::requireOwn);
        auxiliary.set(0, variables.size());
        shown.forEach(variable -> auxiliary.clear(variable.index()));
    }

    /**
     * The variables that tell solutions apart when they are listed, counted or sampled, unless a call names others. By
     * default that is all of them, and in FlatZinc those that are output.
     */
    public List<Variable> projection() {
        return variables.stream()
                .filter(variable -> !auxiliary.get(variable.index()))
                .toList();
    }

    /** Looks up a full name, such as {@code y} or {@code x[2][0]}. */
    public Optional<Variable> variable(String name) {
        return Optional.ofNullable(variablesByName.get(name));
    }

    public List<Constraint> constraints() {
        return Collections.unmodifiableList(constraints);
    }

    /** Throws {@link IllegalArgumentException} if the variable is not one of this model's. */
    public void requireOwn(Variable variable) {
        variable.requireAmong(variables);
    }

    /** For each variable that the assumptions mention, the values that all of them allow. */
    public Map<Variable, Domain> combine(List<Assumption> assumptions) {
        Map<Variable, Domain> allowed = new LinkedHashMap<>();
        for (Assumption assumption : assumptions) {
            requireOwn(assumption.variable());
            allowed.merge(assumption.variable(), assumption.values(), Domain::intersection);
        }
        return allowed;
    }

    /** The first constraint that the values do not satisfy. */
    public Optional<Constraint> firstViolated(ToIntFunction<Variable> values) {
        return constraints.stream()
                .filter(constraint -> !constraint.isSatisfiedBy(values))
                .findFirst();
    }

    /** A model of the same variables, constraints and objectives, which later changes to this one leave as it is. */
    public Model copy() {
        Model copy = withoutConstraints();
        copy.constraints.addAll(constraints);
        copy.origins.putAll(origins);
        copy.softConstraints.addAll(softConstraints);
        copy.writtenForm = writtenForm;
        copy.rewritten = rewritten;
        copy.goals = goals;
        copy.objectives = objectives;
        return copy;
    }

    /** A model of the same variables and advice on search, with no constraints, hard or soft, and no objective. */
    public Model withoutConstraints() {
        Model copy = new Model();
        for (VariableArray array : declarations) copy.declare(array, array.variables());
        copy.searchPhases.addAll(searchPhases);
        copy.openDomains.addAll(openDomains);
        copy.auxiliary.or(auxiliary);
        copy.start = start;
        return copy;
    }

    private List<Objective> penalisedGoals() {
        Expression penalty = Expressions.sum(
                softConstraints.stream().map(SoftConstraint::penalty).toList());
        if (goals.isEmpty()) return List.of(new Objective(penalty, false));
        Objective first = goals.get(0);
        List<Objective> all = new ArrayList<>(goals);
        long one = BigInteger.TEN.pow(first.decimals()).longValueExact();
        Expression penalised = first.expression().plus(penalty.times(first.maximises() ? -one : one));
        all.set(0, new Objective(penalised, first.maximises(), first.decimals()));
        return List.copyOf(all);
    }

    private void declare(VariableArray array, List<Variable> members) {
        declarations.add(array);
        declarationsByName.put(array.name(), array);
        variables.addAll(members);
        for (Variable variable : members) variablesByName.put(variable.name(), variable);
    }

    private void requireUnused(String name) {
        if (declarationsByName.containsKey(name) || variablesByName.containsKey(name)) {
            throw new IllegalArgumentException(name + " is declared twice");
        }
    }
}
