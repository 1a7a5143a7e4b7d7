package org.bctsat.internal.solve.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.solve.propagation.ConstraintGraph;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.junit.jupiter.api.Test;

class PropagationTest {
    /** A constraint as the list of all the tuples that its definition accepts. */
    private record Listed(int[] scope, List<List<Integer>> tuples) {
        static Listed of(Constraint constraint) {
            return new Listed(
                    constraint.scope().stream().mapToInt(Variable::index).toArray(),
                    List.copyOf(BruteForce.accepted(
                            constraint.relation(),
                            constraint.scope().stream().map(Variable::domain).toList())));
        }

        boolean prune(List<BitSet> domains) {
            List<BitSet> supported =
                    Stream.generate(BitSet::new).limit(scope.length).toList();
            for (List<Integer> tuple : tuples) {
                int valid = 0;
                while (valid < scope.length && domains.get(scope[valid]).get(tuple.get(valid))) valid++;
                for (int i = 0; valid == scope.length && i < scope.length; i++)
                    supported.get(i).set(tuple.get(i));
            }
            boolean changed = false;
            for (int i = 0; i < scope.length; i++)
                changed |= !domains.set(scope[i], supported.get(i)).equals(supported.get(i));
            return changed;
        }
    }

    private record Level(int mark, List<BitSet> domains) {}

    @Test
    void everyPropagatorLeavesExactlyTheArcConsistentDomainsAlsoAfterBacktracking() {
        int failures = 0;
        for (long seed = 0; seed < 100; seed++) {
            Model model = new RandomNetworks(seed).mixed();
            List<Listed> constraints =
                    model.constraints().stream().map(Listed::of).toList();
            for (PropagatorChoice choice : PropagatorChoice.values()) {
                Network network = new Network(graphOf(model, choice));
                failures += wander(network, constraints, new Random(seed), choice + ", seed " + seed);
            }
        }
        assertTrue(failures > 100, "only " + failures + " dead ends were met");
    }

    @Test
    void relationsThatSingleOutAValueLeaveExactlyTheArcConsistentDomains() {
        for (long seed = 0; seed < 40; seed++) {
            Model model = new RandomNetworks(seed).singlingOut();
            Network network = new Network(graphOf(model, PropagatorChoice.FASTEST));
            wander(network, model.constraints().stream().map(Listed::of).toList(), new Random(seed), "seed " + seed);
        }
    }

    /** Numbers the variables as the model does. */
    private static ConstraintGraph graphOf(Model model, PropagatorChoice choice) {
        RelationForms forms = new RelationForms(Problem.asWritten(model.constraints()), choice, Tuning.DEFAULT);
        ConstraintGraph graph = forms.graph(
                IntStream.range(0, forms.problem().batches().size()).boxed().toList(), 1);
        return new ConstraintGraph(
                model.variables().stream()
                        .mapToInt(variable -> (int) variable.domain().size())
                        .toArray(),
                graph.constraints().stream()
                        .map(placed -> new ConstraintGraph.Placement(
                                placed.relation(),
                                IntStream.of(placed.scope())
                                        .map(number ->
                                                forms.variables().get(number).index())
                                        .toArray()))
                        .toList());
    }

    /** Narrows domains and backtracks at random. Returns the number of dead ends. */
    private static int wander(Network network, List<Listed> constraints, Random random, String message) {
        if (!propagatesExactly(network, constraints, message)) return 0;
        Deque<Level> levels = new ArrayDeque<>();
        int failures = 0;
        for (int step = 0; step < 30; step++) {
            levels.push(new Level(network.mark(), read(network.domains())));
            for (int changes = random.nextInt(1, 4); changes > 0; changes--) narrow(network.domains(), random);
            boolean consistent = propagatesExactly(network, constraints, message);
            if (!consistent) failures++;
            for (boolean must = !consistent; !levels.isEmpty() && (must || random.nextBoolean()); must = false) {
                Level level = levels.pop();
                network.undoTo(level.mark());
                assertEquals(level.domains(), read(network.domains()), message);
            }
        }
        return failures;
    }

    private static void narrow(Domains domains, Random random) {
        int variable = random.nextInt(domains.count());
        int removals = random.nextBoolean() ? 1 : 1 + random.nextInt(domains.size(variable));
        for (; removals > 0 && domains.size(variable) > 1; removals--) {
            int value = domains.next(variable, random.nextInt(domains.capacity(variable)));
            if (removals == 1 && random.nextInt(3) == 0) domains.assign(variable, value);
            else domains.remove(variable, value);
        }
    }

    private static boolean propagatesExactly(Network network, List<Listed> constraints, String message) {
        Optional<List<BitSet>> expected = closure(read(network.domains()), constraints);
        assertEquals(expected, network.propagate() ? Optional.of(read(network.domains())) : Optional.empty(), message);
        return expected.isPresent();
    }

    private static Optional<List<BitSet>> closure(List<BitSet> domains, List<Listed> constraints) {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Listed constraint : constraints) changed |= constraint.prune(domains);
        }
        return domains.stream().anyMatch(BitSet::isEmpty) ? Optional.empty() : Optional.of(domains);
    }

    private static List<BitSet> read(Domains domains) {
        List<BitSet> sets = new ArrayList<>();
        for (int i = 0; i < domains.count(); i++) {
            int variable = i;
            BitSet set = new BitSet();
            IntStream.range(0, domains.capacity(variable))
                    .filter(value -> domains.contains(variable, value))
                    .forEach(set::set);
            assertEquals(set.cardinality(), domains.size(variable));
            sets.add(set);
        }
        return sets;
    }
}
