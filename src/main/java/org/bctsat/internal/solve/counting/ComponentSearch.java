package org.bctsat.internal.solve.counting;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.internal.solve.propagation.ConstraintGraph;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.propagation.PropagatorFactory;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Exhaustive search that keeps its trace as a decision-DNNF, as d4 does (Lagniez and Marquis, 2017). After each decision
 * it propagates, splits what is left into independent pieces, and looks each up in a cache. Counted variables are decided
 * first, and a piece that has none needs only one solution.
 */
final class ComponentSearch {
    private static final int NO_VARIABLE = -1;
    /** Adding up the memory visits every relation, so it is done only after this much work, about a millisecond. */
    private static final int WORK_BETWEEN_CHECKS = 1 << 18;

    /** A subproblem that is being compiled. There are too many at once to recurse. */
    private static final class Decision {
        final Subproblem problem;
        final int key;
        final int variable;
        final int mark;
        final IntArrayList untried = new IntArrayList();
        /** Pairs of a node and the value that led to it. */
        final LongArrayList branches = new LongArrayList();

        // Of the branch at hand.
        int value;
        final IntArrayList conjuncts = new IntArrayList();
        Iterator<Subproblem> pieces = Collections.emptyIterator();

        Decision(Subproblem problem, int key, int variable, int mark) {
            this.problem = problem;
            this.key = key;
            this.variable = variable;
            this.mark = mark;
        }

        void conjoin(int node) {
            conjuncts.add(node);
            if (node == DnnfBuilder.FALSE) pieces = Collections.emptyIterator();
        }
    }

    private final Network network;
    private final Domains domains;
    private final ComponentAnalysis analysis;
    private final ComponentCircuit circuit;
    private final boolean[] counted;
    private final int[] ranks;
    private final double[] scores;
    private final Sequences keys = new Sequences();
    private final IntArrayList nodeOfKey = new IntArrayList();
    /** The decision at the bottom has no variable, and its one branch is the whole component. */
    private final Deque<Decision> stack = new ArrayDeque<>();

    private final IntArrayList values = new IntArrayList();
    private long keyCells;

    /** The component must have diagrams. */
    ComponentSearch(Component component, Function<Diagram, PropagatorFactory> factories, Tuning tuning) {
        List<ScopedDiagram> diagrams = requireNonNull(component.diagrams());
        int[] sizes = component.model().variables().stream()
                .mapToInt(variable -> (int) variable.domain().size())
                .toArray();
        network = new Network(new ConstraintGraph(
                sizes,
                diagrams.stream()
                        .map(use -> new ConstraintGraph.Placement(factories.apply(use.diagram()), use.variables()))
                        .toList()));
        domains = network.domains();
        analysis = new ComponentAnalysis(domains, diagrams);
        circuit = new ComponentCircuit(component);
        counted = new boolean[sizes.length];
        for (int variable = 0; variable < sizes.length; variable++)
            counted[variable] = component.classes(variable) != null;
        scores = new double[sizes.length];
        Decision root = new Decision(analysis.whole(), -1, NO_VARIABLE, 0);
        stack.push(root);
        ranks = EliminationOrder.ranks(
                counted, propagateAndSplit(root), tuning.get(Tunables.COUNT_VARIABLES_PER_WIDTH));
    }

    /** The ints that it holds. */
    long cells() {
        return keyCells + analysis.cells() + 2 * circuit.builder().edges();
    }

    /** Among those compiled so far. Values that lead to the same subproblem count as one. */
    double mostSolutionsOfASubproblem() {
        return circuit.builder().mostPaths();
    }

    int subproblems() {
        return keys.count();
    }

    /** Goes on until it has done so much work in all, or holds so many cells. Empty unless it has finished. */
    Optional<Dnnf> advance(long work, long cells) {
        for (long nextCheck = 0; domains.work() < work; ) {
            if (domains.work() >= nextCheck) {
                Interrupts.check();
                if (cells() > cells) break;
                nextCheck = domains.work() + WORK_BETWEEN_CHECKS;
            }
            Decision top = stack.element();
            if (top.pieces.hasNext()) enter(top.pieces.next(), top);
            else if (top.variable != NO_VARIABLE) endBranch(top);
            else return Optional.of(circuit.builder().build(circuit.builder().and(top.conjuncts)));
        }
        return Optional.empty();
    }

    private void enter(Subproblem piece, Decision parent) {
        int key = keys.intern(analysis.key(piece));
        if (key < nodeOfKey.size()) {
            parent.conjoin(nodeOfKey.getInt(key));
            return;
        }
        keyCells += Residuals.CELLS_PER_SEQUENCE + keys.length(key);
        // Only smaller subproblems are looked up before this one has its node.
        nodeOfKey.add(DnnfBuilder.FALSE);
        Decision decision = new Decision(piece, key, choose(piece), network.mark());
        listValues(decision.variable, decision.untried);
        stack.push(decision);
        beginBranch(decision);
    }

    /** Of the highest rank, the variable that is in the most short constraints for each value that it has. */
    private int choose(Subproblem piece) {
        IntArrayList variables = piece.variables();
        for (int i = 0; i < variables.size(); i++) scores[variables.getInt(i)] = 0;
        for (Subproblem.Residual rest : piece.constraints()) {
            double weight = 1.0 / rest.scope().length / rest.scope().length;
            for (int variable : rest.scope()) scores[variable] += weight;
        }
        int best = variables.getInt(0);
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.getInt(i);
            scores[variable] /= domains.size(variable);
            if (ranks[variable] == ranks[best] ? scores[variable] > scores[best] : ranks[variable] > ranks[best])
                best = variable;
        }
        return best;
    }

    private void beginBranch(Decision decision) {
        decision.value = decision.untried.popInt();
        decision.conjuncts.clear();
        domains.assign(decision.variable, decision.value);
        propagateAndSplit(decision);
    }

    private List<Subproblem> propagateAndSplit(Decision decision) {
        if (!network.propagate()) {
            decision.conjoin(DnnfBuilder.FALSE);
            return List.of();
        }
        List<Subproblem> pieces = analysis.split(decision.problem, variable -> {
            if (variable == decision.variable) return;
            listValues(variable, values);
            decision.conjoin(circuit.leaf(variable, values));
        });
        decision.pieces = pieces.iterator();
        return pieces;
    }

    private void endBranch(Decision decision) {
        network.undoTo(decision.mark);
        int rest = circuit.builder().and(decision.conjuncts);
        if (rest != DnnfBuilder.FALSE) {
            decision.branches.add(Pairs.of(rest, decision.value));
            if (!counted[decision.variable]) decision.untried.clear();
        }
        if (!decision.untried.isEmpty()) {
            beginBranch(decision);
            return;
        }
        int node = circuit.decision(decision.variable, decision.branches);
        nodeOfKey.set(decision.key, node);
        stack.pop();
        stack.element().conjoin(node);
    }

    private void listValues(int variable, IntArrayList list) {
        list.clear();
        for (int left = domains.size(variable), value = -1; left > 0; left--) {
            value = domains.next(variable, value + 1);
            list.add(value);
        }
        domains.spend(8L + list.size());
    }
}
