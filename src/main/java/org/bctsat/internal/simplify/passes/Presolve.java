package org.bctsat.internal.simplify.passes;

import java.util.function.UnaryOperator;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * What the user has chosen of the passes.
 *
 * @param matchesRows whether tables lose the rows that have no partner in another
 * @param reformulation rewrites the tables first, if one is named
 */
public record Presolve(
        boolean isOn, boolean matchesRows, @Nullable UnaryOperator<Model> reformulation) {
    public static Presolve of(boolean isOn) {
        return new Presolve(isOn, isOn, null);
    }
}
