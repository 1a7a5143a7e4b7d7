package org.bctsat.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A value for every variable of a model. */
public final class Solution {
    private final Model model;
    private final int[] values;

    /** Takes the values in the order of {@link Model#variables()}. */
    public Solution(Model model, int[] values) {
        if (values.length != model.variables().size()) {
            throw new IllegalArgumentException(
                    values.length + " values for " + model.variables().size() + " variables");
        }
        this.model = model;
        this.values = values.clone();
    }

    public Model model() {
        return model;
    }

    public int value(Variable variable) {
        model.requireOwn(variable);
        return values[variable.index()];
    }

    /** The value of the model's first objective, if it has one. */
    public OptionalLong cost() {
        return model.objective()
                .map(objective -> objective.expression().evaluate(this::value))
                .orElse(OptionalLong.empty());
    }

    /** The value of each of the model's objectives. Empty if there is none, or if one has no value here. */
    public List<Long> costs() {
        List<Long> costs = new ArrayList<>();
        for (Objective objective : model.objectives())
            objective.expression().evaluate(this::value).ifPresent(costs::add);
        return costs.size() == model.objectives().size() ? List.copyOf(costs) : List.of();
    }

    /** The {@link #costs}, each with the decimal point of its objective. */
    public List<BigDecimal> amounts() {
        List<BigDecimal> amounts = new ArrayList<>();
        for (long cost : costs())
            amounts.add(model.objectives().get(amounts.size()).amount(cost));
        return amounts;
    }

    /** The soft constraints that it does not satisfy, in the model's order. */
    public List<SoftConstraint> violated() {
        return model.softConstraints().stream()
                .filter(soft -> !soft.constraint().isSatisfiedBy(this::value))
                .toList();
    }

    /** The symbol of a symbolic variable, or else the integer in decimal. */
    public String text(Variable variable) {
        return variable.text(value(variable));
    }

    public List<Integer> values(List<Variable> variables) {
        return variables.stream().map(this::value).toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Solution that
                && Arrays.equals(values, that.values)
                && model.variables().equals(that.model.variables());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    /** For example {@code x[0]=1 x[1]=0 colour=red}. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(" ");
        for (Variable variable : model.variables().subList(0, values.length)) text.add(variable + "=" + text(variable));
        return text.toString();
    }
}
