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
        private final List<Value> items;
        /** The same as the items, if they are all fixed integers. */
        private final Optional<LongList> numbers;

        Array(List<Value> items) {
            this(items, Optional.empty());
        }

        private Array(List<Value> items, Optional<LongList> numbers) {
            this.items = items;
            this.numbers = numbers;
        }

        private static Array of(LongList numbers) {
            return new Array(
                    new AbstractList<>() {
                        @Override
                        public Value get(int index) {
                            return Term.of(numbers.getLong(index));
                        }

                        @Override
                        public int size() {
                            return numbers.size();
                        }
                    },
                    Optional.of(numbers));
        }

        @Override
        public List<Value> items() {
            return items;
        }

        Optional<LongList> numbers() {
            return numbers;
        }

        /** Keeps integers as numbers, so that a table of millions of cells needs no object for each. */
        static final class Builder {
            private final LongList numbers = new LongArrayList();
            /** From the first item on that is not a fixed integer. */
            private final List<Value> rest = new ArrayList<>();

            int size() {
                return numbers.size() + rest.size();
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

            Array build() {
                if (rest.isEmpty()) return of(numbers);
                rest.addAll(0, of(numbers).items());
                return new Array(rest);
            }
        }
    }
}
