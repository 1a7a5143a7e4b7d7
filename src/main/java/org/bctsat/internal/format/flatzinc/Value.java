package org.bctsat.internal.format.flatzinc;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bctsat.model.Expression;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** What a literal or a name stands for. */
sealed interface Value permits Value.Term, Value.Array, IntegerSet {
    /** Those of an array, or else itself alone. */
    default List<Value> items() {
        return List.of(this);
    }

    default @Nullable Variable asVariable() {
        return this instanceof Term term && term.expression() instanceof Variable variable ? variable : null;
    }

    /** A variable or a constant. False and true are 0 and 1. */
    record Term(Expression expression, boolean isBoolean) implements Value {
        static Term of(long number) {
            return new Term(Expression.of(number), false);
        }
    }

    /** Equal only to itself, so that a large one is cheap as a key. */
    final class Array implements Value {
        /** Kept as numbers, so that a table of millions of cells needs no object for each. */
        private final LongList numbers = new LongArrayList();

        /** From the first item on that is not a fixed integer. */
        private final List<Value> rest = new ArrayList<>();

        @Override
        public List<Value> items() {
            return new AbstractList<>() {
                @Override
                public Value get(int index) {
                    return index < numbers.size() ? Term.of(numbers.getLong(index)) : rest.get(index - numbers.size());
                }

                @Override
                public int size() {
                    return length();
                }
            };
        }

        int length() {
            return numbers.size() + rest.size();
        }

        /** The items, if they are all fixed integers. */
        Optional<LongList> numbers() {
            return rest.isEmpty() ? Optional.of(numbers) : Optional.empty();
        }

        void add(long number) {
            if (rest.isEmpty()) numbers.add(number);
            else rest.add(Term.of(number));
        }

        /** False for an array, which cannot be an item. */
        boolean add(Value item) {
            if (rest.isEmpty()
                    && item instanceof Term term
                    && !term.isBoolean()
                    && term.expression() instanceof Expression.Constant constant) numbers.add(constant.value());
            else rest.add(item);
            return !(item instanceof Array);
        }
    }
}
