package org.bctsat.internal.solve.explain;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.solve.integer.ExplainingPropagator;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.support.tuning.Tunables;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link Network} in step with the trail: false literals leave its domains, and its losses become false literals. */
final class RelationPropagator extends ExplainingPropagator {
    /** A step of the network's inner loops is about a quarter of the engine's unit of work. */
    private static final int STEPS_PER_UNIT = 4;

    /** In place of the constraint that has removed a value. */
    private static final int ENGINE = -1;

    /** A constraint gives up exact reasons once they have overdrawn the work of so many. */
    private static final int CREDIT = 20;

    /** With what its longer clauses cost later, a coarse reason takes so much work for each value of the scope. */
    private static final long COARSE_WORK_PER_VALUE = 4;

    private final PropagatedRelations relations;
    private final Network network;
    private final int[][] literals;
    private final int[][] @Nullable [] scopes;
    private final Map<Diagram, RelationExplainer> explainers = new HashMap<>();
    private final PastDomains past;
    private final long reasonWork;

    /** By constraint, how much more work its exact reasons have taken than they may. */
    private final long[] overdrafts;

    /** By variable and value, the constraint that has removed it last. */
    private final int[][] removers;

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
        reasonWork = theory.cdcl().tuning().get(Tunables.REASON_WORK);
        overdrafts = new long[scopes.length];
        removers = new int[literals.length][];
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
        removers[watched.getInt(detail)][watched.getInt(detail + 1)] = ENGINE;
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
            removers[losses.getInt(at + 1)][losses.getInt(at + 2)] = losses.getInt(at);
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
        if (overdrafts[constraint] > CREDIT * reasonWork) {
            nameChanges(constraint, position, antecedents);
            return;
        }
        RelationExplainer explainer = explainers.computeIfAbsent(
                relations.diagramOf(constraint),
                diagram -> relations.newExplainer(diagram, theory.cdcl().tuning()));
        long work = explainer.explain(past, position, value, antecedents);
        theory.cdcl().spend(work);
        int values = Stream.of(scopes[constraint]).mapToInt(own -> own.length).sum();
        overdrafts[constraint] += work - reasonWork - COARSE_WORK_PER_VALUE * values;
    }

    /** A coarse reason: all that has happened to the other variables of a constraint, but for what it has done itself. */
    private void nameChanges(int constraint, int skipped, IntArrayList antecedents) {
        int[] scope = network.scopes()[constraint];
        for (int position = 0; position < scope.length; position++) {
            if (position == skipped) continue;
            int[] removedBy = removers[scope[position]];
            int fixed = past.fixedValue(position);
            for (int value = 0; value < removedBy.length; value++) {
                if (removedBy[value] == constraint
                        || !past.wasLost(position, value)
                        || past.isRuledOut(position, value)) continue;
                if (fixed != PastDomains.OPEN && past.timeOfLoss(position, fixed) < past.timeOfLoss(position, value))
                    past.nameFixing(position, antecedents);
                else past.nameLoss(position, value, antecedents);
            }
            theory.cdcl().spend(removedBy.length);
        }
    }

    private void watch(int variable) {
        removers[variable] = new int[literals[variable].length];
        Arrays.fill(removers[variable], ENGINE);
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
