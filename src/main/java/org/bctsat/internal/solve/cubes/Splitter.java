package org.bctsat.internal.solve.cubes;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/**
 * Halves the largest part again and again. It tries several variables each time, and takes the one whose two halves
 * propagation shrinks the most. It propagates on the clauses, so it sees side constraints too, just as a solver will.
 */
public final class Splitter {
    /** Variables tried for each split. Each costs two propagations, so only those with the fewest values per constraint are. */
    private static final int CANDIDATES = 8;
    /** A split whose one half fails adds no cube. Without a bound, splitting would go on to solve the whole problem. */
    private static final int SPLITS_PER_CUBE = 4;

    private record Decision(Variable variable, int[] literals) {}

    /** It keeps no domains: those of many thousands of parts would not fit the heap. */
    private record Branch(List<Decision> decisions, double logSize) {
        int[] literals() {
            return decisions.stream()
                    .flatMapToInt(decision -> IntStream.of(decision.literals()))
                    .toArray();
        }
    }

    private record Candidate(Variable variable, double values) {}

    private final ValueMap values;
    private final UnitPropagator propagator = new UnitPropagator();
    private final OpenValues open;
    private final List<Variable> splittable;
    private final Map<Variable, Integer> degrees = new HashMap<>();

    /** @param on the variables that may be split */
    public Splitter(Formula formula, ValueMap values, Collection<Variable> on) {
        this.values = values;
        formula.emit(propagator);
        open = new OpenValues(values, propagator);
        splittable = on.stream().distinct().toList();
        for (Constraint constraint : values.model().constraints()) {
            for (Variable variable : constraint.scope()) degrees.merge(variable, 1, Integer::sum);
        }
    }

    /** From one to {@code most} cubes, the largest first. Every solution is in exactly one. */
    public List<Cube> split(int most, Consumer<String> progress) {
        Comparator<Branch> largestFirst = Comparator.comparingDouble(branch -> -branch.logSize());
        Queue<Branch> waiting = new PriorityQueue<>(largestFirst);
        List<Branch> done = new ArrayList<>();
        measured(List.of()).ifPresent(waiting::add);
        for (long splits = 0; splits < (long) SPLITS_PER_CUBE * most; splits++) {
            int cubes = waiting.size() + done.size();
            if (waiting.isEmpty() || cubes == most) break;
            progress.accept("splitting: " + cubes + " of " + most + " cubes");
            Branch branch = waiting.remove();
            bestSplit(branch).ifPresentOrElse(waiting::addAll, () -> done.add(branch));
        }
        done.addAll(waiting);
        // Where every part has failed, a solver still has to be given something to refute.
        if (done.isEmpty()) return List.of(new Cube(List.of(), new int[0]));
        return done.stream().sorted(largestFirst).map(this::cube).toList();
    }

    /** The halves that do not fail; empty if no variable is left to split. */
    private Optional<List<Branch>> bestSplit(Branch branch) {
        enter(branch);
        return splittable.stream()
                .map(variable -> new Candidate(variable, open.count(variable)))
                .filter(candidate -> candidate.values() > 1)
                .sorted(Comparator.comparingDouble(
                        candidate -> candidate.values() / degrees.getOrDefault(candidate.variable(), 1)))
                .limit(CANDIDATES)
                .map(candidate -> halves(branch, candidate.variable()))
                .min(Comparator.<List<Branch>>comparingInt(List::size)
                        .thenComparingDouble(halves -> -gain(branch, halves)));
    }

    private List<Branch> halves(Branch branch, Variable variable) {
        List<Branch> halves = new ArrayList<>();
        int depth = propagator.depth();
        for (int[] literals : open.halves(variable)) {
            assume(literals);
            measured(Stream.concat(branch.decisions().stream(), Stream.of(new Decision(variable, literals)))
                            .toList())
                    .ifPresent(halves::add);
            while (propagator.depth() > depth) propagator.undo();
        }
        return halves;
    }

    /** A product, so that two good halves beat one that is very good. */
    private static double gain(Branch branch, List<Branch> halves) {
        return halves.stream()
                .mapToDouble(half -> branch.logSize() - half.logSize())
                .reduce(1, (a, b) -> a * b);
    }

    /** For the decisions that the propagator is under; empty if they have failed. */
    private Optional<Branch> measured(List<Decision> decisions) {
        if (propagator.hasConflict()) return Optional.empty();
        double logSize = 0;
        for (Variable variable : values.model().variables()) logSize += StrictMath.log(open.count(variable));
        return Double.isInfinite(logSize) ? Optional.empty() : Optional.of(new Branch(decisions, logSize));
    }

    private Cube cube(Branch branch) {
        enter(branch);
        return new Cube(
                branch.decisions().stream()
                        .map(Decision::variable)
                        .distinct()
                        .map(variable -> variable.isIn(values.openValues(variable, propagator)))
                        .toList(),
                branch.literals());
    }

    private void enter(Branch branch) {
        propagator.undoAll();
        assume(branch.literals());
    }

    private void assume(int[] literals) {
        Interrupts.check();
        for (int literal : literals) propagator.assume(literal);
    }
}
