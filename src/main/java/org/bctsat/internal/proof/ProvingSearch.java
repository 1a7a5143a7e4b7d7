package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.solve.sat.CdclSolver;

/** The built-in solver, with its steps written to a proof. It gets only the Booleans that are in some clause. */
public final class ProvingSearch implements Proof {
    private final Proof proof;
    /** From the solver's Booleans to the proof's. */
    private final int[] outward;

    private int[] renamed = {};

    private ProvingSearch(Proof proof, int[] outward) {
        this.proof = proof;
        this.outward = outward;
    }

    /** A model, or else none, and then the proof ends in the empty clause. */
    public static Optional<Assignment> solve(Formula formula, Proof proof, Settings settings) {
        BitSet used = new BitSet();
        used.set(0);
        formula.emit(CountingSink.of((literals, count) ->
                Arrays.stream(literals, 0, count).map(Math::abs).forEach(used::set)));
        ProvingSearch search = new ProvingSearch(proof, used.stream().toArray());
        int[] inward = new int[used.length()];
        for (int variable = 0; variable < search.outward.length; variable++)
            inward[search.outward[variable]] = variable;
        try (CdclSolver solver =
                new CdclSolver(new StoredFormula(search.outward.length - 1), settings.tuning(), settings.progress())) {
            formula.emit(CountingSink.of(
                    (literals, count) -> solver.addClause(search.rename(literals, count, inward), count)));
            solver.prove(search);
            Optional<Assignment> model = solver.solve(new int[0]);
            if (model.isEmpty()) proof.add(new int[0], 0);
            return model.map(found -> {
                for (int variable : search.outward)
                    used.set(variable, variable > 0 && found.satisfies(inward[variable]));
                return new Assignment(used);
            });
        }
    }

    @Override
    public void add(int[] literals, int count) {
        proof.add(rename(literals, count, outward), count);
    }

    @Override
    public void delete(int[] literals, int count) {
        proof.delete(rename(literals, count, outward), count);
    }

    private int[] rename(int[] literals, int count, int[] names) {
        renamed = IntArrays.grow(renamed, count);
        for (int i = 0; i < count; i++) renamed[i] = Integer.signum(literals[i]) * names[Math.abs(literals[i])];
        return renamed;
    }
}
