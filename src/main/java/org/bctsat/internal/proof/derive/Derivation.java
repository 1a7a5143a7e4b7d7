package org.bctsat.internal.proof.derive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tuning;

/** Shows that clauses follow from premises: by unit propagation, or else with what a SAT solver learns on the way. */
public final class Derivation {
    private final Cdcl solver;
    private final TopDownBranching branching;
    private final ProofSteps steps;
    private final long workLimit;
    private boolean failed;

    private Derivation(Premises premises, long workLimit, Tuning tuning) {
        this.workLimit = workLimit;
        solver = new Cdcl(tuning);
        branching = new TopDownBranching(solver.trail());
        steps = new ProofSteps(premises.variables());
        for (int i = 0; i < premises.variables(); i++) solver.newFrozenLiteral();
        premises.forEach(premise -> {
            int[] clause = codes(premise, 0);
            solver.addClause(clause);
            branching.add(clause);
        });
        solver.override(branching);
        solver.prove(new Proof() {
            @Override
            public void add(int[] literals, int count) {
                steps.addLemma(literals, count);
            }

            @Override
            public void delete(int[] literals, int count) {}
        });
    }

    /**
     * The steps that lead to the clauses which a part of the compiler writes over the premises' Booleans and new ones.
     * Empty if a clause does not follow, or showing it would pass the limit.
     *
     * @param onePath whether the clauses need exactly one value of each hidden variable of a tree to be true
     */
    public static Optional<ProofSteps> of(
            Premises premises, Consumer<ClauseSink> writer, boolean onePath, long workLimit, Tuning tuning) {
        Derivation derivation = new Derivation(premises, workLimit, tuning);
        WrittenClauses written = new WrittenClauses(derivation, onePath);
        writer.accept(written);
        written.conclude();
        return derivation.failed ? Optional.empty() : Optional.of(derivation.steps);
    }

    int newVariable() {
        solver.newFrozenLiteral();
        return steps.newVariable();
    }

    /** The clause is part of the definition of its first literal. */
    void define(int[] clause) {
        steps.addLemma(clause, clause.length);
        solver.addClause(codes(clause, 0));
    }

    /** Derives a clause that helps to derive others. */
    void derive(int[] clause) {
        if (follows(clause)) steps.addLemma(clause, clause.length);
    }

    /** Derives a clause that stays. */
    void conclude(int[] clause) {
        if (follows(clause)) steps.addConclusion(clause);
    }

    private boolean follows(int[] clause) {
        failed = failed || solver.work() > workLimit || !refutes(codes(clause, 1));
        if (!failed) solver.addClause(codes(clause, 0));
        return !failed;
    }

    /** If so, unit propagation then refutes the literals too. */
    private boolean refutes(int[] literals) {
        Interrupts.check();
        if (!solver.settle() || !solver.tryFixing(literals)) return true;
        solver.backtrack(0);
        solver.assume(literals, literals.length);
        branching.reset();
        SearchOutcome outcome;
        do {
            Interrupts.check();
            outcome = solver.solve(Math.min(workLimit, solver.work() + Budgets.TURN), Long.MAX_VALUE);
        } while (outcome == SearchOutcome.PAUSED && solver.work() < workLimit);
        solver.assume(IntArrays.EMPTY_ARRAY, 0);
        return outcome == SearchOutcome.REFUTED;
    }

    /** As the solver numbers them; with a flip of 1, negated. */
    private static int[] codes(int[] literals, int flip) {
        int[] codes = new int[literals.length];
        Arrays.setAll(codes, i -> (2 * Math.abs(literals[i]) + (literals[i] >>> 31)) ^ flip);
        return codes;
    }
}
