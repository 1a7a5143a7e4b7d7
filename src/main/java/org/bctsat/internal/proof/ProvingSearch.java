package org.bctsat.internal.proof;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.explain.PropagatedRelations;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.Budgets;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;

/**
 * The built-in solver on a proved compilation, with its steps written to the proof. A relation that keeps its reference
 * clauses is propagated instead, where unit propagation on those clauses confirms every reason.
 */
public final class ProvingSearch {
    private final Cdcl solver;
    /** From the solver's Booleans to the proof's, and back. The solver gets only those that are in its clauses. */
    private final int[] outward;

    private final int[] inward;

    private ProvingSearch(Formula formula, Settings settings) {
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
        solver = new Cdcl(settings.tuning());
        for (int variable = 1; variable < outward.length; variable++) inward[outward[variable]] = solver.newLiteral();
        formula.emit(new CountingSink() {
            private int[] clause = {};

            @Override
            protected void accept(int[] literals, int count) {
                clause = IntArrays.grow(clause, count);
                for (int i = 0; i < count; i++) clause[i] = inward[Math.abs(literals[i])] ^ (literals[i] >>> 31);
                solver.addClause(clause, 0, count);
            }
        });
    }

    /** A model, or else none, and then the proof ends in the empty clause. Only the values' Booleans are reliable. */
    public static Optional<Assignment> solve(
            ReferenceCnf reference, ProvedCompilation compiled, Proof proof, Settings settings) {
        List<Constraint> candidates = compiled.uncompiled().stream()
                .filter(ProofState::refutesByPropagation)
                .toList();
        RelationForms forms =
                new RelationForms(Problem.asWritten(candidates), PropagatorChoice.FASTEST, settings.tuning());
        List<Integer> batches = IntStream.range(0, forms.problem().batches().size())
                .filter(batch -> PropagatedRelations.canExplain(forms, batch))
                .boxed()
                .toList();
        Set<Constraint> propagated = new HashSet<>();
        for (int batch : batches)
            propagated.addAll(forms.problem().batches().get(batch).constraints());
        ProvingSearch search = new ProvingSearch(compiled.formulaWithout(propagated), settings);
        Proof renamed = search.writingTo(proof);
        search.solver.prove(renamed);
        if (!batches.isEmpty()) {
            IntegerTheory theory = new IntegerTheory(search.solver);
            new PropagatedRelations(forms, batches, settings.threads())
                    .post(theory, search.frozenValues(forms, reference));
            search.solver.use(new LoggedReasons(theory, search.solver.trail(), renamed));
        }
        Optional<Assignment> model = search.run(settings);
        if (model.isEmpty()) proof.add(IntArrays.EMPTY_ARRAY, 0);
        return model;
    }

    private int[][] frozenValues(RelationForms forms, ReferenceCnf reference) {
        int[][] literals = forms.variables().stream()
                .map(variable -> variable.domain()
                        .values()
                        .map(value -> inward[reference.literal(variable, value)])
                        .toArray())
                .toArray(int[][]::new);
        for (int[] values : literals) IntStream.of(values).forEach(solver::freeze);
        return literals;
    }

    private Optional<Assignment> run(Settings settings) {
        SearchOutcome outcome;
        do {
            Interrupts.check();
            settings.progress().accept("solving: " + solver.conflicts() + " conflicts");
            outcome = solver.solve(solver.work() + Budgets.TURN, Long.MAX_VALUE);
        } while (outcome == SearchOutcome.PAUSED);
        if (outcome == SearchOutcome.REFUTED) return Optional.empty();
        BitSet model = new BitSet();
        solver.model().stream().forEach(variable -> model.set(outward[variable]));
        return Optional.of(new Assignment(model));
    }

    private Proof writingTo(Proof proof) {
        return new Proof() {
            private int[] clause = {};

            @Override
            public void add(int[] literals, int count) {
                proof.add(rename(literals, count), count);
            }

            @Override
            public void delete(int[] literals, int count) {
                proof.delete(rename(literals, count), count);
            }

            private int[] rename(int[] literals, int count) {
                clause = IntArrays.grow(clause, count);
                for (int i = 0; i < count; i++)
                    clause[i] = Integer.signum(literals[i]) * outward[Math.abs(literals[i])];
                return clause;
            }
        };
    }
}
