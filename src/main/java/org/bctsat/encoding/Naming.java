package org.bctsat.encoding;

import java.util.function.IntFunction;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** What to call a variable and each of its values, which are numbered from 0. */
public record Naming(String variable, int values, IntFunction<?> value) {
    public static Naming of(Variable variable) {
        return of(variable, variable.domain());
    }

    /** For a variable that is encoded over only some of its values. */
    public static Naming of(Variable variable, Domain encoded) {
        return new Naming(variable.name(), (int) encoded.size(), index -> variable.text(encoded.valueAt(index)));
    }

    /** For example {@code x[0]≠3}. */
    String compare(String sign, int index) {
        return variable + sign + value.apply(index);
    }
}
