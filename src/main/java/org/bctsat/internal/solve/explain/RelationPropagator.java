package org.bctsat.internal.solve.explain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.solve.integer.ExplainingPropagator;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link Network} in step with the trail: false literals leave its domains, and its losses become false literals. */
final class RelationPropagator extends ExplainingPropagator {
    /** A step of the network's inner loops is about a quarter of the engine's unit of work. */
    private static final int STEPS_PER_UNIT = 4;

    private final PropagatedRelations relations;
    private final Network network;
    private final int[][] literals;
    private final int[][] @Nullable [] scopes;
    private final Map<Diagram, RelationExplainer> explainers = new HashMap<>();
    private final PastDomains past;

    /** By the detail of a watch, a variable and then a value. */
    private final IntArrayList watched = new IntArrayList();

    private final IntArrayList pending = new IntArrayList();

    /** See {@link Network#logLosses}. The place of a loss is the detail of its literal. */
    private final IntArrayList losses = new IntArrayList();

    /** For each decision level at which it has run: the level, the network's mark, and the number of losses before. */
    private final IntArrayList marks = new IntArrayList();

    private RelationPropagator(IntegerTheory theory, PropagatedRelations relations, int[][] literals) {
        super(theory, Priority.GLOBAL);
        this.relations = relations;
        this.literals = literals;
        network = new Network(relations.graph);
        network.logLosses(losses);
        scopes = new int[network.scopes().length][][];
        past = new PastDomains(trail);
    }

    static void post(IntegerTheory theory, PropagatedRelations relations, int[][] literals) {
        RelationPropagator propagator = new RelationPropagator(theory, relations, literals);
        BitSet used = new BitSet();
        for (int[] scope : propagator.network.scopes()) IntStream.of(scope).forEach(used::set);
        used.stream().forEach(propagator::watch);
        theory.onBacktrack(propagator::backtrack);
    }

    @Override
    protected boolean notice(int detail) {
        if (!network.domains().contains(watched.getInt(detail), watched.getInt(detail + 1))) return false;
        pending.add(detail);
        return true;
    }

    @Override
    protected boolean propagate() {
        if (trail.level() > 0 && (marks.isEmpty() || marks.peekInt(2) < trail.level())) {
            if (marks.isEmpty()) network.commit();
            marks.addAll(IntList.of(trail.level(), network.mark(), losses.size()));
        }
        Domains domains = network.domains();
        for (int i = 0; i < pending.size(); i++) {
            int variable = watched.getInt(pending.getInt(i));
            if (domains.remove(variable, watched.getInt(pending.getInt(i) + 1))) continue;
            reason.clear();
            for (int literal : literals[variable]) reason.add(literal ^ 1);
            return theory.fail();
        }
        pending.clear();
        int known = losses.size();
        long work = domains.work();
        boolean consistent = network.propagate();
        theory.cdcl().spend((domains.work() - work) / STEPS_PER_UNIT);
        for (int at = known; at < losses.size(); at += 3) {
            int literal = literals[losses.getInt(at + 1)][losses.getInt(at + 2)];
            if (!theory.implyLazily(literal ^ 1, this, at)) return false;
        }
        if (consistent) return true;
        reason.clear();
        explain(network.failed(), RelationExplainer.WHOLE, 0, trail.size(), reason);
        return theory.fail();
    }

    @Override
    protected void explain(int literal, int loss, int before, IntArrayList antecedents) {
        int constraint = losses.getInt(loss);
        int position = 0;
        while (network.scopes()[constraint][position] != losses.getInt(loss + 1)) position++;
        explain(constraint, position, losses.getInt(loss + 2), before, antecedents);
    }

    private void explain(int constraint, int position, int value, int before, IntArrayList antecedents) {
        if (scopes[constraint] == null) {
            scopes[constraint] = IntStream.of(network.scopes()[constraint])
                    .mapToObj(variable -> literals[variable])
                    .toArray(int[][]::new);
        }
        past.lookAt(scopes[constraint], before);
        RelationExplainer explainer = explainers.computeIfAbsent(
                relations.diagramOf(constraint),
                diagram -> relations.newExplainer(diagram, theory.cdcl().tuning()));
        theory.cdcl().spend(explainer.explain(past, position, value, antecedents));
    }

    private void watch(int variable) {
        for (int value = 0; value < literals[variable].length; value++) {
            theory.watch(literals[variable][value] ^ 1, this, watched.size());
            if (trail.isFalse(literals[variable][value])) pending.add(watched.size());
            watched.add(variable);
            watched.add(value);
        }
    }

    private void backtrack() {
        pending.clear();
        while (!marks.isEmpty() && marks.peekInt(2) > trail.level()) {
            losses.size(marks.popInt());
            network.undoTo(marks.popInt());
            marks.popInt();
        }
    }
}
