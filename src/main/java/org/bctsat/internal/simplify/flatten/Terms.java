package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.simplify.infer.Draft;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Call;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Operation;
import org.bctsat.model.Variable;

/** Turns expressions into sums. Equal expressions share one. Where an expression has no value, its sum has some. */
final class Terms {
    private final FlatBuilder flat;
    private final Conditions conditions;
    private final Draft draft;
    private final Arithmetic arithmetic;
    private final Selection selection;
    private final Map<Expression, Sum> known = new HashMap<>();
    private final Map<Expression, Integer> definedWhere = new HashMap<>();
    private final Map<List<View>, View> totals = new HashMap<>();
    private final Model names = new Model();

    Terms(FlatBuilder flat, Reification reification, Conditions conditions, Draft draft) {
        this.flat = flat;
        this.conditions = conditions;
        this.draft = draft;
        arithmetic = new Arithmetic(flat, reification, this, conditions);
        selection = new Selection(flat, this);
    }

    Selection selection() {
        return selection;
    }

    Sum of(Expression expression) {
        if (expression instanceof Expression.Constant constant) return Sum.of(constant.value());
        Sum sum = known.get(expression);
        if (sum == null) {
            Interrupts.check();
            sum = build(expression);
            known.put(expression, sum);
        }
        return sum;
    }

    List<Sum> of(List<Expression> expressions) {
        return expressions.stream().map(this::of).toList();
    }

    /** A literal that is true exactly where all have values. They must have been turned into sums. */
    int defined(List<Expression> expressions) {
        if (definedWhere.isEmpty()) return TRUE;
        return flat.booleans.and(expressions.stream()
                .mapToInt(expression -> definedWhere.getOrDefault(expression, TRUE))
                .toArray());
    }

    /** An expression that stands for the sum, and always has a value. It lets a decomposition be written as one. */
    Expression name(Sum sum) {
        if (sum.isConstant()) return Expression.of(sum.low());
        Variable name = names.newVariable("t" + names.variables().size(), Domain.all());
        known.put(name, sum);
        return name;
    }

    /** The sum as one view, of a new variable if need be. */
    View view(Sum sum) {
        if (sum.isView()) return sum.asView();
        return totals.computeIfAbsent(sum.terms(), unseen -> {
                    long step = sum.commonFactor();
                    View total =
                            flat.between(0, (sum.high() - sum.low()) / step).times(step);
                    // The digits of a wide one are just the outputs of the adder.
                    if (!total.isWide()) flat.booleans.note(Method.INTERMEDIATE, TRUE);
                    flat.linears.zero(TRUE, sum.minus(Sum.of(total.plus(sum.low()))));
                    return total;
                })
                .plus(sum.low());
    }

    List<View> views(List<Sum> sums) {
        return sums.stream().map(this::view).toList();
    }

    /** At least the size of its view. */
    static long sizeOf(Sum sum) {
        return sum.isView() ? sum.asView().size() : (sum.high() - sum.low()) / sum.commonFactor() + 1;
    }

    static boolean isWide(Sum sum) {
        return sizeOf(sum) > IntVar.MOST_LISTED;
    }

    /** The view of a variable, if its values are ints and can be listed. */
    Optional<View> listed(Variable variable) {
        Sum sum = of(variable);
        return !sum.isView() || isWide(sum) || sum.low() < Integer.MIN_VALUE || sum.high() > Integer.MAX_VALUE
                ? Optional.empty()
                : Optional.of(sum.asView());
    }

    /** Whether it depends on no variable, or on one that is listed. */
    boolean isUnary(Expression expression) {
        List<Variable> variables = expression.variables();
        return variables.isEmpty()
                || (variables.size() == 1 && listed(variables.get(0)).isPresent());
    }

    /** Works out a unary expression for each case of its variable. */
    View caseByCase(Expression expression) {
        List<Variable> variables = expression.variables();
        View view = variables.isEmpty()
                ? View.constant(0)
                : listed(variables.get(0)).orElseThrow();
        OptionalLong[] results = new OptionalLong[(int) view.size()];
        for (int i = 0; i < results.length; i++) {
            int value = (int) view.value(i);
            try {
                results[i] = expression.evaluate(variable -> value);
            } catch (ArithmeticException overflow) {
                if (!isRuledOut(Enclosure.of(expression, variable -> Interval.of(value)))) throw overflow;
                flat.booleans.clause(-flat.ints.is(view.variable(), i));
                results[i] = OptionalLong.empty();
            }
        }
        define(expression, flat.ints.passes(View.from(0, view.variable()), i -> results[(int) i].isPresent()));
        return View.of(view.variable(), filled(results));
    }

    /** Whether some part has a value that it has in no solution. */
    private boolean isRuledOut(Enclosure part) {
        return (part.isTotal()
                        && part.range().intersection(range(part.expression())).isEmpty())
                || part.parts().stream().anyMatch(this::isRuledOut);
    }

    /** What the model's constraints leave of an expression. They say nothing about the names of sums. */
    private Interval range(Expression expression) {
        return expression.variables().stream().allMatch(flat::isInCore) ? draft.range(expression) : Interval.ALL;
    }

    /** Whether the expression or a part of it may pass what a sum can hold. */
    boolean mayOverflow(Expression expression) {
        return mayOverflow(Enclosure.of(expression, variable -> interval(of(variable))));
    }

    private static boolean mayOverflow(Enclosure part) {
        return part.range().magnitude() > Sum.LARGEST || part.parts().stream().anyMatch(Terms::mayOverflow);
    }

    static Interval interval(Sum sum) {
        return new Interval(sum.low(), sum.high());
    }

    /** Where there is no result, one of the others takes its place. */
    static long[] filled(OptionalLong[] results) {
        long filler = Stream.of(results)
                .flatMapToLong(OptionalLong::stream)
                .findFirst()
                .orElse(0);
        return Stream.of(results).mapToLong(result -> result.orElse(filler)).toArray();
    }

    static boolean isScaling(Call call) {
        return call.operation() == Operation.PRODUCT
                && call.arguments().stream().anyMatch(Expression.Constant.class::isInstance);
    }

    private Sum build(Expression expression) {
        if (expression instanceof Variable variable) return Sum.of(flat.view(variable, draft.domain(variable)));
        if (expression.isCondition()) return flat.sum(conditions.literal(expression), 1);
        Call call = (Call) expression;
        if (call.operation() != Operation.SUM && !isScaling(call) && isUnary(call)) return Sum.of(caseByCase(call));
        List<Sum> operands = of(call.arguments());
        define(
                call,
                switch (call.operation()) {
                    case ELEMENT -> selection.hasElement(call.arguments());
                    case QUOTIENT, REMAINDER, POWER ->
                        flat.booleans.and(
                                defined(call.arguments()),
                                arithmetic.defined(call.operation(), operands.get(0), operands.get(1)));
                    default -> defined(call.arguments());
                });
        return switch (call.operation()) {
            case SUM -> flat.ints.grouped(Sum.of(operands));
            case ELEMENT -> selection.element(operands);
            case MAXIMUM -> selection.maximum(operands);
            case MINIMUM -> selection.maximum(negated(operands)).times(-1);
            case ABSOLUTE -> absolute(operands.get(0));
            case NUMBER_OF_VALUES -> selection.numberOfValues(operands);
            default -> {
                // Where the call has no value, its operands' sums may give any.
                boolean bounded = !isScaling(call) && defined(call.arguments()) == TRUE;
                yield arithmetic.apply(
                        call.operation(), operands.get(0), operands.get(1), bounded ? range(call) : Interval.ALL);
            }
        };
    }

    private void define(Expression expression, int defined) {
        if (defined != TRUE) definedWhere.put(expression, defined);
    }

    static List<Sum> negated(List<Sum> sums) {
        return sums.stream().map(sum -> sum.times(-1)).toList();
    }

    Sum absolute(Sum sum) {
        if (sum.low() >= 0 || sum.high() <= 0) return sum.times(sum.low() >= 0 ? 1 : -1);
        return isWide(sum)
                ? selection.maximum(List.of(sum, sum.times(-1), Sum.of(0)))
                : Sum.of(view(sum).map(Math::abs));
    }
}
