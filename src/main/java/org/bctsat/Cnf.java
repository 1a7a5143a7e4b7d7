package org.bctsat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.format.dimacs.CnfWriter;
import org.bctsat.internal.proof.reference.ReferenceCnf;
import org.bctsat.internal.simplify.unbounded.OpenDomains;
import org.bctsat.internal.solve.cubes.Cube;
import org.bctsat.internal.solve.cubes.Splitter;
import org.bctsat.internal.strength.DomainsByClauses;
import org.bctsat.internal.strength.DomainsByConstraints;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;

/**
 * A compiled model. It holds each distinct relation once, not all the clauses: their number is known at once, and they are produced
 * only on their way to a file or a solver. That is also when a CNF over {@link Options#maxLiterals} is refused.
 */
public final class Cnf {
    private final Model model;

    private final Plan plan;
    private final Formula formula;
    /** Of the model's own variables: solutions are read, told apart and checked on those alone. */
    private final Supplier<ValueMap> values;
    /** Empty for the reference encoding. */
    private final Optional<ModelFormula> compiled;

    Cnf(Model model, Plan plan) {
        this.model = model;
        this.plan = plan;
        if (plan.encoding() == Encoding.REFERENCE) {
            ReferenceCnf reference = plan.reference(Prover.withoutObjective(model));
            formula = reference;
            values = reference::valueMap;
            compiled = Optional.empty();
        } else {
            ModelFormula clauses = ModelFormula.of(model, plan.settings(), plan.passes());
            formula = clauses;
            values = () -> clauses.valueMap().narrowedTo(model);
            compiled = Optional.of(clauses);
        }
    }

    /** Exact. */
    public CnfSize size() {
        return formula.size();
    }

    /** What became of each distinct relation, in the order of their first constraints. */
    public List<RelationStatistics> relations() {
        return compiled.stream()
                .flatMap(clauses -> clauses.compilation().groups().stream())
                .map(RelationStatistics::of)
                .toList();
    }

    /** What became of each side constraint, in the model's order. */
    public List<SideStatistics> sideConstraints() {
        Set<Strength> ofDiagrams = plan.settings().encoding().strength();
        return plan.timed(() -> compiled.stream()
                .flatMap(clauses -> clauses.decomposition().accounts().stream())
                .map(account -> new SideStatistics(
                        account.constraint(),
                        account.recipe().toString(),
                        account.size(),
                        account.recipe().strength(account.constraint().asExpression(), ofDiagrams)))
                .toList());
    }

    /**
     * A solver for the model. Only a SAT solver, which the options choose by naming one or an encoding, gets these clauses.
     * For the default solver, {@link Bctsat#solver} saves compiling them. Close it after use.
     */
    public Solver solver() {
        return plan.timed(() -> new Solver(
                compiled.map(clauses -> Solvers.open(model, clauses, plan)).orElseGet(() -> plan.open(model)), plan));
    }

    /** As {@link Prover#solve}, with the model and the options of this CNF. */
    public Optional<Solution> solveWithProof(Path dimacs, Path proof) throws IOException {
        return new Prover(model, plan).solve(dimacs, proof, better -> {}).solution();
    }

    /** Splits the problem into at most so many parts, by looking ahead with unit propagation. It holds the whole CNF meanwhile. */
    public Cubes cubes(int most) {
        return cubes(most, model.projection());
    }

    /** The same, on these variables only. They are the ones shown to a model counter, so the parts' counts add up. */
    public Cubes cubes(int most, Collection<Variable> projection) {
        if (most < 1) throw new IllegalArgumentException("there must be at least 1 cube, not " + most);
        projection.forEach(model::requireOwn);
        requireClauses();
        return plan.timed(() -> {
            ValueMap map = values.get();
            List<Cube> cubes = new Splitter(formula, map, projection)
                    .split(most, plan.settings().progress());
            return new Cubes(cubes, writer(map), Set.copyOf(projection), plan);
        });
    }

    /** For questions about all solutions, as {@link Bctsat#configurator} gives it. Close it after use. */
    public Configurator configurator() {
        return new Configurator(model, plan);
    }

    /** Compares unit propagation on these clauses with arc consistency on the constraints. */
    public Propagator propagator() {
        requireClauses();
        ModelFormula clauses = compiled.orElseThrow(Encoding::notForReference);
        return plan.timed(() -> new Propagator(
                model, plan, new DomainsByClauses(clauses), new DomainsByConstraints(model, clauses)::under));
    }

    /** Writes DIMACS with its value map, whole or not at all. A name in .gz, .xz, .lzma or .bz2 is compressed. */
    public void writeDimacs(Path file) throws IOException {
        writeDimacs(file, model.projection());
    }

    /** The same, with only these variables shown to a model counter. */
    public void writeDimacs(Path file, Collection<Variable> projection) throws IOException {
        OutputFile.write(file, out -> writeDimacs(out, projection));
    }

    /** Writes DIMACS with its value map. The stream is flushed and left open. */
    public void writeDimacs(OutputStream out) throws IOException {
        writeDimacs(out, model.projection());
    }

    /** The same, with only these variables shown to a model counter. */
    public void writeDimacs(OutputStream out, Collection<Variable> projection) throws IOException {
        requireClauses();
        projection.forEach(model::requireOwn);
        plan.timedWrite(() -> writer(values.get()).writeDimacs(Set.copyOf(projection), out));
    }

    /** Like {@link #writeDimacs(Path)}, but as WCNF for a MaxSAT solver, with the objective as soft clauses. */
    public void writeWcnf(Path file) throws IOException {
        OutputFile.write(file, this::writeWcnf);
    }

    /** The same. The stream is flushed and left open. */
    public void writeWcnf(OutputStream out) throws IOException {
        plan.refusingReference();
        if (model.objectives().size() > 1)
            throw new UnsupportedInputException(
                    "the second objective", "WCNF has only one; solve takes them in order of priority");
        requireClauses();
        plan.timedWrite(() -> writer(values.get()).writeWcnf(out));
    }

    private void requireClauses() {
        OpenDomains.requireNone(model);
        compiled.ifPresent(ModelFormula::requireWithinLimit);
    }

    private CnfWriter writer(ValueMap map) {
        return new CnfWriter(formula, map, plan.encoding().toString());
    }
}
