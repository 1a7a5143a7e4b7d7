package org.bctsat.internal.format.flatzinc;

import java.util.BitSet;
import java.util.List;
import org.bctsat.internal.format.flatzinc.ParsedFile.Declaration;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.simplify.unbounded.WideBounds;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Finds a range for each variable that is declared without bounds, or with bounds beyond 32 bits. Where no bound follows
 * from the constraints, it assumes one, and the variable is open.
 */
final class WideVariables {
    /** What two 32-bit variables can spell, with room to add a few such numbers within the 2^61 of all arithmetic. */
    static final Interval SPELLABLE = Interval.within(1L << 58);

    /** A number beyond 32 bits is high × RADIX + low, so that people can read it off the two. */
    static final int RADIX = 1_000_000_000;

    private final ParsedFile parsed;
    private final long assumedBound;
    /** Null if every declaration fits in 32 bits, as most do. */
    private final @Nullable Bounds bounds;

    private final boolean assumesBounds;
    private final BitSet open = new BitSet();

    WideVariables(ParsedFile parsed, long assumedBound) {
        this.parsed = parsed;
        this.assumedBound = assumedBound;
        List<Variable> variables =
                parsed.declarations().stream().map(Declaration::variable).toList();
        bounds = variables.stream().allMatch(variable -> parsed.bounds(variable).fitsInts())
                ? null
                : WideBounds.of(
                        variables,
                        parsed::bounds,
                        parsed.statements().stream().map(Statement::condition).toList());
        assumesBounds = !variables.stream().allMatch(variable -> SPELLABLE.contains(inferred(variable)));
    }

    boolean areAny() {
        return bounds != null;
    }

    /** What all the constraints together leave of its range. */
    Interval inferred(Variable variable) {
        if (bounds == null) return parsed.bounds(variable);
        return bounds.areContradictory() ? Interval.EMPTY : bounds.range(variable);
    }

    /** Whether {@link #settle} has given it an assumed bound. */
    boolean isOpen(Variable variable) {
        return open.get(variable.index());
    }

    /**
     * The range of a variable that stays in the model.
     *
     * @param reached the values of its definition, which may rest on assumed bounds
     */
    Interval settle(Variable variable, Interval reached) {
        Interval inferred = inferred(variable);
        if (SPELLABLE.contains(inferred)) {
            if (assumesBounds) return inferred;
            Interval declared = parsed.bounds(variable);
            return (declared.fitsInts() ? declared : inferred).intersection(reached);
        }
        open.set(variable.index());
        Interval possible = inferred.intersection(reached).isEmpty() ? inferred : inferred.intersection(reached);
        Interval range = possible.intersection(new Interval(
                inferred.low() >= SPELLABLE.low() ? inferred.low() : -limit(-possible.high()) - 1,
                inferred.high() <= SPELLABLE.high() ? inferred.high() : limit(possible.low())));
        if (!SPELLABLE.contains(range))
            throw parsed.declaration(variable)
                    .place()
                    .unsupported(parsed.userNames().getOrDefault(variable, ParsedFile.UNNAMED) + " ranges over "
                            + possible + ", and a variable beyond 2^58");
        if (range.fitsInts()) return range;
        // Only the high part is open, so the low part must be free to take all its values.
        Interval high = highParts(range);
        return inferred.intersection(new Interval(high.low() * RADIX, (high.high() + 1) * RADIX - 1));
    }

    static Interval highParts(Interval range) {
        return new Interval(
                range.low() == -Interval.INFINITY ? range.low() : Math.floorDiv(range.low(), RADIX),
                range.high() == Interval.INFINITY ? range.high() : Math.floorDiv(range.high(), RADIX));
    }

    /** The upper bound to assume for a range with this lower bound. If that is above the usual bound, the two are added. */
    private long limit(long low) {
        return low <= assumedBound
                ? assumedBound
                : Interval.of(low).plus(Interval.of(assumedBound)).high();
    }
}
