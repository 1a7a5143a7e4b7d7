package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Determinises the product of a component's diagrams, one level at a time. Its cost follows the widest level, so it suits
 * what is long and narrow: a lone automaton, a chain or a strip.
 */
final class Sweep {
    /** An edge of the product, from a node of one level to one of the next. */
    interface Edges {
        void add(int source, int value, int target);
    }

    /** Is told each level's edges, those of one source together. Nodes count from 0 in the order of first mention. */
    private interface Observer<R> extends Edges {
        /** False to give up. */
        boolean endLevel();

        void beginLevel(int variable);

        R result();
    }

    private final Component component;
    private final List<ScopedDiagram> diagrams;
    private final List<List<Variable>> orders;
    private final Consumer<String> progress;

    /** None of the diagrams may be empty. */
    Sweep(Component component, List<ScopedDiagram> diagrams, Consumer<String> progress) {
        this.component = component;
        this.diagrams = diagrams;
        this.progress = progress;
        orders = SweepOrders.worthTrying(component.model().variables(), diagrams);
    }

    /** Empty if, in each order, some level needs a {@link SweepBudget} of more than so many cells. */
    Optional<BigInteger> count(long cells) {
        return run(cells, PathCounter::new);
    }

    /** The same, but all levels are kept, so their edges are limited too. */
    Optional<Dnnf> compile(long cells, long edges) {
        return run(cells, () -> new Recorder(edges));
    }

    private <R> Optional<R> run(long cells, Supplier<Observer<R>> observers) {
        for (List<Variable> order : orders) {
            Observer<R> observer = observers.get();
            if (sweep(order, cells, observer)) return Optional.of(observer.result());
        }
        return Optional.empty();
    }

    private boolean sweep(List<Variable> order, long cells, Observer<?> observer) {
        LayerSchedule schedule = new LayerSchedule(order, component.originals().size(), diagrams);
        Optional<Frontier> level = Optional.of(Frontier.root());
        for (int turn = 1; turn <= order.size(); turn++) {
            progress.accept("counting: " + turn + " of " + order.size() + " variables");
            SweepStep step = schedule.next();
            int variable = step.variable().index();
            observer.beginLevel(variable);
            level = level.get()
                    .after(step, component.classes(variable) != null, new SweepBudget(cells, step.moves()), observer);
            if (level.isEmpty() || !observer.endLevel()) return false;
        }
        return true;
    }

    /** Keeps only the number of paths to each node of the last level. */
    private final class PathCounter implements Observer<BigInteger> {
        private List<BigInteger> paths = List.of(BigInteger.ONE);
        private List<BigInteger> next = List.of();
        private @Nullable ValueClasses classes;

        @Override
        public void beginLevel(int variable) {
            classes = component.classes(variable);
            next = new ArrayList<>();
        }

        @Override
        public void add(int source, int value, int target) {
            long weight = classes == null ? 1 : classes.size(value);
            BigInteger more =
                    weight == 1 ? paths.get(source) : paths.get(source).multiply(BigInteger.valueOf(weight));
            if (target == next.size()) next.add(more);
            else next.set(target, next.get(target).add(more));
        }

        @Override
        public boolean endLevel() {
            paths = next;
            return true;
        }

        @Override
        public BigInteger result() {
            return paths.stream().reduce(BigInteger.ZERO, BigInteger::add);
        }
    }

    /** Keeps all edges, and in the end makes a decision of each node, from the bottom up. */
    private final class Recorder implements Observer<Dnnf> {
        private record Level(int variable, IntArrayList sources, IntArrayList values, IntArrayList targets) {}

        private final Deque<Level> levels = new ArrayDeque<>();
        private long edgesLeft;

        Recorder(long edges) {
            edgesLeft = edges;
        }

        @Override
        public void beginLevel(int variable) {
            levels.push(new Level(variable, new IntArrayList(), new IntArrayList(), new IntArrayList()));
        }

        @Override
        public void add(int source, int value, int target) {
            Level level = levels.element();
            level.sources.add(source);
            level.values.add(value);
            level.targets.add(target);
            edgesLeft--;
        }

        @Override
        public boolean endLevel() {
            return edgesLeft >= 0;
        }

        @Override
        public Dnnf result() {
            ComponentCircuit circuit = new ComponentCircuit(component);
            LongArrayList branches = new LongArrayList();
            // The last level has one node, since nothing is remembered any more.
            IntArrayList below = IntArrayList.of(DnnfBuilder.TRUE);
            for (Level level : levels) {
                Interrupts.check();
                IntArrayList own = new IntArrayList();
                for (int edge = 0; edge < level.sources.size(); ) {
                    branches.clear();
                    for (; edge < level.sources.size() && level.sources.getInt(edge) == own.size(); edge++)
                        branches.add(Pairs.of(node(below, level.targets.getInt(edge)), level.values.getInt(edge)));
                    own.add(circuit.decision(level.variable, branches));
                }
                below = own;
            }
            return circuit.builder().build(node(below, 0));
        }

        /** The nodes after the last one that has an edge are dead ends. */
        private static int node(IntArrayList level, int number) {
            return number < level.size() ? level.getInt(number) : DnnfBuilder.FALSE;
        }
    }
}
