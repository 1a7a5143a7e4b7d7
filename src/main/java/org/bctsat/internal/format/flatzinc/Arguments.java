package org.bctsat.internal.format.flatzinc;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.flatzinc.Value.Array;
import org.bctsat.internal.format.flatzinc.Value.Term;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;
import org.jspecify.annotations.Nullable;

/** The arguments of one constraint, counted from 0. Each is checked for the type that it is asked for as. */
record Arguments(String predicate, Place place, List<Value> values) {
    Expression integer(int index) {
        return read(values.get(index), index, "an integer", value -> term(value, false));
    }

    Expression bool(int index) {
        return read(values.get(index), index, "a Boolean", value -> term(value, true));
    }

    int constant(int index) {
        if (term(values.get(index), false) instanceof Expression.Constant fixed && fixed.value() == (int) fixed.value())
            return (int) fixed.value();
        throw mismatch(index, "a fixed 32-bit integer");
    }

    IntegerSet set(int index) {
        return read(values.get(index), index, "a fixed set", Arguments::asSet);
    }

    List<Expression> integers(int index) {
        return many(index, "an array of integers", value -> term(value, false));
    }

    List<Expression> bools(int index) {
        return many(index, "an array of Booleans", value -> term(value, true));
    }

    List<IntegerSet> sets(int index) {
        return many(index, "an array of fixed sets", Arguments::asSet);
    }

    LongList numbers(int index) {
        String wanted = "an array of fixed integers";
        if (!(values.get(index) instanceof Array array)) throw mismatch(index, wanted);
        return array.numbers().orElseThrow(() -> mismatch(index, wanted));
    }

    int[] ints(int index) {
        if (numbers(index).longStream().anyMatch(number -> number != (int) number))
            throw mismatch(index, "an array of fixed 32-bit integers");
        return numbers(index).longStream().mapToInt(Math::toIntExact).toArray();
    }

    InputException mismatch(int index, String wanted) {
        return place.error("argument " + (index + 1) + " of " + predicate + " must be " + wanted);
    }

    private <T> List<T> many(int index, String wanted, Function<Value, @Nullable T> reading) {
        if (!(values.get(index) instanceof Array array)) throw mismatch(index, wanted);
        List<T> all = new ArrayList<>(array.length());
        for (Value item : array.items()) all.add(read(item, index, wanted, reading));
        return all;
    }

    private <T> T read(Value value, int index, String wanted, Function<Value, @Nullable T> reading) {
        T found = reading.apply(value);
        if (found == null) throw mismatch(index, wanted);
        return found;
    }

    private static @Nullable Expression term(Value value, boolean isBoolean) {
        return value instanceof Term term && term.isBoolean() == isBoolean ? term.expression() : null;
    }

    private static @Nullable IntegerSet asSet(Value value) {
        return value instanceof IntegerSet set ? set : null;
    }
}
