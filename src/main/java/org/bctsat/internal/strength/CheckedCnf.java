package org.bctsat.internal.strength;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.Isolation;
import org.bctsat.internal.encode.compile.ModelFormula;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.internal.encode.formula.ValueMap.Meaning;
import org.bctsat.internal.simplify.passes.Presolve;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * CNF to be checked.
 *
 * @param values what its Booleans say about the variables of the map's model
 * @param claim what it should mean, if that is known
 */
public record CheckedCnf(
        Formula formula,
        int[] inputs,
        Supplier<IntFunction<String>> vocabulary,
        ValueMap values,
        @Nullable Claim claim) {
    /** Each value of a variable in binary gets a code of its own, which is too slow beyond 16 digits. */
    private static final long MOST_LISTED = 1 << 16;

    /**
     * The clauses admit exactly the tuples that satisfy the constraints of the value map's model.
     *
     * @param variables what the user calls that model's variables
     * @param needsValues whether the clauses must also see to it that each variable has a value
     */
    public record Claim(List<Variable> variables, boolean needsValues) {}

    /** The clauses of a group's first constraint and of its variables, whose value Booleans are the inputs. */
    public static CheckedCnf of(Compilation compilation, Compilation.Group group) {
        Constraint first = group.constraints().get(0);
        return of(first, compilation.alone(group, first));
    }

    /** The clauses of a side constraint and of its variables. */
    public static CheckedCnf of(Constraint side, Settings settings) {
        ModelFormula alone =
                ModelFormula.of(Isolation.of(side, Variable::domain), settings.withoutProgress(), Presolve.of(false));
        alone.requireWithinLimit();
        return of(side, alone);
    }

    /** Someone else's clauses, with a variable over 0 and 1 for each input, named by its number. */
    public static CheckedCnf of(Formula formula, int[] inputs, IntFunction<String> vocabulary) {
        BitSet used = usedBy(formula);
        int[] relevant = IntStream.of(inputs).filter(used::get).distinct().toArray();
        return new CheckedCnf(formula, relevant, () -> vocabulary, InputMaps.numbered(relevant), null);
    }

    /** The constraint is copied afresh, so that its declared domains count and not those that the compiler kept. */
    private static CheckedCnf of(Constraint constraint, ModelFormula alone) {
        ValueMap values = InputMaps.byName(Isolation.of(constraint, Variable::domain), alone.valueMap());
        List<Variable> variables = constraint.scope().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Variable::index))
                .toList();
        return new CheckedCnf(
                alone, values.booleans(), () -> alone.glossary()::describe, values, new Claim(variables, true));
    }

    /** The Booleans that some clause has. */
    public static BitSet usedBy(Formula formula) {
        BitSet used = new BitSet();
        formula.emit(CountingSink.of((literals, count) -> {
            for (int i = 0; i < count; i++) used.set(Math.abs(literals[i]));
        }));
        return used;
    }

    int variables() {
        return (int) formula.size().variables();
    }

    List<Variable> columns() {
        return values.model().variables();
    }

    List<Domain> domains() {
        return columns().stream().map(Variable::domain).toList();
    }

    /** Whether the inputs are the Booleans that name values, and no others. */
    public boolean inputsNameValues() {
        return Arrays.equals(
                values.booleans(), IntStream.of(inputs).sorted().distinct().toArray());
    }

    /** Throws {@link Bdd.TooLarge} for a variable in binary that has too many values to list. */
    List<Meaning> meanings(Variable column) {
        ValueMap.Digits digits = values.digits().get(column);
        if (digits == null) return values.of(column);
        if (digits.values().size() > MOST_LISTED) throw new Bdd.TooLarge();
        return digits.values()
                .values()
                .mapToObj(value -> new Meaning(Domain.of(value), digits.number().code(value)))
                .toList();
    }

    /** Empty if the clauses have no way to say it. */
    Optional<int[]> literalsOf(Variable column, int value) {
        ValueMap.Digits digits = values.digits().get(column);
        if (digits != null)
            return digits.values().contains(value) ? Optional.of(digits.number().code(value)) : Optional.empty();
        return values.of(column).stream()
                .filter(meaning -> meaning.values().contains(value))
                .findFirst()
                .map(Meaning::literals);
    }

    /** By column and index of a value, if the inputs name each value of the domains by one literal of its own. */
    Optional<List<int[]>> valueLiterals() {
        List<int[]> literals = new ArrayList<>();
        for (Variable column : columns()) {
            List<Meaning> meanings = values.of(column);
            if (meanings.size() != column.domain().size()) return Optional.empty();
            int[] own = new int[meanings.size()];
            for (Meaning meaning : meanings) {
                long index = meaning.values().size() == 1
                        ? column.domain().indexOf(meaning.values().low(0))
                        : -1;
                if (index < 0 || meaning.literals().length != 1 || own[(int) index] != 0) return Optional.empty();
                own[(int) index] = meaning.literals()[0];
            }
            literals.add(own);
        }
        return inputsNameValues() ? Optional.of(literals) : Optional.empty();
    }
}
