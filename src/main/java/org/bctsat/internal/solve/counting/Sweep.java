package org.bctsat.internal.solve.counting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Variable;

/**
 * Determinises the product of a component's diagrams, one level at a time. Its cost follows the widest level, so it
 * suits what is long and narrow: a lone automaton, a chain or a strip.
 */
final class Sweep {
    private final Component component;
    private final List<List<Variable>> orders;
    private final Consumer<String> progress;

    /** The component must have diagrams, none of them empty. */
    Sweep(Component component, Consumer<String> progress) {
        this.component = component;
        this.progress = progress;
        List<Variable> variables = component.model().variables();
        // Depth first suits a lone diagram, a chain or a tree of constraints; the declared order suits a grid.
        orders = Stream.of(depthFirst(variables, requireNonNull(component.diagrams())), variables)
                .map(order -> order.stream()
                        .filter(variable -> variable.domain().size() > 1)
                        .toList())
                .distinct()
                .toList();
    }

    /** Empty if, in each order, some level needs more than so many cells. It keeps only the paths to the last level. */
    Optional<BigInteger> count(long cells) {
        for (List<Variable> order : orders) {
            List<BigInteger> paths = new ArrayList<>(List.of(BigInteger.ONE));
            if (sweep(order, cells, Long.MAX_VALUE, level -> extend(paths, level)))
                return Optional.of(paths.stream().reduce(BigInteger.ZERO, BigInteger::add));
        }
        return Optional.empty();
    }

    /** The same, but all levels are kept, so their edges are limited too. */
    Optional<Dnnf> compile(long cells, long edges) {
        for (List<Variable> order : orders) {
            Deque<Frontier.Level> levels = new ArrayDeque<>();
            if (sweep(order, cells, edges, levels::push)) return Optional.of(decisions(levels));
        }
        return Optional.empty();
    }

    private boolean sweep(List<Variable> order, long cells, long mostEdges, Consumer<Frontier.Level> action) {
        Frontier frontier = new Frontier(order, component);
        long edges = 0;
        for (int turn = 1; turn <= order.size() && edges <= mostEdges; turn++) {
            progress.accept("counting: " + turn + " of " + order.size() + " variables");
            Frontier.Level level = frontier.advance(cells).orElse(null);
            if (level == null) return false;
            action.accept(level);
            edges += level.sources().size();
        }
        return edges <= mostEdges;
    }

    /** Replaces the number of paths to each node above a level by those to each node below. */
    private void extend(List<BigInteger> paths, Frontier.Level level) {
        List<BigInteger> above = List.copyOf(paths);
        paths.clear();
        ValueClasses classes = component.classes(level.variable());
        for (int edge = 0; edge < level.sources().size(); edge++) {
            BigInteger more = above.get(level.sources().getInt(edge));
            long weight = classes == null ? 1 : classes.size(level.values().getInt(edge));
            if (weight > 1) more = more.multiply(BigInteger.valueOf(weight));
            int target = level.targets().getInt(edge);
            if (target == paths.size()) paths.add(more);
            else paths.set(target, paths.get(target).add(more));
        }
    }

    /** Takes the levels from the bottom up, and makes a decision of each node. */
    private Dnnf decisions(Deque<Frontier.Level> levels) {
        ComponentCircuit circuit = new ComponentCircuit(component);
        LongArrayList branches = new LongArrayList();
        // The last level has one node, since nothing is remembered any more.
        IntArrayList below = IntArrayList.of(DnnfBuilder.TRUE);
        for (Frontier.Level level : levels) {
            Interrupts.check();
            IntArrayList own = new IntArrayList();
            for (int edge = 0; edge < level.sources().size(); ) {
                branches.clear();
                for (; edge < level.sources().size() && level.sources().getInt(edge) == own.size(); edge++)
                    branches.add(Pairs.of(
                            node(below, level.targets().getInt(edge)),
                            level.values().getInt(edge)));
                own.add(circuit.decision(level.variable(), branches));
            }
            below = own;
        }
        return circuit.builder().build(node(below, 0));
    }

    /** The nodes after the last one that has an edge are dead ends. */
    private static int node(IntArrayList level, int number) {
        return number < level.size() ? level.getInt(number) : DnnfBuilder.FALSE;
    }

    private static List<Variable> depthFirst(List<Variable> variables, List<ScopedDiagram> diagrams) {
        List<IntArrayList> readers =
                Stream.generate(IntArrayList::new).limit(variables.size()).toList();
        IntArrayList stack = new IntArrayList();
        for (int diagram = diagrams.size() - 1; diagram >= 0; diagram--) {
            stack.push(diagram);
            for (int variable : diagrams.get(diagram).variables())
                readers.get(variable).add(diagram);
        }
        Set<Variable> order = new LinkedHashSet<>();
        BitSet visited = new BitSet();
        while (!stack.isEmpty()) {
            int diagram = stack.popInt();
            if (visited.get(diagram)) continue;
            visited.set(diagram);
            for (int index : diagrams.get(diagram).variables()) {
                Variable variable = variables.get(index);
                if (order.add(variable) && variable.domain().size() > 1) stack.addAll(readers.get(index));
            }
        }
        // A column of nothing but stars is in no diagram.
        order.addAll(variables);
        return new ArrayList<>(order);
    }
}
