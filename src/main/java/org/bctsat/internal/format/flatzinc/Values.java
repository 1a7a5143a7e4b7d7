package org.bctsat.internal.format.flatzinc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.format.flatzinc.FlatZincLexer.Kind;
import org.bctsat.internal.format.flatzinc.Value.Array;
import org.bctsat.internal.format.flatzinc.Value.Term;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;

/** Reads literals, and the names that have been declared for them and for variables. */
final class Values {
    private final FlatZincLexer tokens;
    private final InputLimits limits;
    private final ParsedFile parsed;

    Values(FlatZincLexer tokens, ParsedFile parsed, InputLimits limits) {
        this.tokens = tokens;
        this.limits = limits;
        this.parsed = parsed;
    }

    Value read() throws IOException {
        return tokens.take("[") ? restOfArray() : item();
    }

    IntegerSet set() throws IOException {
        if (tokens.take("{")) return restOfSet();
        long low = bound();
        tokens.expect("..");
        return IntegerSet.range(new Interval(low, bound()));
    }

    private Value item() throws IOException {
        if (tokens.at("{") || tokens.at("-")) return set();
        if (tokens.kind() == Kind.NAME) return reference();
        if (tokens.kind() != Kind.INTEGER && tokens.kind() != Kind.FLOAT) throw tokens.unexpected("a value");
        long number = tokens.integer();
        return tokens.take("..") ? IntegerSet.range(new Interval(number, bound())) : Term.of(number);
    }

    private Value reference() throws IOException {
        Place place = tokens.place();
        String name = tokens.name();
        if (name.equals("true") || name.equals("false"))
            return new Term(Expression.of(name.equals("true") ? 1 : 0), true);
        Value value = parsed.lookUp(name, place);
        if (!tokens.take("[")) return value;
        long index = tokens.integer();
        tokens.expect("]");
        if (!(value instanceof Array array)
                || index < 1
                || index > array.items().size()) throw place.error(Place.quote(name) + " has no item " + index);
        return array.items().get((int) index - 1);
    }

    private Array restOfArray() throws IOException {
        Array.Builder items = new Array.Builder();
        while (!tokens.at("]")) {
            tokens.takeListedIntegers(items::add);
            checkLength(items.size() + 1L);
            if (!items.add(item())) throw tokens.place().error("an array cannot hold an array");
            if (!tokens.take(",")) break;
        }
        tokens.expect("]");
        return items.build();
    }

    private IntegerSet restOfSet() throws IOException {
        List<Interval> members = new ArrayList<>();
        for (long count = 1; !tokens.at("}"); count++) {
            checkLength(count);
            members.add(Interval.of(tokens.integer()));
            if (!tokens.take(",")) break;
        }
        tokens.expect("}");
        return IntegerSet.of(members);
    }

    private long bound() throws IOException {
        if (tokens.take("infinity")) return Interval.INFINITY;
        if (!tokens.take("-")) return tokens.integer();
        tokens.expect("infinity");
        return -Interval.INFINITY;
    }

    private void checkLength(long items) {
        limits.checkArraySize(items, () -> tokens.place() + ": the list runs");
    }
}
