package org.bctsat.internal.solve.counting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.internal.encode.compile.LoweredPiece;
import org.bctsat.internal.encode.compile.Pipeline;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.simplify.passes.Simplification;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.support.collection.UnionFind;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** A model after presolve, as parts that share no open variable. Its solutions are all combinations of theirs. */
final class ModelParts {
    /** Half a gigabyte of them. */
    private static final long MOST_TRANSITIONS = 1 << 26;

    private record Member(Constraint constraint, Problem.Source source, int firstOpen) {}

    private final Problem problem;
    private final Set<Variable> counted;
    private final List<Component> components = new ArrayList<>();
    private final Set<Variable> inComponents = new HashSet<>();
    /** For each distinct relation, diagrams that read places in the scope; empty if one is too large. */
    private final Map<Signature, Optional<List<ScopedDiagram>>> lowered = new HashMap<>();

    private ModelParts(Problem problem, Set<Variable> counted) {
        this.problem = problem;
        this.counted = counted;
    }

    /** Empty if presolve finds that there is no solution. */
    static Optional<ModelParts> of(
            Model model, Set<Variable> counted, List<Assumption> assumptions, Settings settings, long loweringSteps) {
        Simplification simplified = Pipeline.simplifyForCounting(model, assumptions, settings, loweringSteps);
        ModelParts parts = new ModelParts(simplified.relations(), counted);
        if (simplified.isRefuted() || !parts.split(simplified.variables().size())) return Optional.empty();
        Map<Variable, Domain> assumed = model.combine(assumptions);
        for (List<Constraint> part : simplified.unlowered()) parts.addAsWritten(part, model, assumed);
        return Optional.of(parts);
    }

    List<Component> components() {
        return components;
    }

    /** The counted variables that are in no component, with their values. */
    List<Dnnf.Leaf> free() {
        return counted.stream()
                .filter(variable -> !inComponents.contains(variable))
                .sorted(Comparator.comparingInt(Variable::index))
                .map(variable ->
                        new Dnnf.Leaf(variable, problem.values(variable).all()))
                .toList();
    }

    /** False if it finds that there is no solution. */
    private boolean split(int variables) {
        UnionFind connected = new UnionFind(variables);
        List<Member> members = new ArrayList<>();
        for (Problem.Batch batch : problem.batches()) {
            for (Constraint constraint : batch.constraints()) {
                Interrupts.check();
                int[] open = constraint.scope().stream()
                        .filter(this::isOpen)
                        .mapToInt(Variable::index)
                        .toArray();
                for (int variable : open) connected.union(open[0], variable);
                if (open.length > 0) members.add(new Member(constraint, batch.source(), open[0]));
                else if (!constraint.isSatisfiedBy(
                        variable -> representatives(variable).low(0))) return false;
            }
        }
        // A sweep begins at the first constraint, and models tend to be declared from one end.
        return members.stream()
                .sorted(Comparator.comparingInt(Member::firstOpen))
                .collect(Collectors.groupingBy(
                        member -> connected.find(member.firstOpen()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .allMatch(this::add);
    }

    /** The copies of the variables have one value from each class. False if a constraint has no tuple. */
    private boolean add(List<Member> members) {
        List<Variable> originals = variablesOf(members.stream().map(Member::constraint));
        Model model = new Model();
        Map<Variable, Variable> copies = new HashMap<>();
        Map<Variable, ValueClasses> classes = new LinkedHashMap<>();
        for (Variable variable : originals) {
            Variable copy = model.newVariable(variable.name(), representatives(variable));
            copies.put(variable, copy);
            if (!counted.contains(variable) || !isOpen(variable)) continue;
            classes.put(copy, problem.values(variable));
            inComponents.add(variable);
        }
        List<ScopedDiagram> diagrams = new ArrayList<>();
        boolean fits = true;
        for (Member member : members) {
            Interrupts.check();
            List<Variable> scope = member.constraint().scope().stream()
                    .map(variable -> requireNonNull(copies.get(variable)))
                    .toList();
            Constraint copy = new Constraint(
                    member.constraint().name(), member.constraint().relation(), scope);
            model.add(copy);
            Optional<List<ScopedDiagram>> shared =
                    lowered.computeIfAbsent(member.source().signature(), unseen -> lower(copy, member.source()));
            if (shared.stream()
                    .flatMap(List::stream)
                    .anyMatch(piece -> piece.diagram().isEmpty())) return false;
            shared.ifPresent(pieces -> pieces.forEach(piece -> diagrams.add(piece.over(scope))));
            fits &= shared.isPresent();
        }
        components.add(new Component(model, originals, List.copyOf(classes.keySet()), classes, fits ? diagrams : null));
        return true;
    }

    /** For constraints that presolve has set apart, since one of them is too large for an automaton. */
    private void addAsWritten(List<Constraint> constraints, Model whole, Map<Variable, Domain> assumed) {
        Model model = whole.withoutConstraints();
        constraints.forEach(model::add);
        List<Variable> variables = variablesOf(constraints.stream());
        for (Variable variable : variables) {
            Domain values = assumed.get(variable);
            if (values != null) model.add(Table.builder().row(values).allowed(), variable);
        }
        inComponents.addAll(variables);
        components.add(new Component(
                model,
                whole.variables(),
                variables.stream().filter(counted::contains).toList(),
                Map.of(),
                null));
    }

    private static Optional<List<ScopedDiagram>> lower(Constraint constraint, Problem.Source source) {
        List<ScopedDiagram> diagrams = new ArrayList<>();
        for (LoweredPiece piece : LoweredPiece.of(constraint, source)) {
            Diagram diagram = requireNonNull(piece.diagram());
            if (diagram.transitions() > MOST_TRANSITIONS) return Optional.empty();
            diagrams.add(new ScopedDiagram(
                    diagram,
                    diagram.layers().stream().map(SortedTransitions::new).toList(),
                    piece.positions()));
        }
        return Optional.of(diagrams);
    }

    private static List<Variable> variablesOf(Stream<Constraint> constraints) {
        return constraints
                .flatMap(constraint -> constraint.scope().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
    }

    private boolean isOpen(Variable variable) {
        return representatives(variable).size() > 1;
    }

    private Domain representatives(Variable variable) {
        return problem.values(variable).representatives();
    }
}
