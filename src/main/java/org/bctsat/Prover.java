package org.bctsat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.format.dimacs.CnfWriter;
import org.bctsat.internal.proof.DratWriter;
import org.bctsat.internal.proof.ProvedCompilation;
import org.bctsat.internal.proof.ProvingSearch;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.solve.sat.ExternalSolver;
import org.bctsat.internal.support.io.JsonStrings;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * Writes DRAT proofs that start from a model's {@linkplain Encoding#REFERENCE reference CNF}, for a checker such as
 * drat-trim. They cover presolve and compiling as well as the search. Each file is written whole or not at all. Later
 * changes to the model or the options do not reach it.
 */
public final class Prover {
    private final Model model;
    private final Plan plan;

    public Prover(Model model, Options options) {
        this(model.copy(), options.snapshot());
    }

    Prover(Model model, Plan plan) {
        this.model = model;
        this.plan = plan;
    }

    /**
     * Finds a solution, or else proves that there is none. With an objective it finds a best solution, and proves that
     * none is better. Nothing is written for a solution of a model without an objective.
     *
     * @param dimacs takes the reference CNF
     * @param improved is handed each better solution of a model with an objective, at once
     * @throws IllegalStateException if the options name a back end that does not {@linkplain Backend#writesProofs write proofs}
     */
    public ProofReport solve(Path dimacs, Path proof, Consumer<Solution> improved) throws IOException {
        if (!plan.prover().writesProofs())
            throw new IllegalStateException("the solver " + plan.prover() + " writes no proofs");
        return plan.timedIo(
                () -> model.objective().isEmpty() ? refute(model, dimacs, proof) : optimise(dimacs, proof, improved));
    }

    /**
     * Writes the compiled CNF without the objective, and the proof that leads to it from the reference CNF. Followed by
     * any solver's DRAT proof for the compiled CNF, in text, that refutes the reference CNF.
     *
     * @param out takes the compiled CNF. It is flushed and left open
     */
    public ProofReport encode(OutputStream out, Path dimacs, Path proof) throws IOException {
        return plan.timedIo(() -> {
            ReferenceCnf reference = plan.reference(withoutObjective(model));
            return OutputFile.writeIf(proof, report -> true, steps -> {
                DratWriter writer = new DratWriter(steps);
                ProvedCompilation compiled = compile(reference, false, writer);
                writer.flush();
                Formula formula = compiled.formula();
                new CnfWriter(formula, compiled.valueMap(), plan.encoding().toString()).writeForChecker(List.of(), out);
                write(reference, dimacs);
                return new ProofReport(Optional.empty(), reference.trusted(), compiled.uncompiled(), formula.size());
            });
        });
    }

    /** The search for the optimum writes no proof. A second search shows that nothing is better. */
    private ProofReport optimise(Path dimacs, Path proof, Consumer<Solution> improved) throws IOException {
        Optional<Solution> best;
        try (Solver solver = new Solver(plan.open(model), plan.untimed())) {
            best = solver.optimise(improved);
        }
        Model question = withoutObjective(model);
        while (true) {
            Model asked = question.copy();
            best.ifPresent(known -> asked.add(new Constraint("bound on the objective", "condition", beats(known))));
            ProofReport report = refute(asked, dimacs, proof);
            if (report.solution().isEmpty())
                return new ProofReport(best, report.trusted(), report.uncompiled(), report.size());
            if (report.solution().get().cost().isPresent()) {
                // The first search has stopped at a gap.
                best = report.solution();
                improved.accept(best.get());
            } else {
                for (Objective objective : model.objectives()) {
                    Expression hasValue = objective.expression().eq(objective.expression());
                    question.add(new Constraint("condition that the objective has a value", "condition", hasValue));
                }
            }
        }
    }

    /** Better in some objective, and the same in those before it. */
    private Expression beats(Solution solution) {
        List<Expression> ways = new ArrayList<>();
        List<Expression> ties = new ArrayList<>();
        for (int i = 0; i < model.objectives().size(); i++) {
            Expression value = model.objectives().get(i).expression();
            long reached = solution.costs().get(i);
            ways.add(ties.stream().reduce(model.objectives().get(i).beats(reached), Expression::and));
            ties.add(value.eq(reached));
        }
        return ways.stream().reduce(Expression::or).orElseThrow();
    }

    /** The question has the model's variables, and no objective. */
    private ProofReport refute(Model question, Path dimacs, Path proof) throws IOException {
        ReferenceCnf reference = plan.reference(question);
        Optional<Solution> found = OutputFile.writeIf(proof, Optional::isEmpty, steps -> {
            DratWriter writer = new DratWriter(steps);
            ProvedCompilation compiled =
                    compile(reference, plan.prover().searchesTrees() && plan.encoding() == Encoding.AUTO, writer);
            Optional<Assignment> assignment = search(compiled, writer);
            if (assignment.isPresent()) return Optional.of(decode(assignment.get(), compiled.valueMap()));
            writer.flush();
            // Nested, so that a failure in either leaves an older pair as it was.
            write(reference, dimacs);
            return Optional.empty();
        });
        return new ProofReport(found, reference.trusted(), List.of(), CnfSize.ZERO);
    }

    private ProvedCompilation compile(ReferenceCnf reference, boolean sparing, DratWriter writer) {
        return new ProvedCompilation(reference, plan.settings(), plan.presolve(), sparing, writer);
    }

    private Optional<Assignment> search(ProvedCompilation compiled, DratWriter writer) throws IOException {
        if (plan.prover().searchesTrees()) return ProvingSearch.solve(compiled.formula(), writer, plan.settings());
        try (ExternalSolver solver = plan.prover()
                .openProving(compiled.formula(), plan.seed(), plan.settings().progress())) {
            Optional<Assignment> found = solver.solve(new int[0]);
            if (found.isEmpty()) writer.append(solver.proof());
            return found;
        }
    }

    private Solution decode(Assignment assignment, ValueMap map) {
        int[] values = new int[model.variables().size()];
        for (Variable variable : model.variables())
            values[variable.index()] = map.meaningUnder(assignment, variable)
                    .orElseThrow()
                    .values()
                    .low(0);
        Solution solution = new Solution(model, values);
        Optional<Constraint> violated = map.model().firstViolated(solution::value);
        if (violated.isPresent()) throw new IllegalStateException("the solution violates the " + violated.get());
        return solution;
    }

    private void write(ReferenceCnf reference, Path dimacs) throws IOException {
        plan.settings().progress().accept("writing the reference CNF");
        List<String> comments = reference.trusted().stream()
                .map(constraint -> "trusted " + JsonStrings.quote(constraint.toString()))
                .toList();
        CnfWriter writer = new CnfWriter(reference, reference.valueMap(), Encoding.REFERENCE.toString());
        OutputFile.write(dimacs, out -> writer.writeForChecker(comments, out));
    }

    static Model withoutObjective(Model model) {
        Model plain = model.withoutConstraints();
        model.constraints().forEach(plain::add);
        return plain;
    }
}
