package org.bctsat.internal.solve.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.OptionalLong;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.propagation.Clauses;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * Backtracking that maintains arc consistency. It tries x = a and then x ≠ a, restarts ever more rarely, and keeps what
 * each abandoned branch has refuted as nogoods.
 */
public final class Search {
    private static final int REFUTATION = -1;

    private final Network network;
    private final Domains domains;
    private final Clauses clauses;
    private final Brancher brancher;

    private final Restarts restarts;

    /** The literals of the present branch; a refutation is the negation of a decision that failed. */
    private final IntArrayList branch = new IntArrayList();
    /** For each of them, the network's mark before it, or {@link #REFUTATION}. */
    private final IntArrayList marks = new IntArrayList();
    /** For each of them, among how many values it was chosen. */
    private final IntArrayList widths = new IntArrayList();

    private final IntArrayList nogood = new IntArrayList();

    private int[] assumptions = {};
    /** How many of the assumptions hold. */
    private int assumed;
    /** How much of the branch they take. */
    private int assumedDepth;

    private boolean contradictory;
    private long failures;

    public Search(Network network, OptionalLong seed, Tuning tuning) {
        restarts = new Restarts(tuning);
        this.network = network;
        domains = network.domains();
        clauses = network.clauses();
        brancher = new Brancher(network, seed, tuning);
    }

    public long failures() {
        return failures;
    }

    /** The variable tries this value first. */
    public void suggest(int variable, int value) {
        brancher.suggest(variable, value);
    }

    /** For listing: these variables are decided before all others. */
    public void project(BitSet variables) {
        brancher.decideFirst(variables);
    }

    /** After a solution, rules out for good all that agree with it on the projection. False if no other is left. */
    public boolean skipSolution() {
        int length = branch.size();
        while (length > assumedDepth && !brancher.comesFirst(clauses.variable(branch.getInt(length - 1)))) length--;
        shortenTo(length);
        return refuteLatest();
    }

    private void restart() {
        assumed = 0;
        assumedDepth = 0;
        if (branch.isEmpty()) return;
        network.undoTo(0);
        // Each refutation follows from the decisions above it.
        nogood.clear();
        for (int i = 0; i < branch.size(); i++) {
            if (marks.getInt(i) == REFUTATION) {
                nogood.push(branch.getInt(i));
                contradictory |= !clauses.add(nogood.elements(), nogood.size());
                nogood.popInt();
            } else {
                nogood.push(branch.getInt(i) ^ 1);
            }
        }
        shortenTo(0);
    }

    /** Begins a new question. */
    public void assume(int[] literals) {
        restart();
        assumptions = literals;
    }

    /** Goes on until there is an answer, or the work done in all has reached the limit. A solution is in the domains. */
    public SearchOutcome run(long workLimit) {
        while (!contradictory) {
            if (!network.propagate()) {
                if (!backtrack()) return SearchOutcome.REFUTED;
            } else if (domains.work() >= workLimit) {
                return SearchOutcome.PAUSED;
            } else if (assumed < assumptions.length) {
                if (!takeAssumption()) return SearchOutcome.REFUTED;
            } else if (restarts.isDue()) {
                restarts.beginRun(covered());
                restart();
            } else if (!decideValue()) {
                return SearchOutcome.SOLVED;
            }
        }
        return SearchOutcome.REFUTED;
    }

    /** False if all variables have values. */
    private boolean decideValue() {
        int variable = brancher.variable(restarts.score());
        if (variable == Brancher.NONE) return false;
        decide(clauses.literal(variable, brancher.value(variable)), domains.size(variable));
        return true;
    }

    /** Decides the next one that is still open. False if it has been refuted. */
    private boolean takeAssumption() {
        while (assumed < assumptions.length && clauses.isTrue(assumptions[assumed])) assumed++;
        if (assumed == assumptions.length) return true;
        if (clauses.isFalse(assumptions[assumed])) return false;
        decide(assumptions[assumed++], 1);
        assumedDepth = branch.size();
        return true;
    }

    private void decide(int literal, int width) {
        if (branch.isEmpty()) network.commit();
        extend(literal, network.mark(), width);
    }

    /** Refutes the latest decision. False if there is none but the assumptions. */
    private boolean backtrack() {
        failures++;
        restarts.countFailure();
        if (!branch.isEmpty()) brancher.blame(clauses.variable(branch.topInt()));
        return refuteLatest();
    }

    private boolean refuteLatest() {
        int last = branch.size() - 1;
        while (last >= 0 && marks.getInt(last) == REFUTATION) last--;
        if (last < 0) {
            contradictory = true;
            return false;
        }

        int decision = branch.getInt(last);
        int width = widths.getInt(last);
        network.undoTo(marks.getInt(last));
        shortenTo(last);
        extend(decision ^ 1, REFUTATION, width);
        return last >= assumedDepth;
    }

    private void extend(int literal, int mark, int width) {
        branch.add(literal);
        marks.add(mark);
        widths.add(width);
        clauses.makeTrue(literal);
    }

    private void shortenTo(int length) {
        branch.size(length);
        marks.size(length);
        widths.size(length);
    }

    /** The share of the space that the branch has refuted, if the alternatives of each decision took equal shares. */
    private double covered() {
        double open = 1;
        double refuted = 0;
        for (int i = assumedDepth; i < branch.size(); i++) {
            double share = open / widths.getInt(i);
            if (marks.getInt(i) == REFUTATION) refuted += share;
            open = marks.getInt(i) == REFUTATION ? open - share : share;
        }
        return refuted;
    }
}
