package org.bctsat.internal.solve.counting;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.support.collection.UnionFind;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Constraints that share no open variable with the others, as a model of their own over one value from each class.
 *
 * @param originals for each variable of the model, the one that it is a copy of
 * @param sources for each constraint
 * @param counted the open variables that tell solutions apart, and what their values stand for
 */
record Component(
        Model model, List<Variable> originals, List<Problem.Source> sources, Map<Variable, ValueClasses> counted) {
    private record Member(Constraint constraint, Problem.Source source, int anchor) {}

    /** Null for a variable that is not counted. */
    @Nullable
    ValueClasses classes(int variable) {
        return counted.get(model.variables().get(variable));
    }

    /** For a counted variable. */
    Dnnf.Leaf standsFor(Variable copy, int value) {
        return new Dnnf.Leaf(
                originals.get(copy.index()), requireNonNull(counted.get(copy)).standFor(Domain.of(value)));
    }

    /** Whether it has more than one class of values. */
    static boolean isOpen(Variable variable, Problem problem) {
        return problem.values(variable).representatives().size() > 1;
    }

    /** Leaves out the constraints that have no open variable. */
    static List<Component> split(Problem problem, int variables, Set<Variable> counted) {
        UnionFind connected = new UnionFind(variables);
        List<Member> members = new ArrayList<>();
        for (Problem.Batch batch : problem.batches()) {
            for (Constraint constraint : batch.constraints()) {
                Interrupts.check();
                int[] open = constraint.scope().stream()
                        .filter(variable -> isOpen(variable, problem))
                        .mapToInt(Variable::index)
                        .toArray();
                for (int variable : open) connected.union(open[0], variable);
                if (open.length > 0) members.add(new Member(constraint, batch.source(), open[0]));
            }
        }
        // A sweep begins at the first constraint, and models tend to be declared from one end.
        members.sort(Comparator.comparingInt(Member::anchor));
        Map<Integer, List<Member>> groups = new LinkedHashMap<>();
        for (Member member : members) {
            groups.computeIfAbsent(connected.find(member.anchor()), unseen -> new ArrayList<>())
                    .add(member);
        }
        return groups.values().stream()
                .map(group -> of(group, problem, counted))
                .toList();
    }

    private static Component of(List<Member> members, Problem problem, Set<Variable> counted) {
        Interrupts.check();
        List<Variable> originals = members.stream()
                .flatMap(member -> member.constraint().scope().stream())
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
        Model model = new Model();
        Map<Variable, Variable> copies = new HashMap<>();
        Map<Variable, ValueClasses> classes = new LinkedHashMap<>();
        for (Variable variable : originals) {
            ValueClasses values = problem.values(variable);
            Variable copy = model.newVariable(variable.name(), values.representatives());
            copies.put(variable, copy);
            if (counted.contains(variable) && isOpen(variable, problem)) classes.put(copy, values);
        }
        for (Member member : members) {
            Constraint constraint = member.constraint();
            List<Variable> scope = constraint.scope().stream()
                    .map(variable -> requireNonNull(copies.get(variable)))
                    .toList();
            model.add(new Constraint(constraint.name(), constraint.relation(), scope));
        }
        return new Component(
                model, originals, members.stream().map(Member::source).toList(), classes);
    }
}
