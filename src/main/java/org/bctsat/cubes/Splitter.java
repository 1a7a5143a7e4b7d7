package org.bctsat.cubes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bctsat.formula.ValueMap;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;
import org.bctsat.runtime.Interrupts;
import org.bctsat.runtime.Parallel;
import org.bctsat.search.ArcConsistency;

/**
 * Halves the largest part again and again. It tries several variables each time, and takes the one whose two halves
 * arc consistency shrinks the most.
 */
public final class Splitter {
    private static final int CANDIDATES = 8;
    /** A split whose one half fails adds no cube. Without a bound, splitting would go on to solve the whole problem. */
    private static final int SPLITS_PER_CUBE = 4;

    /** It keeps no domains: those of many thousands of parts would not fit the heap. */
    private record Branch(List<Decision> decisions, double logSize) {}

    private final ValueMap values;
    private final ArcConsistency propagator;
    private final BitSet[] start;
    private final List<Variable> splittable;
    private final Map<Variable, Integer> degrees = new HashMap<>();
    private final int threads;

    /** @param on the variables that may be split */
    public Splitter(ValueMap values, ArcConsistency propagator, Collection<Variable> on, int threads) {
        this.values = values;
        this.propagator = propagator;
        this.threads = threads;
        start = new BitSet[values.meanings().size()];
        for (int index = 0; index < start.length; index++) {
            start[index] = new BitSet();
            start[index].set(0, values.meanings().get(index).size());
        }
        splittable = on.stream().distinct().toList();
        for (Constraint constraint : values.model().constraints()) {
            for (Variable variable : constraint.scope()) degrees.merge(variable, 1, Integer::sum);
        }
    }

    /** From one to {@code most} cubes, the largest first. Every solution is in exactly one. */
    public List<Cube> split(int most, Consumer<String> progress) {
        Comparator<Branch> largestFirst = Comparator.comparingDouble(branch -> -branch.logSize());
        Queue<Branch> open = new PriorityQueue<>(largestFirst);
        List<Branch> done = new ArrayList<>();
        if (Stream.of(start).noneMatch(BitSet::isEmpty) && propagator.enforce(start))
            open.add(new Branch(List.of(), logSize(start)));
        for (long splits = 0;
                !open.isEmpty() && open.size() + done.size() < most && splits < (long) SPLITS_PER_CUBE * most;
                splits++) {
            progress.accept("splitting: " + (open.size() + done.size()) + " of " + most + " cubes");
            Branch branch = open.remove();
            bestSplit(branch).ifPresentOrElse(open::addAll, () -> done.add(branch));
        }
        done.addAll(open);
        // Where every part has failed, a solver still has to be given something to refute.
        if (done.isEmpty()) return List.of(Cube.of(List.of(), values));
        return done.stream()
                .sorted(largestFirst)
                .map(branch -> Cube.of(branch.decisions(), values))
                .toList();
    }

    /** The halves that do not fail; empty if no variable is left to split. */
    private Optional<List<Branch>> bestSplit(Branch branch) {
        BitSet[] domains = narrowed(start, branch.decisions()).orElseThrow();
        List<Variable> candidates = splittable.stream()
                .filter(variable -> domains[variable.index()].cardinality() > 1)
                .sorted(Comparator.comparingDouble(variable ->
                        (double) domains[variable.index()].cardinality() / degrees.getOrDefault(variable, 1)))
                .limit(CANDIDATES)
                .toList();
        return Parallel.map(candidates, threads, variable -> halves(branch, domains, variable)).stream()
                .min(Comparator.<List<Branch>>comparingInt(List::size)
                        .thenComparingDouble(halves -> -gain(branch, halves)));
    }

    private List<Branch> halves(Branch branch, BitSet[] domains, Variable variable) {
        List<Branch> halves = new ArrayList<>();
        for (Decision decision : Decision.halves(variable, values.of(variable), domains[variable.index()])) {
            List<Decision> path = Stream.concat(branch.decisions().stream(), Stream.of(decision))
                    .toList();
            narrowed(domains, List.of(decision)).ifPresent(left -> halves.add(new Branch(path, logSize(left))));
        }
        return halves;
    }

    /** A product, so that two good halves beat one that is very good. */
    private static double gain(Branch branch, List<Branch> halves) {
        return halves.stream()
                .mapToDouble(half -> branch.logSize() - half.logSize())
                .reduce(1, (a, b) -> a * b);
    }

    private Optional<BitSet[]> narrowed(BitSet[] domains, List<Decision> decisions) {
        Interrupts.check();
        BitSet[] left = copy(domains);
        for (Decision decision : decisions) left[decision.variable().index()].and(decision.kept());
        return propagator.enforce(left) ? Optional.of(left) : Optional.empty();
    }

    private static BitSet[] copy(BitSet[] domains) {
        return Stream.of(domains).map(domain -> (BitSet) domain.clone()).toArray(BitSet[]::new);
    }

    private static double logSize(BitSet[] domains) {
        return Stream.of(domains)
                .mapToDouble(domain -> StrictMath.log(domain.cardinality()))
                .sum();
    }
}
