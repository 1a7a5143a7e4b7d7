package org.bctsat.internal.encode.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.auto.SearchBudget;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.relation.consistency.TreeConsistency;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.simplify.presolve.DomainFilter;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.RelationFilter;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.support.runtime.Parallel;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Constraints whose relations have been compiled, each distinct one once. The size of their CNF is known before any is written. */
public final class Compilation {
    /** The constraints that share one compiled relation. */
    public record Group(CompiledRelation relation, List<Constraint> constraints) {
        public CnfSize size() {
            return relation.size().times(constraints.size());
        }
    }

    private final Settings settings;
    private final Problem problem;
    private final List<Variable> variables;
    private final List<Group> groups;

    private Compilation(Settings settings, Problem problem, List<Group> groups) {
        this.settings = settings;
        this.problem = problem;
        this.groups = groups;
        variables = problem.variables();
    }

    /** Each as it is written, over the declared domains. */
    public static Compilation of(List<Constraint> constraints, Settings settings) {
        Problem problem = Problem.asWritten(constraints);
        SizeLimit.checkDomains(problem, settings);
        return of(problem, settings);
    }

    /** Compiles the problem's batches, which may be any of a model's. */
    public static Compilation of(Problem problem, Settings settings) {
        settings.progress().accept("compiling");
        Map<Signature, Problem.Batch> examples = new LinkedHashMap<>();
        Map<Signature, Integer> copies = new HashMap<>();
        for (Problem.Batch batch : problem.batches()) {
            examples.putIfAbsent(source(batch, settings).signature(), batch);
            copies.merge(
                    source(batch, settings).signature(), batch.constraints().size(), Integer::sum);
        }
        Map<Signature, CompiledRelation> compiled = new HashMap<>();
        AtomicInteger done = new AtomicInteger();
        Parallel.map(List.copyOf(examples.values()), settings.threads(), batch -> {
                    SearchBudget budget = new SearchBudget(
                            requireNonNull(copies.get(source(batch, settings).signature())),
                            examples.size(),
                            settings.tuning());
                    CompiledRelation relation =
                            compile(batch.constraints().get(0), source(batch, settings), settings, budget);
                    settings.progress()
                            .accept("compiling: " + done.incrementAndGet() + " of " + examples.size() + " relations");
                    return relation;
                })
                .forEach(relation -> compiled.put(relation.signature(), relation));
        List<Group> groups = problem.batches().stream()
                .map(batch -> new Group(
                        requireNonNull(compiled.get(source(batch, settings).signature()))
                                .narrowedTo(batch.signature()),
                        batch.constraints()))
                .toList();
        return new Compilation(settings, problem, groups);
    }

    /** Clauses that were made for wider domains take one more Boolean, which a cap may not allow. */
    private static Problem.Source source(Problem.Batch batch, Settings settings) {
        boolean own = settings.auxiliaries().isCapped()
                && !batch.signature().equals(batch.source().signature());
        return own ? new Problem.Source(batch.signature(), List.of()) : batch.source();
    }

    private static CompiledRelation compile(
            Constraint example, Problem.Source source, Settings settings, SearchBudget budget) {
        try {
            return CompiledRelation.of(example, source, settings, budget);
        } catch (OutOfMemoryError e) {
            throw new LimitException(LimitException.Limit.MEMORY, "out of memory while compiling the " + example);
        }
    }

    /** Throws {@link LimitException} if even building its diagram would be too much. */
    public static void requireModestDomains(Constraint constraint, Settings settings) {
        SizeLimit.checkDomains(Problem.asWritten(List.of(constraint)), settings);
    }

    public Problem problem() {
        return problem;
    }

    public Settings settings() {
        return settings;
    }

    /** Those that some constraint mentions, in the model's order. */
    public List<Variable> variables() {
        return variables;
    }

    public ValueClasses values(Variable variable) {
        return problem.values(variable);
    }

    /** The values that have literals: one from each class. */
    public Domain encoded(Variable variable) {
        return values(variable).representatives();
    }

    /** In the order of their first constraints. */
    public List<Group> groups() {
        return groups;
    }

    /** Of the constraints' clauses and those that declare their variables. */
    public CnfSize size() {
        return groups.stream().map(Group::size).reduce(sizeOfVariables(settings.encoding()), CnfSize::plus);
    }

    /** The CNF of one constraint of a group, in a model that has nothing but copies of its variables as they are encoded. */
    public ModelFormula alone(Group group, Constraint constraint) {
        Model model = Isolation.of(constraint, this::encoded);
        List<Group> only = List.of(new Group(group.relation(), model.constraints()));
        ModelFormula formula = new ModelFormula(
                model, new Compilation(settings.withoutProgress(), Problem.asWritten(model.constraints()), only));
        formula.requireWithinLimit();
        return formula;
    }

    /** Arc consistency on the trees of all the constraints. */
    public List<DomainFilter> treeFilters() {
        List<DomainFilter> filters = new ArrayList<>();
        for (Group group : groups) {
            for (EncodedPiece part : group.relation().parts()) {
                TreeConsistency tree = new TreeConsistency(part.tree(settings.reducer()));
                for (Constraint constraint : group.constraints())
                    filters.add(RelationFilter.of(tree, constraint, part.positions(), problem));
            }
        }
        return filters;
    }

    /** What other encodings would need. */
    Map<TreeEncoding, CnfSize> sizesUnder(List<TreeEncoding> others) {
        Map<TreeEncoding, CnfSize> sizes = new LinkedHashMap<>();
        for (TreeEncoding other : others) sizes.put(other, sizeOfVariables(other));
        for (Group group : groups) {
            for (EncodedPiece part : group.relation().parts()) {
                Tree tree = part.tree(settings.reducer());
                sizes.replaceAll((other, size) -> size.plus(
                        other.template(tree).size().times(group.constraints().size())));
            }
        }
        return sizes;
    }

    private CnfSize sizeOfVariables(ConstraintEncoding encoding) {
        return variables.stream()
                .map(variable -> encoding.variables().size(encoded(variable).size()))
                .reduce(CnfSize.ZERO, CnfSize::plus);
    }

    /** Writes the constraints' clauses over someone else's literals: one for each value, exactly one of them true. */
    public void writeOver(Function<Variable, int[]> valueLiterals, ClauseSink sink) {
        SizeLimit.check(this);
        ClauseWriter out = new ClauseWriter(sink);
        Map<Variable, int[]> booleans = new HashMap<>();
        for (Variable variable : variables) {
            booleans.put(variable, settings.encoding().variables().adopt(valueLiterals.apply(variable), out));
        }
        writeConstraints(variable -> requireNonNull(booleans.get(variable)), out, constraint -> {});
    }

    void writeConstraints(Function<Variable, int[]> booleans, ClauseWriter out, IntConsumer written) {
        int count = 0;
        for (Group group : groups) {
            for (Constraint constraint : group.constraints()) {
                group.relation()
                        .write(position -> booleans.apply(constraint.scope().get(position)), out);
                written.accept(++count);
            }
        }
    }
}
