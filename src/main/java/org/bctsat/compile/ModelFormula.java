package org.bctsat.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.CnfSize;
import org.bctsat.encoding.ClauseWriter;
import org.bctsat.encoding.Naming;
import org.bctsat.encoding.VariableEncoding;
import org.bctsat.formula.CountingSink;
import org.bctsat.formula.Formula;
import org.bctsat.formula.Glossary;
import org.bctsat.formula.ValueMap;
import org.bctsat.formula.ValueMap.Meaning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.runtime.Interrupts;
import org.bctsat.search.ArcConsistency;
import org.bctsat.tree.NumberedTree;
import org.bctsat.tree.Tree;
import org.jspecify.annotations.Nullable;

/**
 * The CNF of a model: first its variables, then its constraints. A variable that no constraint mentions gets no
 * Booleans, so it costs nothing however wide its domain is.
 */
public final class ModelFormula implements Formula {
    private final Model model;
    private final Compilation compilation;
    private final VariableEncoding variableEncoding;
    private final boolean hasEmptyDomain;
    private final CnfSize size;

    public ModelFormula(Model model, Compilation compilation) {
        this.model = model;
        this.compilation = compilation;
        variableEncoding = compilation.settings().encoding().variables();
        hasEmptyDomain = model.variables().stream()
                .anyMatch(variable -> variable.domain().isEmpty());
        size = compilation.size().plus(new CnfSize(0, hasEmptyDomain ? 1 : 0, 0));
    }

    /** Throws {@link org.bctsat.error.LimitException} if it is larger than the settings allow. */
    public void requireWithinLimit() {
        SizeLimit.check(compilation);
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void emit(ClauseSink sink) {
        if (hasEmptyDomain) sink.addClause();
        ClauseWriter out = new ClauseWriter(sink);
        int[][] booleans = declareVariables(out);
        Consumer<String> progress = compilation.settings().progress();
        int total = model.constraints().size();
        compilation.writeConstraints(
                variable -> booleans[variable.index()],
                out,
                written -> progress.accept("making clauses: " + written + " of " + total + " constraints"));
    }

    public ValueMap valueMap() {
        int[][] booleans = declareVariables(new ClauseWriter(new CountingSink()));
        List<List<Meaning>> meanings = new ArrayList<>();
        for (Variable variable : model.variables())
            meanings.add(meanings(variable.domain(), booleans[variable.index()]));
        return new ValueMap(model, meanings);
    }

    /** With several constraints, each hidden name begins with its constraint's number, as in c7.h2. */
    public Glossary glossary() {
        Glossary glossary = new Glossary();
        for (Variable variable : compilation.variables()) variableEncoding.describe(Naming.of(variable), glossary);
        Map<Constraint, Integer> numbers = new HashMap<>();
        for (int i = 0; i < model.constraints().size(); i++)
            numbers.putIfAbsent(model.constraints().get(i), i + 1);
        for (Compilation.Group group : compilation.groups()) {
            for (Constraint constraint : group.constraints()) {
                group.relation()
                        .describe(
                                constraint.scope(),
                                model.constraints().size() > 1 ? "c" + numbers.get(constraint) + "." : "",
                                glossary);
            }
        }
        return glossary;
    }

    /** For a model of one constraint that is one tree. Its originals are the distinct variables of the scope. */
    public NumberedTree soleTree() {
        Tree tree = compilation.groups().get(0).relation().parts().get(0).tree();
        return NumberedTree.of(tree, tree.arcsFromRoot());
    }

    public ArcConsistency arcConsistency() {
        return compilation.arcConsistency(model.variables().size());
    }

    private List<Meaning> meanings(Domain domain, int @Nullable [] booleans) {
        if (booleans == null) return domain.isEmpty() ? List.of() : List.of(new Meaning(domain, new int[0]));
        Interrupts.check();
        int values = (int) domain.size();
        List<Meaning> meanings = new ArrayList<>(values);
        for (int index = 0; index < values; index++) {
            meanings.add(new Meaning(Domain.of(domain.valueAt(index)), variableEncoding.code(booleans, values, index)));
        }
        return meanings;
    }

    /** By the index of the variable; null for one without Booleans. */
    private int[][] declareVariables(ClauseWriter out) {
        int[][] booleans = new int[model.variables().size()][];
        for (Variable variable : compilation.variables()) {
            Interrupts.check();
            booleans[variable.index()] =
                    variableEncoding.declare((int) variable.domain().size(), out);
        }
        return booleans;
    }
}
