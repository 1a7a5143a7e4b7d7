package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.Optional;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.solve.sat.CdclSolver;

/**
 * The built-in SAT solver on a formula, with its steps written to a proof. Most of the reference's Booleans are in no
 * clause any more, so the solver gets the others alone, numbered without gaps.
 */
public final class ProvingSearch {
    private final Formula formula;
    /** From the solver's Booleans to the proof's, and back. */
    private final int[] outward;

    private final int[] inward;
    private int[] renamed = {};

    private ProvingSearch(Formula formula) {
        this.formula = formula;
        BitSet used = new BitSet();
        used.set(0);
        formula.emit(new CountingSink() {
            @Override
            protected void accept(int[] literals, int count) {
                for (int i = 0; i < count; i++) used.set(Math.abs(literals[i]));
            }
        });
        outward = used.stream().toArray();
        inward = new int[used.length()];
        for (int variable = 0; variable < outward.length; variable++) inward[outward[variable]] = variable;
    }

    /** A model, or else none, and then the proof ends in the empty clause. */
    public static Optional<Assignment> solve(Formula formula, Proof proof, Settings settings) {
        ProvingSearch search = new ProvingSearch(formula);
        Optional<Assignment> model;
        try (CdclSolver solver = new CdclSolver(search.compact(), settings.tuning(), settings.progress())) {
            solver.prove(search.writingTo(proof));
            model = solver.solve(IntArrays.EMPTY_ARRAY);
        }
        if (model.isEmpty()) proof.add(IntArrays.EMPTY_ARRAY, 0);
        return model.map(search::outward);
    }

    private Formula compact() {
        return new Formula() {
            @Override
            public CnfSize size() {
                return new CnfSize(
                        outward.length - 1L,
                        formula.size().clauses(),
                        formula.size().literals());
            }

            @Override
            public void emit(ClauseSink sink) {
                for (int variable = 1; variable < outward.length; variable++) sink.newVariable();
                formula.emit(new CountingSink() {
                    @Override
                    protected void accept(int[] literals, int count) {
                        sink.addClause(rename(literals, count, inward), count);
                    }
                });
            }
        };
    }

    private Proof writingTo(Proof proof) {
        return new Proof() {
            @Override
            public void add(int[] literals, int count) {
                proof.add(rename(literals, count, outward), count);
            }

            @Override
            public void delete(int[] literals, int count) {
                proof.delete(rename(literals, count, outward), count);
            }
        };
    }

    private Assignment outward(Assignment model) {
        BitSet trueVariables = new BitSet();
        model.trueVariables().stream().forEach(variable -> trueVariables.set(outward[variable]));
        return new Assignment(trueVariables);
    }

    private int[] rename(int[] literals, int count, int[] names) {
        renamed = IntArrays.grow(renamed, count);
        for (int i = 0; i < count; i++) renamed[i] = literals[i] < 0 ? -names[-literals[i]] : names[literals[i]];
        return renamed;
    }
}
