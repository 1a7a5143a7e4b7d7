package org.bctsat.internal.encode.compile;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.formula.CallerSink;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Constraints compiled to go into someone else's CNF, which has a literal for each value and makes one of them true. */
public final class Embedding {
    private final Compilation relations;
    /** Null if there is no side constraint. */
    private final @Nullable ModelFormula sides;

    private final Set<Variable> sideVariables = new LinkedHashSet<>();
    /** In the order of each domain. */
    private final Map<Variable, int[]> literals = new HashMap<>();

    /** The function gives the literal of a variable's value. It is asked only about the variables of the constraints. */
    public Embedding(Model model, ToIntBiFunction<Variable, Integer> literalOf, Settings settings) {
        this(model.constraints(), model, literalOf, settings);
    }

    /** For a table, MDD, automaton or tree. */
    public Embedding(Constraint constraint, ToIntBiFunction<Variable, Integer> literalOf, Settings settings) {
        this(List.of(constraint), new Model(), literalOf, settings);
    }

    private Embedding(
            List<Constraint> constraints,
            Model model,
            ToIntBiFunction<Variable, Integer> literalOf,
            Settings settings) {
        Model sideModel = model.withoutConstraints();
        List<Constraint> plain = new ArrayList<>();
        for (Constraint constraint : constraints) {
            if (!constraint.isSideConstraint()) plain.add(constraint);
            else sideVariables.addAll(sideModel.add(constraint).scope());
        }
        relations = Compilation.of(plain, settings);
        sides = sideModel.constraints().isEmpty() ? null : ModelFormula.of(sideModel, settings, Presolve.of(false));
        for (Variable variable : relations.variables()) ask(variable, literalOf);
        for (Variable variable : sideVariables) ask(variable, literalOf);
    }

    /** The highest Boolean among the caller's literals, or 0. */
    public int highestGiven() {
        return given().map(Math::abs).max().orElse(0);
    }

    /** New Booleans come from the sink. */
    public void write(ClauseSink target) {
        if (sides != null) sides.requireWithinLimit();
        ClauseSink sink = new CallerSink(target, given());
        relations.writeOver(variable -> requireNonNull(literals.get(variable)), sink);
        if (sides != null) writeSides(sides, sink);
    }

    /** To a sink that numbers its Booleans from 1, with this many added to each. */
    public void writeAbove(int taken, ClauseSink sink) {
        write(new ClauseSink() {
            @Override
            public int newVariable() {
                int own = sink.newVariable();
                if (own > Integer.MAX_VALUE - taken)
                    throw new LimitException(LimitException.Limit.RANGE, "the new Booleans pass " + Integer.MAX_VALUE);
                return taken + own;
            }

            @Override
            public void addClause(int[] clause, int count) {
                sink.addClause(clause, count);
            }
        });
    }

    private IntStream given() {
        return literals.values().stream().flatMapToInt(IntStream::of);
    }

    private void ask(Variable variable, ToIntBiFunction<Variable, Integer> literalOf) {
        literals.computeIfAbsent(
                variable,
                unseen -> variable.domain()
                        .values()
                        .map(value -> {
                            int literal = literalOf.applyAsInt(variable, value);
                            if (Math.abs(literal) > 0) return literal;
                            throw new IllegalArgumentException(
                                    literal + " is no literal, but was given for " + variable + "=" + value);
                        })
                        .toArray());
    }

    /** A Boolean that stands for one value becomes the caller's literal. That literal implies any other spelling. */
    private void writeSides(ModelFormula formula, ClauseSink sink) {
        ValueMap values = formula.valueMap();
        Renaming renaming = new Renaming(sink);
        for (Variable variable : sideVariables) {
            for (ValueMap.Meaning meaning : values.of(variable)) {
                if (meaning.values().size() == 1 && meaning.literals().length == 1)
                    renaming.prefer(
                            meaning.literals()[0],
                            literal(variable, meaning.values().low(0)));
            }
        }
        formula.emit(renaming);
        for (Variable variable : sideVariables) {
            variable.domain().values().forEach(value -> {
                int literal = literal(variable, value);
                for (int[] clause : values.restriction(variable, Domain.of(value))) {
                    int[] implied = IntStream.of(clause).map(renaming::image).toArray();
                    if (IntStream.of(implied).noneMatch(other -> other == literal))
                        sink.addClause(IntStream.concat(IntStream.of(-literal), IntStream.of(implied))
                                .toArray());
                }
            });
        }
    }

    private int literal(Variable variable, int value) {
        return requireNonNull(literals.get(variable))[(int) variable.domain().indexOf(value)];
    }
}
