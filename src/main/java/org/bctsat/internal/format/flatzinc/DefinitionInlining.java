package org.bctsat.internal.format.flatzinc;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import org.bctsat.internal.format.flatzinc.Definitions.Definition;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Decides which variables give way to their definitions. That undoes flattening: a comparison inside a clause then needs
 * one direction only, and a function of one variable needs no Booleans of its own. Solutions map one to one.
 */
final class DefinitionInlining {
    /** Well below what expressions allow, since decomposing adds levels. */
    private static final int MOST_LEVELS = 60;

    /** A definition with several uses is evaluated once for each when a solution is checked, so it must be small. */
    private static final int MOST_NODES_REPEATED = 16;

    /** Beyond 32 bits, a variable of its own costs two variables and a wide equation. */
    private static final int MOST_NODES_WIDE = 100_000;

    /** The largest domain on whose every value a definition is evaluated. That costs about as much as encoding the variable. */
    private static final int MOST_VALUES_TRIED = 4096;

    /**
     * An expression once all that is inlined in it is written out. Constants are no nodes.
     *
     * @param only the variable that it depends on, if there is exactly one
     */
    private record Shape(
            long nodes,
            int levels,
            boolean hasSeveral,
            @Nullable Variable only) {
        static final Shape CONSTANT = new Shape(0, 0, false, null);

        Shape beside(Shape other) {
            boolean several =
                    hasSeveral || other.hasSeveral || (only != null && other.only != null && !only.equals(other.only));
            return new Shape(
                    nodes + other.nodes,
                    Math.max(levels, other.levels),
                    several,
                    several ? null : only == null ? other.only : only);
        }
    }

    private final ParsedFile parsed;
    private final WideVariables wide;
    private final Interval[] bounds;
    private final int[] uses;
    private final BitSet inRelation = new BitSet();
    private final BitSet isOutput = new BitSet();
    private final BitSet staysInDomain = new BitSet();
    private final @Nullable Shape[] shapes;
    private final List<Definition> inlined = new ArrayList<>();

    DefinitionInlining(ParsedFile parsed, WideVariables wide, boolean forCounting) {
        this.parsed = parsed;
        this.wide = wide;
        bounds = new Interval[parsed.declarations().size()];
        uses = new int[bounds.length];
        shapes = new Shape[bounds.length];
        for (Statement statement : parsed.statements()) countUses(statement.condition());
        parsed.objective().ifPresent(objective -> countUses(objective.expression()));
        List<Definition> definitions = Definitions.of(parsed);
        markOutputs(definitions, forCounting);
        BitSet isDefined = new BitSet();
        for (Definition definition : definitions)
            isDefined.set(definition.variable().index());
        for (ParsedFile.Declaration declaration : parsed.declarations()) {
            Variable variable = declaration.variable();
            if (!isDefined.get(variable.index())) bounds[variable.index()] = wide.settle(variable, Interval.ALL);
        }
        definitions.forEach(this::decide);
    }

    /** Each comes after those that it uses. */
    List<Definition> inlined() {
        return inlined;
    }

    boolean isInlined(Variable variable) {
        return shapes[variable.index()] != null;
    }

    /**
     * The range of a variable. That of an inlined one follows from its declaration and its definition alone: no domain
     * enforces a bound inferred from other constraints, so relying on it could drop the very constraints that give it.
     */
    Interval bounds(Variable variable) {
        return bounds[variable.index()];
    }

    /** Whether the definition of an inlined variable always gives one of the declared values. */
    boolean staysInDomain(Variable variable) {
        return staysInDomain.get(variable.index());
    }

    /**
     * An objective that is output may still be inlined, since bounding it is far cheaper than equating it with a variable.
     * A count allows that only if the other outputs determine it.
     */
    private void markOutputs(List<Definition> definitions, boolean forCounting) {
        List<Variable> objective = new ArrayList<>();
        for (Output output : parsed.outputs()) {
            for (Expression cell : output.cells()) {
                if (!(cell instanceof Variable variable)) continue;
                if (output.indexSets().isEmpty() && parsed.isObjective(variable)) objective.add(variable);
                else isOutput.set(variable.index());
            }
        }
        if (!forCounting) return;
        BitSet determined = (BitSet) isOutput.clone();
        for (Definition definition : definitions) {
            if (definition.function().variables().stream().allMatch(used -> determined.get(used.index())))
                determined.set(definition.variable().index());
        }
        for (Variable variable : objective) {
            if (!determined.get(variable.index())) isOutput.set(variable.index());
        }
    }

    private void decide(Definition definition) {
        Interrupts.check();
        Variable variable = definition.variable();
        int index = variable.index();
        Expression function = definition.function();
        Enclosure reached = Enclosure.of(function, this::bounds);
        IntegerSet declared = parsed.declaration(variable).values();
        bounds[index] = declared.bounds().intersection(reached.range());
        if (!isOutput.get(index) && !tamesArithmetic(variable, reached)) {
            boolean stays =
                    (declared.contains(reached.range()) && reached.isTotal()) || staysForEachValue(function, declared);
            Shape shape = shape(function);
            if (pays(variable, shape, stays)) {
                staysInDomain.set(index, stays);
                shapes[index] = shape;
                inlined.add(definition);
                return;
            }
        }
        bounds[index] = wide.settle(variable, reached.range());
    }

    /** Whether the definition's range is far wider than the constraints allow. A variable of its own then keeps the numbers small. */
    private boolean tamesArithmetic(Variable variable, Enclosure function) {
        if (!WideVariables.SPELLABLE.contains(bounds(variable))) return true;
        return function.expression() instanceof Call call
                && (call.operation() == Operation.PRODUCT || call.operation() == Operation.POWER)
                && wide.inferred(variable).width() < bounds(variable).width() / 2;
    }

    /** Whether inlining should make the model smaller. */
    private boolean pays(Variable variable, Shape shape, boolean staysInDomain) {
        // One use is the definition itself.
        int others = uses[variable.index()] - 1;
        if (shape.levels > MOST_LEVELS || (inRelation.get(variable.index()) && shape.levels > 0)) return false;
        if (!bounds(variable).intersection(wide.inferred(variable)).fitsInts())
            return others <= 1 || shape.nodes <= MOST_NODES_WIDE;
        // A variable with few values keeps the sums around it small.
        if (!staysInDomain && others > (parsed.isObjective(variable) ? 1 : 0)) return false;
        return others <= 1 || (!shape.hasSeveral && shape.nodes <= MOST_NODES_REPEATED);
    }

    /** Bounds cannot see that a look-up in a constant array avoids the holes of its result's domain. */
    private boolean staysForEachValue(Expression function, IntegerSet declared) {
        List<Variable> variables = function.variables();
        if (variables.size() != 1) return false;
        Domain values = variables.get(0).domain();
        if (values.size() > MOST_VALUES_TRIED) return false;
        try {
            return values.values().allMatch(value -> {
                OptionalLong result = function.evaluate(variable -> value);
                return result.isPresent() && declared.contains(Interval.of(result.getAsLong()));
            });
        } catch (ArithmeticException overflow) {
            return false;
        }
    }

    private Shape shape(Expression expression) {
        if (expression instanceof Expression.Constant) return Shape.CONSTANT;
        if (expression instanceof Variable variable)
            return isInlined(variable) ? requireNonNull(shapes[variable.index()]) : new Shape(1, 0, false, variable);
        Shape below = Enclosure.partsOf(expression).stream().map(this::shape).reduce(Shape.CONSTANT, Shape::beside);
        return new Shape(below.nodes + 1, below.levels + 1, below.hasSeveral, below.only);
    }

    private void countUses(Expression expression) {
        if (expression instanceof Variable variable) uses[variable.index()]++;
        for (Expression part : Enclosure.partsOf(expression)) {
            if (expression instanceof Membership member
                    && member.tuple().size() > 1
                    && part instanceof Variable variable) inRelation.set(variable.index());
            countUses(part);
        }
    }
}
