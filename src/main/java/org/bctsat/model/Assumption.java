package org.bctsat.model;

/**
 * For the length of one call, a variable takes one of these values.
 *
 * @see Variable#is(int)
 */
public record Assumption(Variable variable, Domain values) {
    /** For example {@code x=1..3} or {@code colour≠red}, whichever names fewer values. */
    @Override
    public String toString() {
        Domain excluded = variable.domain().without(values);
        long kept = variable.domain().size() - excluded.size();
        boolean negative = kept == 0 || (!excluded.isEmpty() && excluded.size() < kept);
        return variable + (negative ? "≠" + variable.text(excluded) : "=" + variable.text(values));
    }
}
