package org.bctsat.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import org.bctsat.propagation.Clauses;
import org.bctsat.propagation.Domains;
import org.bctsat.propagation.Network;

/**
 * Backtracking that maintains arc consistency. It tries x = a and then x ≠ a, restarts ever more rarely, and keeps what
 * each abandoned branch has refuted as nogoods (Lecoutre, Saïs, Tabary and Vidal 2007).
 */
public final class Search {
    /** How a call ended. */
    public enum Outcome {
        SOLVED,
        REFUTED,
        PAUSED
    }

    private static final int FIRST_RUN = 100;
    private static final double RUN_GROWTH = 1.3;
    private static final int REFUTATION = -1;

    private final Network network;
    private final Domains domains;
    private final Clauses clauses;
    private final WeightedDegree order;
    private final int[] savedValues;

    /** The literals of the present branch; a refutation is the negation of a decision that failed. */
    private final IntArrayList branch = new IntArrayList();
    /** For each of them, the network's mark before it, or {@link #REFUTATION}. */
    private final IntArrayList marks = new IntArrayList();

    private final IntArrayList nogood = new IntArrayList();

    private int[] assumptions = {};
    /** How many of the assumptions hold, and how much of the branch it took. */
    private int assumed;

    private int assumedDepth;
    private boolean contradictory;
    private int lastConflict = WeightedDegree.NONE;
    private long failures;
    private double runLength = FIRST_RUN;
    private long nextRestart = FIRST_RUN;

    /** A seed breaks ties between variables, and picks the values to try first. */
    public Search(Network network, OptionalLong seed) {
        this.network = network;
        domains = network.domains();
        clauses = network.clauses();
        order = new WeightedDegree(network);
        savedValues = new int[domains.count()];
        for (int variable = 0; variable < savedValues.length; variable++) clauses.literal(variable, 0);
        if (seed.isEmpty()) return;
        SplittableRandom random = new SplittableRandom(seed.getAsLong());
        order.shuffle(random);
        Arrays.setAll(savedValues, variable -> random.nextInt(domains.capacity(variable)));
    }

    public long failures() {
        return failures;
    }

    /** Abandons the present branch, so that variables and clauses can be added. */
    public void restart() {
        assumed = 0;
        assumedDepth = 0;
        if (branch.isEmpty()) return;
        network.undoTo(0);
        // Each refutation follows from the decisions above it.
        for (int i = 0; i < branch.size(); i++) {
            if (marks.getInt(i) != REFUTATION) continue;
            nogood.clear();
            for (int above = 0; above < i; above++) {
                if (marks.getInt(above) != REFUTATION) nogood.add(branch.getInt(above) ^ 1);
            }
            nogood.add(branch.getInt(i));
            contradictory |= !clauses.add(nogood);
        }
        branch.clear();
        marks.clear();
    }

    public void addClause(IntArrayList literals) {
        restart();
        if (!contradictory) contradictory = !clauses.add(literals);
    }

    /** Begins a new question. */
    public void assume(int[] literals) {
        restart();
        assumptions = literals;
    }

    /** Goes on until there is an answer, or the work done in all has reached the limit. A solution is in the domains. */
    public Outcome run(long workLimit) {
        while (!contradictory) {
            if (!network.propagate()) {
                if (!backtrack()) return Outcome.REFUTED;
            } else if (domains.work() >= workLimit) {
                return Outcome.PAUSED;
            } else if (assumed < assumptions.length) {
                if (!takeAssumptions()) return Outcome.REFUTED;
            } else if (failures >= nextRestart) {
                runLength *= RUN_GROWTH;
                nextRestart = failures + (long) runLength;
                restart();
            } else {
                int variable = lastConflict != WeightedDegree.NONE && domains.size(lastConflict) > 1
                        ? lastConflict
                        : order.choose();
                if (variable == WeightedDegree.NONE) return Outcome.SOLVED;
                decide(clauses.literal(variable, valueFor(variable)));
            }
        }
        return Outcome.REFUTED;
    }

    /** Decides the next one that is still open. False if it has been refuted. */
    private boolean takeAssumptions() {
        while (assumed < assumptions.length && clauses.isTrue(assumptions[assumed])) assumed++;
        if (assumed == assumptions.length) return true;
        if (clauses.isFalse(assumptions[assumed])) return false;
        decide(assumptions[assumed++]);
        assumedDepth = branch.size();
        return true;
    }

    private int valueFor(int variable) {
        if (variable >= savedValues.length) return domains.next(variable, 0);
        savedValues[variable] = domains.next(variable, savedValues[variable]);
        return savedValues[variable];
    }

    private void decide(int literal) {
        lastConflict = WeightedDegree.NONE;
        if (branch.isEmpty()) network.commit();
        branch.add(literal);
        marks.add(network.mark());
        clauses.makeTrue(literal);
    }

    /** Refutes the latest decision. False if there is none but the assumptions. */
    private boolean backtrack() {
        failures++;
        if (branch.isEmpty()) {
            contradictory = true;
            return false;
        }
        order.blame();
        int last = branch.size() - 1;
        while (marks.getInt(last) == REFUTATION) last--;
        int decision = branch.getInt(last);
        network.undoTo(marks.getInt(last));
        branch.size(last);
        marks.size(last);
        if (last > 0) {
            branch.add(decision ^ 1);
            marks.add(REFUTATION);
        }
        clauses.makeTrue(decision ^ 1);
        lastConflict = clauses.variable(decision);
        return last >= assumedDepth;
    }
}
