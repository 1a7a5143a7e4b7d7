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
        return one(index, "an integer", value -> term(value, false));
    }

    Expression bool(int index) {
        return one(index, "a Boolean", value -> term(value, true));
    }

    int constant(int index) {
        return one(index, "a fixed 32-bit integer", Arguments::asInt);
    }

    IntegerSet set(int index) {
        return one(index, "a fixed set", Arguments::asSet);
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

    private <T> T one(int index, String wanted, Function<Value, @Nullable T> reading) {
        return require(reading.apply(values.get(index)), index, wanted);
    }

    private <T> List<T> many(int index, String wanted, Function<Value, @Nullable T> reading) {
        List<Value> items = items(index, wanted);
        List<T> read = new ArrayList<>(items.size());
        for (Value item : items) read.add(require(reading.apply(item), index, wanted));
        return read;
    }

    private List<Value> items(int index, String wanted) {
        if (values.get(index) instanceof Array array) return array.items();
        throw mismatch(index, wanted);
    }

    private <T> T require(@Nullable T found, int index, String wanted) {
        if (found == null) throw mismatch(index, wanted);
        return found;
    }

    private static @Nullable Expression term(Value value, boolean isBoolean) {
        return value instanceof Term term && term.isBoolean() == isBoolean ? term.expression() : null;
    }

    private static @Nullable Long asLong(Value value) {
        return term(value, false) instanceof Expression.Constant constant ? constant.value() : null;
    }

    private static @Nullable Integer asInt(Value value) {
        Long number = asLong(value);
        return number != null && number == number.intValue() ? number.intValue() : null;
    }

    private static @Nullable IntegerSet asSet(Value value) {
        return value instanceof IntegerSet set ? set : null;
    }
}
