package org.bctsat.internal.encode.side;

import static org.bctsat.internal.simplify.flatten.Booleans.FALSE;
import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.linear.Binary;
import org.bctsat.internal.encode.linear.Cost;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.Flattener;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.simplify.flatten.Recipe;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A flat problem as clauses and relations. The clauses' Booleans come first in a model's CNF, and the relations are
 * written over the same literals, so that no clauses need join two spellings of a variable.
 */
public final class Decomposition {
    /**
     * What became of one side constraint.
     *
     * @param size of the clauses that it was the first to need, without its tables and diagrams
     */
    public record Account(Constraint constraint, CnfSize size, Recipe recipe) {}

    private final FlatProblem flat;
    private final ConstraintEncoding encoding;
    private final Tuning tuning;
    private final Map<Variable, int[]> booleans = new HashMap<>();
    private final Map<Variable, List<ValueMap.Meaning>> meanings = new LinkedHashMap<>();
    private final Map<Variable, ValueMap.Digits> digits = new LinkedHashMap<>();
    private Model core;
    private Problem relations;
    private Formula clauses = new StoredFormula(0);
    private IdentityHashMap<Constraint, CnfSize> sizes = new IdentityHashMap<>();
    private @Nullable Cost cost;

    /** @param presolver makes the problem of a model that has the automata of sums and orderings */
    public Decomposition(
            FlatProblem flat,
            ConstraintEncoding encoding,
            long maxLiterals,
            Tuning tuning,
            Function<Model, Problem> presolver) {
        this.flat = flat;
        this.encoding = encoding;
        this.tuning = tuning;
        core = flat.core();
        relations = flat.relations();
        if (flat.hasOnlyRelations()) return;
        SideEncoder encoder = new SideEncoder(flat, encoding, maxLiterals, tuning);
        encoder.encode();
        if (!flat.objectives().isEmpty()) cost = encoder.cost(flat.objectives().get(0));
        Model automata = encoder.automata.model();
        if (!automata.constraints().isEmpty()) {
            relations =
                    relations.with(presolver.apply(automata), core.variables().size());
            core = automata.withoutConstraints();
            Stream.concat(flat.core().constraints().stream(), automata.constraints().stream())
                    .forEach(core::add);
        }
        Map<Variable, View> views = new LinkedHashMap<>(flat.views());
        views.putAll(encoder.automata.views());
        for (Variable variable : relations.variables()) {
            View view = views.get(variable);
            if (view == null) continue;
            int[] literals = classLiterals(variable, view, encoder.ints);
            // The encoder has said which way it uses the guards of its own automata.
            if (view.size() > 2) encoder.gates.useBothWays(literals);
            booleans.put(variable, encoding.variables().adopt(literals, encoder.out));
        }
        views.forEach((variable, view) -> link(variable, view, encoder.integers));
        encoder.integers.seal(encoder.out);
        clauses = encoder.clauses;
        sizes = encoder.sizes;
    }

    public FlatProblem flat() {
        return flat;
    }

    public Model whole() {
        return flat.model();
    }

    /** The flat problem's, and then the automata of sums and orderings. */
    public Model core() {
        return core;
    }

    /** What is left of the core. */
    public Problem relations() {
        return relations;
    }

    public Formula clauses() {
        return clauses;
    }

    /** For each variable of the core that is spelled in the clauses, what the relations are to be written over. */
    public Map<Variable, int[]> booleans() {
        return booleans;
    }

    /** For each side constraint, in the model's order. Each is decomposed again on its own, since in the whole they share parts. */
    public List<Account> accounts() {
        IdentityHashMap<Constraint, CnfSize> unclaimed = new IdentityHashMap<>(sizes);
        List<Account> accounts = new ArrayList<>();
        for (Constraint constraint : whole().constraints()) {
            if (constraint.isSideConstraint())
                accounts.add(new Account(
                        constraint,
                        Objects.requireNonNullElse(unclaimed.remove(constraint), CnfSize.ZERO),
                        recipe(constraint)));
        }
        return accounts;
    }

    /** Puts the spellings of these clauses in the place of the core's classes of values. */
    public ValueMap refine(ValueMap classes) {
        List<List<ValueMap.Meaning>> all = new ArrayList<>(classes.meanings());
        meanings.forEach((variable, own) -> all.set(variable.index(), own));
        digits.keySet().forEach(variable -> all.set(variable.index(), List.of()));
        return new ValueMap(classes.model(), all, digits, cost);
    }

    /** Enters the Booleans. One that says nothing about a single variable is an "s" and its number. */
    public void describe(LiteralNames glossary) {
        Map<Integer, String> words = new HashMap<>(Map.of(TRUE, "true", FALSE, "false"));
        meanings.forEach((variable, all) -> all.forEach(meaning -> {
            int[] code = meaning.literals();
            if (code.length == 0) return;
            String value = variable.text(meaning.values());
            // A code of two literals gives the bounds.
            words.put(code[0], variable + (code.length == 1 ? "=" : "≥") + value);
            words.putIfAbsent(-code[0], variable + (code.length == 1 ? "≠" : "<") + value);
        }));
        glossary.add(
                (int) clauses.size().variables(),
                (index, truth) ->
                        words.getOrDefault(truth ? index + 1 : -index - 1, (truth ? "s" : "¬s") + (index + 1)));
    }

    private int[] classLiterals(Variable variable, View view, IntVars ints) {
        ValueClasses classes = relations.values(variable);
        return IntStream.range(0, (int) classes.representatives().size())
                .map(index -> ints.isIn(view, classes.members(index)))
                .toArray();
    }

    /** Keeps the view to the variable's values and, if that is one of the user's, notes how to read it. */
    private void link(Variable variable, View view, IntEncoder integers) {
        Domain possible = relations.values(variable).all();
        integers.restrict(view, possible);
        if (variable.index() >= whole().variables().size() || possible.isEmpty()) return;
        if (integers.isBinary(view)) {
            digits.put(
                    variable,
                    new ValueMap.Digits(
                            possible,
                            new Binary(
                                    view.offset(),
                                    integers.digits(view.variable()).bits())));
            return;
        }
        IntFunction<int[]> codes = integers.codes(view.variable());
        meanings.put(
                variable,
                IntStream.range(0, (int) view.size())
                        .filter(index -> possible.contains((int) view.value(index)))
                        .mapToObj(index -> new ValueMap.Meaning(Domain.of((int) view.value(index)), codes.apply(index)))
                        .toList());
    }

    private Recipe recipe(Constraint constraint) {

        Model alone = new Model();
        alone.add(constraint
                .asExpression()
                .replace(variable -> alone.variable(variable.name())
                        .orElseGet(() -> alone.newVariable(variable.name(), flattenedDomain(variable)))));
        Flattener flattener = new Flattener(new Draft(alone, tuning), Long.MAX_VALUE, Long.MAX_VALUE);
        try {
            flattener.flatten();
            SideEncoder encoder = new SideEncoder(
                    flattener.finish(Problem.asWritten(List.of()), false), encoding, Long.MAX_VALUE, tuning);
            encoder.encode();
            return flattener.recipe().plus(encoder.gates.recipe());
        } catch (LimitException boundedOnlyByOtherConstraints) {
            flattener.recipe().add(Method.INTERMEDIATE, TRUE);
            return flattener.recipe();
        }
    }

    private Domain flattenedDomain(Variable variable) {
        View view = flat.views().get(variable);
        return view == null ? variable.domain() : view.domain();
    }
}
