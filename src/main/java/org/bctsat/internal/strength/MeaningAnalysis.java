package org.bctsat.internal.strength;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.ExpressionBdd;
import org.bctsat.internal.strength.bdd.Inclusion;
import org.bctsat.internal.strength.bdd.TupleAutomaton;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.certificate.CertificateChecker;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** What is known about whether one CNF admits exactly the tuples that it should. */
public final class MeaningAnalysis {
    /** A sample tries this many neighbours of its tuple. They cost little once the tuple has been found. */
    private static final int NEIGHBOURS = 3;

    /**
     * Where the clauses and the constraints differ.
     *
     * @param tuple empty if the fault is that a variable has no value
     * @param literals those that say so
     * @param admitted whether it is the clauses that allow it
     */
    public record Difference(
            Map<Variable, Integer> tuple,
            int[] literals,
            boolean admitted,
            @Nullable Variable valueless) {}

    private final CheckedCnf cnf;
    private final Random random;
    private @Nullable ProofMethod proof;
    private @Nullable Difference difference;
    private long samples;
    private boolean abandoned;

    MeaningAnalysis(CheckedCnf cnf, Random random) {
        this.cnf = cnf;
        this.random = random;
    }

    public Optional<ProofMethod> proof() {
        return Optional.ofNullable(proof);
    }

    /** Replayed, on the clauses and on the model's own definitions. */
    public Optional<Difference> difference() {
        return Optional.ofNullable(difference);
    }

    public long samples() {
        return samples;
    }

    /** Whether the diagrams do not fit in memory, so that more time would not bring a proof. */
    public boolean isAbandoned() {
        return abandoned && cnf.claim() != null && proof == null && difference == null;
    }

    boolean isOpen() {
        return cnf.claim() != null && proof == null && difference == null && !abandoned;
    }

    void abandon() {
        abandoned = true;
    }

    /** Settles the matter, given exactly the tuples that the clauses admit. */
    void compare(LoadedCnf loaded, TupleSpace space, int admitted, ProofMethod method) {
        Bdd bdd = space.bdd();
        int meant = ExpressionBdd.solutions(cnf.values().model().constraints(), space);
        if (admitted != meant) {
            int extra = bdd.without(admitted, meant);
            replay(loaded, space.example(extra != Bdd.FALSE ? extra : bdd.without(meant, admitted)));
            return;
        }
        // A certificate has shown this already.
        if (method != ProofMethod.CERTIFICATE && requireNonNull(cnf.claim()).needsValues()) findValueless(loaded);
        if (difference == null) proof = method;
    }

    /** The way to settle the matter without a diagram, if the one constraint is an automaton or a table with choices. */
    Optional<Consumer<Bdd>> byAutomata(LoadedCnf loaded, CertificateChecker checker) {
        List<Constraint> constraints = cnf.values().model().constraints();
        if (constraints.size() != 1 || checker.deniesTuples()) return Optional.empty();
        List<Variable> scope = constraints.get(0).scope();
        if (scope.size() != cnf.columns().size() || !Set.copyOf(scope).containsAll(cnf.columns()))
            return Optional.empty();
        List<Domain> domains = scope.stream().map(Variable::domain).toList();
        return TupleAutomaton.of(constraints.get(0).relation(), domains)
                .map(meant -> budget -> compare(loaded, checker, scope, meant, budget));
    }

    private void compare(
            LoadedCnf loaded, CertificateChecker checker, List<Variable> scope, TupleAutomaton meant, Bdd budget) {
        int[] order = scope.stream().mapToInt(Variable::index).toArray();
        int[] sizes =
                scope.stream().mapToInt(column -> (int) column.domain().size()).toArray();
        Inclusion.difference(checker.automaton(order, budget), meant, sizes, budget)
                .ifPresentOrElse(
                        indices -> {
                            int[] tuple = new int[indices.length];
                            for (int place = 0; place < tuple.length; place++)
                                tuple[order[place]] = scope.get(place).domain().valueAt(indices[place]);
                            replay(loaded, tuple);
                        },
                        () -> proof = ProofMethod.CERTIFICATE);
    }

    private void replay(LoadedCnf loaded, int[] tuple) {
        judge(loaded, tuple);
        if (difference == null)
            throw new IllegalStateException("a tuple that tells clauses and constraints apart does not replay");
    }

    /** Tries tuples that propagation lets through, and their neighbours, which often lie just beyond the border. */
    void sample(LoadedCnf loaded, long count) {
        List<Variable> columns = cnf.columns();
        if (columns.isEmpty()
                || columns.stream().anyMatch(column -> column.domain().isEmpty())) return;
        for (long i = 0; i < count && difference == null; i += 1 + NEIGHBOURS) {
            int[] tuple = greedyTuple(loaded.propagate());
            judge(loaded, tuple);
            for (int neighbour = 0; neighbour < NEIGHBOURS && difference == null; neighbour++) {
                int[] other = tuple.clone();
                int column = random.nextInt(other.length);
                other[column] = randomValue(columns.get(column), 1);
                judge(loaded, other);
            }
            samples += 1 + NEIGHBOURS;
        }
    }

    /** Round the columns from a random one, leaning to low or to high values, and avoiding conflicts if it can. */
    private int[] greedyTuple(UnitPropagator propagator) {
        int[] tuple = new int[cnf.columns().size()];
        int start = random.nextInt(tuple.length);
        double skew = Math.exp(2 * random.nextGaussian());
        for (int i = 0; i < tuple.length; i++) {
            Interrupts.check();
            Variable column = cnf.columns().get((start + i) % tuple.length);
            int depth = propagator.depth();
            // Two tries for each value find the one that is left six times in seven.
            for (long tries = 0; tries <= 2 * Math.min(column.domain().size(), tuple.length + 16L); tries++) {
                tuple[column.index()] = randomValue(column, tries == 0 ? skew : 1);
                int[] literals = cnf.literalsOf(column, tuple[column.index()]).orElse(null);
                if (literals != null && IntStream.of(literals).allMatch(propagator::assume)) break;
                while (propagator.depth() > depth) propagator.undo();
            }
        }
        return tuple;
    }

    private int randomValue(Variable column, double skew) {
        long size = column.domain().size();
        return column.domain().valueAt(Math.min(size - 1, (long) (size * Math.pow(random.nextDouble(), skew))));
    }

    private void judge(LoadedCnf loaded, int[] tuple) {
        List<Optional<int[]>> codes = cnf.columns().stream()
                .map(column -> cnf.literalsOf(column, tuple[column.index()]))
                .toList();
        int[] literals = codes.stream()
                .flatMap(Optional::stream)
                .flatMapToInt(IntStream::of)
                .distinct()
                .toArray();
        boolean admitted = codes.stream().allMatch(Optional::isPresent) && loaded.hasSolution(literals);
        if (admitted
                == cnf.values()
                        .model()
                        .firstViolated(column -> tuple[column.index()])
                        .isEmpty()) return;
        Map<Variable, Integer> values = new LinkedHashMap<>();
        for (Variable variable : requireNonNull(cnf.claim()).variables()) values.put(variable, tuple[values.size()]);
        difference = new Difference(values, literals, admitted, null);
    }

    private void findValueless(LoadedCnf loaded) {
        for (Variable column : cnf.columns()) {
            List<int[]> denials = cnf.meanings(column).stream()
                    .filter(meaning -> meaning.values().without(column.domain()).isEmpty())
                    .map(Meaning::denial)
                    .toList();
            if (denials.stream().allMatch(clause -> clause.length == 1)
                    && loaded.propagate(denials.stream()
                                    .mapToInt(clause -> clause[0])
                                    .toArray())
                            .hasConflict()) continue;
            Assignment model = loaded.solveWith(denials).orElse(null);
            if (model == null) continue;
            int[] literals = IntStream.of(cnf.values().booleans(List.of(column)))
                    .map(each -> model.satisfies(each) ? each : -each)
                    .toArray();
            difference = new Difference(
                    Map.of(),
                    literals,
                    true,
                    requireNonNull(cnf.claim()).variables().get(column.index()));
            return;
        }
    }
}
