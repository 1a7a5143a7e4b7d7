package org.bctsat.internal.simplify.passes;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.bctsat.internal.support.tuning.Tunable;

/**
 * One step from a model to its flat problem.
 *
 * @param effect the words for what the step counts, such as "values removed"
 * @param step changes the problem, and returns that count
 */
record Pass(
        String name,
        Set<Property> preserves,
        Predicate<Simplification> isDue,
        String effect,
        ToLongFunction<Simplification> step) {
    /** It runs even without presolve. */
    static Pass always(String name, String effect, ToLongFunction<Simplification> step) {
        return new Pass(name, EnumSet.allOf(Property.class), problem -> true, effect, step);
    }

    /** It is part of presolve, which ends as soon as there is no solution. */
    static Pass presolving(String name, String effect, ToLongFunction<Simplification> step) {
        return always(name, effect, step).onlyIf(Simplification::isPresolving);
    }

    /** It is part of presolve, and has a switch in the table of tuning. */
    static Pass optional(Tunable<Boolean> toggle, String effect, ToLongFunction<Simplification> step) {
        return presolving(toggle.name().substring("pass.".length()), effect, step)
                .onlyIf(problem -> problem.request().tuning().get(toggle));
    }

    Pass losing(Property... lost) {
        Set<Property> kept = EnumSet.copyOf(preserves);
        List.of(lost).forEach(kept::remove);
        return new Pass(name, kept, isDue, effect, step);
    }

    Pass onlyIf(Predicate<Simplification> condition) {
        return new Pass(name, preserves, isDue.and(condition), effect, step);
    }
}
