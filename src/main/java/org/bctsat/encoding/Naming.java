package org.bctsat.encoding;

import java.util.function.IntUnaryOperator;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** What to call a variable and each of its values, which are numbered from 0. */
public record Naming(String variable, int values, IntUnaryOperator value) {
    public static Naming of(Variable variable) {
        Domain domain = variable.domain();
        return new Naming(variable.name(), (int) domain.size(), domain::valueAt);
    }

    /** For example {@code x[0]≠3}. */
    String compare(String sign, int index) {
        return variable + sign + value.applyAsInt(index);
    }
}
