package org.bctsat.internal.encode.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.Naming;
import org.bctsat.internal.encode.encoding.VariableEncoding;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.encode.side.Decomposition;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * The CNF of a model: first its side constraints, then its other variables, then the core's constraints. A variable that no constraint mentions gets no
 * Booleans, so it costs nothing however wide its domain is.
 */
public final class ModelFormula implements Formula {
    private final Model model;
    private final Decomposition decomposition;

    private final Compilation compilation;
    private final VariableEncoding variableEncoding;
    private final boolean hasEmptyDomain;
    private final CnfSize size;

    /** For a model without side constraints or an objective. */
    public ModelFormula(Model model, Compilation compilation) {
        this(
                Pipeline.decompose(
                        FlatProblem.ofRelations(model, compilation.problem(), false), compilation.settings()),
                compilation);
    }

    /** The compilation is that of the core. */
    ModelFormula(Decomposition decomposition, Compilation compilation) {
        if (compilation.settings().auxiliaries().defined()
                && !decomposition.flat().hasOnlyRelations()) {
            throw new UnsupportedInputException(
                    "a model with side constraints or an objective",
                    "it cannot have defined auxiliaries; use a projected model counter, which needs none");
        }
        this.decomposition = decomposition;
        model = decomposition.core();
        this.compilation = compilation;
        variableEncoding = compilation.settings().encoding().variables();
        hasEmptyDomain = model.variables().stream()
                .anyMatch(variable -> compilation.encoded(variable).isEmpty());

        CnfSize adopted = decomposition.booleans().keySet().stream()
                .map(variable ->
                        variableEncoding.size(compilation.encoded(variable).size()))
                .reduce(CnfSize.ZERO, CnfSize::plus);
        size = compilation
                .size()
                .minus(adopted)
                .plus(decomposition.clauses().size())
                .plus(new CnfSize(0, hasEmptyDomain ? 1 : 0, 0));
    }

    /** Takes a model all the way. */
    public static ModelFormula of(Model model, Settings settings, Presolve presolve) {
        return Pipeline.compile(Pipeline.flatten(model, settings, presolve), settings);
    }

    public Decomposition decomposition() {
        return decomposition;
    }

    public Compilation compilation() {
        return compilation;
    }

    /** Throws {@link org.bctsat.error.LimitException} if it is larger than the settings allow. */
    public void requireWithinLimit() {
        SizeLimit.check(compilation);
        SizeLimit.check(size, compilation.settings());
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void emit(ClauseSink sink) {
        decomposition.clauses().emit(sink);
        if (hasEmptyDomain) sink.addClause();
        ClauseWriter out = new ClauseWriter(sink);
        int[][] booleans = declareVariables(out);
        Consumer<String> progress = compilation.settings().progress();
        int total = compilation.groups().stream()
                .mapToInt(group -> group.constraints().size())
                .sum();
        compilation.writeConstraints(
                variable -> booleans[variable.index()],
                out,
                written -> progress.accept("making clauses: " + written + " of " + total + " constraints"));
    }

    /** Of the core, whose first variables are the model's. */
    public ValueMap valueMap() {
        return decomposition.refine(classMap());
    }

    /** The classes of values that the core tells apart. Side constraints may split them further. */
    public ValueMap classMap() {
        CountingSink numbering = new CountingSink();
        for (long taken = decomposition.clauses().size().variables(); taken > 0; taken--) numbering.newVariable();
        int[][] booleans = declareVariables(new ClauseWriter(numbering));
        List<List<Meaning>> meanings = new ArrayList<>();
        for (Variable variable : model.variables())
            meanings.add(meanings(compilation.values(variable), booleans[variable.index()]));
        return new ValueMap(model, meanings);
    }

    /** With several constraints, each hidden name begins with its constraint's number, as in c7.h2. */
    public LiteralNames glossary() {
        LiteralNames glossary = new LiteralNames();
        decomposition.describe(glossary);
        for (Variable variable : compilation.variables()) {
            if (!decomposition.booleans().containsKey(variable)) variableEncoding.describe(naming(variable), glossary);
        }
        Map<Constraint, Integer> numbers = new HashMap<>();
        for (int i = 0; i < model.constraints().size(); i++)
            numbers.putIfAbsent(model.constraints().get(i), i + 1);
        for (Compilation.Group group : compilation.groups()) {
            for (Constraint constraint : group.constraints()) {
                // A constraint that presolve made gets a number after the model's own.
                int number = numbers.computeIfAbsent(
                        constraint,
                        made -> Math.max(numbers.size(), model.constraints().size()) + 1);
                List<Naming> scope =
                        constraint.scope().stream().map(this::naming).toList();
                group.relation().describe(scope, model.constraints().size() > 1 ? "c" + number + "." : "", glossary);
            }
        }
        return glossary;
    }

    private Naming naming(Variable variable) {
        ValueClasses values = compilation.values(variable);
        return new Naming(
                variable.name(), (int) values.representatives().size(), index -> variable.text(values.members(index)));
    }

    private List<Meaning> meanings(ValueClasses classes, int @Nullable [] booleans) {
        if (classes.representatives().isEmpty()) return List.of();
        if (booleans == null) return List.of(new Meaning(classes.all(), new int[0]));
        Interrupts.check();
        int values = (int) classes.representatives().size();
        List<Meaning> meanings = new ArrayList<>(values);
        for (int index = 0; index < values; index++) {
            meanings.add(new Meaning(classes.members(index), variableEncoding.code(booleans, values, index)));
        }
        return meanings;
    }

    /** By the index of the variable; null for one without Booleans. */
    private int[][] declareVariables(ClauseWriter out) {
        int[][] booleans = new int[model.variables().size()][];
        for (Variable variable : compilation.variables()) {
            Interrupts.check();
            int[] adopted = decomposition.booleans().get(variable);
            booleans[variable.index()] = adopted != null
                    ? adopted
                    : variableEncoding.declare(
                            (int) compilation.encoded(variable).size(), out);
        }
        return booleans;
    }
}
