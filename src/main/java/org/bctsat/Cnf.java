package org.bctsat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.cnf.CnfSize;
import org.bctsat.compile.Compilation;
import org.bctsat.compile.ModelFormula;
import org.bctsat.dimacs.DimacsWriter;
import org.bctsat.formula.ValueMap;
import org.bctsat.io.OutputFile;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.sat.ModelSolver;
import org.bctsat.strength.DomainsByClauses;
import org.bctsat.strength.DomainsByConstraints;

/**
 * A compiled model. It holds each distinct relation once, not all the clauses: their number is known at once, and they are produced
 * only on their way to a file or a solver. That is also when a CNF over {@link Options#maxLiterals} is refused.
 */
public final class Cnf {
    private final Model model;
    private final Plan plan;
    private final Compilation compilation;
    private final ModelFormula formula;

    Cnf(Model model, Plan plan) {
        this.model = model;
        this.plan = plan;
        compilation = plan.presolve()
                ? Compilation.presolved(model, plan.settings())
                : Compilation.of(model.constraints(), plan.settings());
        formula = new ModelFormula(model, compilation);
    }

    /** Exact. */
    public CnfSize size() {
        return formula.size();
    }

    /** What became of each distinct relation, in the order of their first constraints. */
    public List<RelationStatistics> relations() {
        return compilation.groups().stream().map(RelationStatistics::new).toList();
    }

    /** A solver that has these clauses. Close it after use. */
    public Solver solver() {
        formula.requireWithinLimit();
        Consumer<String> progress = plan.settings().progress();
        return plan.timed(() -> {
            ValueMap values = formula.valueMap();
            return new Solver(
                    new ModelSolver(plan.backend().open(formula, plan.seed(), progress), values, progress), plan);
        });
    }

    /** Says exactly which values are left after some choices. Close it after use. */
    public Configurator configurator() {
        return new Configurator(solver(), formula.valueMap(), plan);
    }

    /** Compares unit propagation on these clauses with arc consistency on the constraints. */
    public Propagator propagator() {
        formula.requireWithinLimit();
        return plan.timed(() -> new Propagator(
                model, plan, new DomainsByClauses(formula), new DomainsByConstraints(model, compilation)));
    }

    /** Writes DIMACS with its value map, whole or not at all. A name in .gz, .xz, .lzma or .bz2 is compressed. */
    public void writeDimacs(Path file) throws IOException {
        writeDimacs(file, model.variables());
    }

    /** The same, with only these variables shown to a model counter. */
    public void writeDimacs(Path file, Collection<Variable> projection) throws IOException {
        formula.requireWithinLimit();
        plan.timedWrite(() -> OutputFile.write(file, out -> write(out, projection)));
    }

    /** Writes DIMACS with its value map. The stream is flushed and left open. */
    public void writeDimacs(OutputStream out) throws IOException {
        writeDimacs(out, model.variables());
    }

    /** The same, with only these variables shown to a model counter. */
    public void writeDimacs(OutputStream out, Collection<Variable> projection) throws IOException {
        formula.requireWithinLimit();
        plan.timedWrite(() -> write(out, projection));
    }

    private void write(OutputStream out, Collection<Variable> projection) throws IOException {
        projection.forEach(model::requireOwn);
        DimacsWriter.write(
                formula,
                formula.valueMap(),
                Set.copyOf(projection),
                plan.settings().encoding().toString(),
                out);
    }
}
