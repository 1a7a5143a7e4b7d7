package org.bctsat.strength;

import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bctsat.compile.Compilation;
import org.bctsat.compile.ModelFormula;
import org.bctsat.formula.Formula;
import org.jspecify.annotations.Nullable;

/**
 * CNF to be checked.
 *
 * @param inputs positive literals
 * @param constraint the one constraint that it encodes, if arc consistency on that constraint's tree is exact
 */
public record Subject(
        Formula formula,
        int[] inputs,
        Supplier<IntFunction<String>> vocabulary,
        @Nullable ModelFormula constraint) {
    /** The clauses of a group's first constraint and of its variables, whose value Booleans are the inputs. */
    public static Subject of(Compilation compilation, Compilation.Group group) {
        ModelFormula alone = compilation.alone(group, group.constraints().get(0));
        boolean exact = group.relation().weakness().isEmpty();
        return new Subject(alone, alone.valueMap().booleans(), () -> alone.glossary()::describe, exact ? alone : null);
    }

    /** Someone else's clauses. */
    public static Subject of(Formula formula, int[] inputs, IntFunction<String> vocabulary) {
        for (int input : inputs) {
            if (input < 1 || input > formula.size().variables()) {
                throw new IllegalArgumentException("the input " + input + " is not among the "
                        + formula.size().variables() + " variables");
            }
        }
        return new Subject(formula, IntStream.of(inputs).distinct().toArray(), () -> vocabulary, null);
    }

    int variables() {
        return (int) formula.size().variables();
    }
}
