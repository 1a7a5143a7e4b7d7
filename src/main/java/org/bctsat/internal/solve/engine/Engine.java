package org.bctsat.internal.solve.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.flatten.IntVars;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.cdcl.SearchOutcome;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.integer.IntegerTheory;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.solve.query.SolutionBox;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.model.Assumption;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** A flat problem, loaded into a solver that learns. */
public final class Engine {
    /** How many Booleans it has for the variables and the side constraints. */
    final int loadedBooleans;

    private final Model model;
    private final FlatProblem flat;
    private final RelationForms forms;
    private final Cdcl cdcl;
    private final IntegerTheory theory;
    private final FlatIntegers integers;
    private final List<VariableLiterals> variables = new ArrayList<>();

    /** By the number that {@link RelationForms} gives a variable, the literal of each of its classes of values. */
    private final int[][] classLiterals;

    private final Map<Assumption, Integer> assumed = new HashMap<>();

    /** @param model the user's, whose variables are the first of the flat problem's. No variable may be without values */
    public Engine(Model model, FlatProblem flat, RelationForms forms, RelationPlan plan) {
        this.model = model;
        this.flat = flat;
        this.forms = forms;
        cdcl = new Cdcl(plan.tuning);
        theory = new IntegerTheory(cdcl);
        cdcl.use(theory);
        SideLoader side = new SideLoader(theory, flat);
        classLiterals = new int[forms.variables().size()][];
        for (Variable variable : forms.variables()) {
            View view = flat.views().get(variable);
            if (view != null) classLiterals[forms.numberOf(variable)] = classLiterals(variable, view, side.ints);
        }
        integers = side.finish();
        for (Variable variable : flat.core().variables()) variables.add(declare(variable, forms.numberOf(variable)));
        // A term may add literals, which must come before sealing. Later objectives get engines of their own.
        for (FlatProblem.Goal goal : flat.objectives().stream().limit(1).toList()) {
            integers.terms(goal.cost().terms());
            integers.terms(goal.expanded().terms());
        }
        flat.views()
                .keySet()
                .forEach(variable -> of(variable)
                        .restrict(
                                Literals.TRUE, flat.relations().values(variable).all()));
        integers.seal();

        loadedBooleans = cdcl.trail().variables();
        plan.post(theory, classLiterals);
    }

    public Model model() {
        return model;
    }

    public FlatProblem flat() {
        return flat;
    }

    public Cdcl cdcl() {
        return cdcl;
    }

    public IntegerTheory theory() {
        return theory;
    }

    public FlatIntegers integers() {
        return integers;
    }

    /** For a variable of the flat problem's core. */
    public VariableLiterals of(Variable variable) {
        return variables.get(variable.index());
    }

    /** A literal that implies the assumption, and can be true wherever that holds. */
    public int literalFor(Assumption assumption) {
        VariableLiterals variable = of(assumption.variable());
        int[] equal = variable.cases().knownEqual();
        View view = variable.view();
        if (equal != null && assumption.values().size() == 1 && (view == null || view.base() == null)) {
            int value = assumption.values().low(0);
            long index = variable.caseOf(value);
            return index >= 0 && variable.valuesIn(index).contains(value) ? equal[(int) index] : Literals.FALSE;
        }
        return assumed.computeIfAbsent(assumption, unseen -> {
            cdcl.backtrack(0);
            int guard = cdcl.newFrozenLiteral();
            cdcl.phases().prefer(guard ^ 1);
            variable.restrict(guard, assumption.values());
            return guard;
        });
    }

    /** Searches for at most about so much work. */
    public SearchOutcome search(long budget, long conflictLimit) {
        theory.tidy();
        return cdcl.solve(cdcl.work() + budget, conflictLimit);
    }

    /** The solution that search has just found. */
    public SolutionBox box(Map<Variable, Domain> allowed) {
        return new SolutionBox(
                model, variable -> of(variable).valuesIn(of(variable).cases().current()), allowed);
    }

    /** Gives each diagram of each relation, with the literals of its values by position. */
    void forEachDiagram(BiConsumer<Diagram, int[][]> action) {
        for (int batch = 0; batch < forms.problem().batches().size(); batch++) {
            for (RelationForms.Piece piece : forms.piecesOf(batch)) {
                Diagram diagram = piece.diagram();
                if (diagram == null || diagram.isEmpty()) continue;
                for (Constraint constraint :
                        forms.problem().batches().get(batch).constraints())
                    action.accept(
                            diagram,
                            IntStream.of(forms.scope(piece, constraint))
                                    .mapToObj(number -> classLiterals[number])
                                    .toArray(int[][]::new));
            }
        }
    }

    private int[] classLiterals(Variable variable, View view, IntVars ints) {
        ValueClasses classes = flat.relations().values(variable);
        int[] literals = new int[(int) classes.representatives().size()];
        Arrays.setAll(literals, index -> LiteralCodes.of(ints.isIn(view, classes.members(index))));
        return literals;
    }

    /** One that nothing mentions has a single case. */
    private VariableLiterals declare(Variable variable, int number) {
        ValueClasses classes = flat.relations().values(variable);
        View view = flat.views().get(variable);
        if (view != null) return new VariableLiterals(integers.of(view.variable()), view, classes);
        CaseLiterals cases = new CaseLiterals(
                theory, number < 0 ? 1 : classes.representatives().size());
        if (number >= 0) classLiterals[number] = cases.equal();
        cases.seal();
        return new VariableLiterals(cases, null, classes);
    }
}
