package org.bctsat.internal.format.flatzinc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.flatzinc.FlatZincLexer.Kind;
import org.bctsat.internal.format.flatzinc.Value.Array;
import org.bctsat.internal.format.flatzinc.Value.Term;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Expression;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** Reads the items of a file: declarations, constraints, and last the goal. */
final class Items {
    private enum Sort {
        INTEGER,
        BOOLEAN,
        FLOAT,
        SET
    }

    private record Type(Sort sort, boolean isVariable, IntegerSet values) {}

    /**
     * The annotations of a declaration or constraint that matter here. The others give advice on propagation, and change no solution.
     *
     * @param indexSets of an array that is output, one for each dimension
     * @param defined the variable that a constraint works out from its other arguments
     */
    private record Annotations(
            boolean isOutput,
            List<Interval> indexSets,
            @Nullable Variable defined) {}

    private final FlatZincLexer tokens;
    private final InputLimits limits;
    private final ParsedFile parsed;

    Items(FlatZincLexer tokens, InputLimits limits) {
        this.tokens = tokens;
        parsed = new ParsedFile(limits);
        this.limits = limits;
    }

    ParsedFile read() throws IOException {
        while (!tokens.take("solve")) {
            Interrupts.check();
            if (tokens.take("predicate")) signature();
            else if (tokens.take("constraint")) constraint();
            else if (tokens.take("array")) array();
            else single();
            tokens.expect(";");
        }
        goal();
        tokens.expect(";");
        if (tokens.kind() != Kind.END) throw tokens.unexpected("nothing after the solve item");
        return parsed;
    }

    private void signature() throws IOException {
        tokens.name();
        if (!tokens.at("(")) throw tokens.unexpected("'('");
        tokens.skip();
    }

    private void constraint() throws IOException {
        Place place = tokens.place();
        String predicate = tokens.name();
        List<Value> arguments = new ArrayList<>();
        tokens.expect("(");
        do arguments.add(value());
        while (tokens.take(","));
        tokens.expect(")");
        parsed.post(predicate, arguments, annotations().defined(), place);
    }

    private void single() throws IOException {
        Place place = tokens.place();
        Type type = type("a declaration, a constraint or the solve item");
        String name = name(type, place);
        Annotations annotations = annotations();
        Value value;
        if (type.isVariable && !tokens.at("=")) {
            value = new Term(parsed.declare(name, type.values, place), type.sort == Sort.BOOLEAN);
        } else {
            tokens.expect("=");
            value = value();
            require(type, value, name, place);
        }
        parsed.define(name, value, List.of(), place);
        if (annotations.isOutput()) parsed.output(name, annotations.indexSets(), place);
    }

    private void array() throws IOException {
        Place place = tokens.place();
        tokens.expect("[");
        tokens.expect("1");
        tokens.expect("..");
        long length = tokens.integer();
        tokens.expect("]");
        tokens.expect("of");
        Type type = type("a type");
        String name = name(type, place);
        Annotations annotations = annotations();
        tokens.expect("=");
        if (!(value() instanceof Array array) || array.items().size() != length)
            throw place.error(name + " must be an array of " + length + " items");
        boolean isPlain = type.sort == Sort.INTEGER
                && type.values.equals(IntegerSet.ALL)
                && array.numbers().isPresent();
        if (!isPlain) array.items().forEach(item -> require(type, item, name, place));
        List<Interval> indexSets = annotations.isOutput() ? annotations.indexSets() : List.of(new Interval(1, length));
        parsed.define(name, array, indexSets, place);
        if (annotations.isOutput()) parsed.output(name, indexSets, place);
    }

    private Type type(String wanted) throws IOException {
        boolean isVariable = tokens.take("var");
        if (tokens.take("bool")) return new Type(Sort.BOOLEAN, isVariable, IntegerSet.BOOLEANS);
        if (tokens.take("int")) return new Type(Sort.INTEGER, isVariable, IntegerSet.ALL);
        if (tokens.kind() == Kind.INTEGER || tokens.at("{") || tokens.at("-"))
            return new Type(Sort.INTEGER, isVariable, set());
        if (!tokens.at("set") && !tokens.at("float") && tokens.kind() != Kind.FLOAT)
            throw tokens.unexpected(isVariable ? "a type" : wanted);
        Sort sort = tokens.at("set") ? Sort.SET : Sort.FLOAT;
        while (!tokens.at(":")) tokens.skip();
        return new Type(sort, isVariable, IntegerSet.ALL);
    }

    private String name(Type type, Place place) throws IOException {
        tokens.expect(":");
        String name = tokens.name();
        if (type.sort == Sort.FLOAT) throw unsupportedFloat(name, place);
        if (type.sort == Sort.SET && type.isVariable) throw unsupportedSet(name, place);
        return name;
    }

    static InputException unsupportedFloat(String name, Place place) {
        return place.unsupported(name + " is a float, and floating-point arithmetic");
    }

    static InputException unsupportedSet(String name, Place place) {
        return place.unsupported(
                "the set variable " + name + ", which minizinc --solver bctsat would turn into Booleans,");
    }

    /** The values of a type are a constraint on what is assigned to it. */
    private void require(Type type, Value value, String name, Place place) {
        boolean fits = value instanceof Term term
                ? type.sort == (term.isBoolean() ? Sort.BOOLEAN : Sort.INTEGER)
                        && (type.isVariable || term.expression() instanceof Expression.Constant)
                : type.sort == Sort.SET && value instanceof IntegerSet;
        if (!fits) throw place.error("the value of " + name + " does not have its type");
        if (type.sort == Sort.INTEGER && !type.values.bounds().equals(Interval.ALL) && value instanceof Term term) {
            if (!type.values.contains(parsed.bounds(term.expression())))
                parsed.add(new Statement("domain", place, type.values.holds(term.expression()), null));
        }
    }

    /** Reads one annotation of the solve item. Nested lists of searches are flattened, so only their depth is kept. */
    private void advice() throws IOException {
        int open = 0;
        do {
            if (tokens.kind() != Kind.NAME && tokens.kind() != Kind.STRING) throw tokens.unexpected("an annotation");
            String name = tokens.kind() == Kind.NAME ? tokens.name() : word();
            if (SearchAdvice.LISTS.contains(name) && tokens.take("(")) {
                tokens.expect("[");
                open++;
                if (!tokens.at("]")) continue;
            } else if (tokens.at("(")) {
                adviceArguments(name);
            }
            while (open > 0 && !(tokens.take(",") && !tokens.at("]"))) {
                tokens.expect("]");
                tokens.expect(")");
                open--;
            }
        } while (open > 0);
    }

    private void adviceArguments(String name) throws IOException {
        if (!SearchAdvice.SEARCHES.contains(name) && !name.equals(SearchAdvice.WARM_START)) {
            tokens.skip();
            return;
        }
        tokens.expect("(");
        Value variables = value();
        if (name.equals(SearchAdvice.WARM_START)) {
            tokens.expect(",");
            parsed.advice().warmStart(variables, value());
        } else {
            parsed.advice().search(variables, tokens.take(",") ? word() : "", tokens.take(",") ? word() : "");
        }
        while (!tokens.take(")")) tokens.skip();
    }

    /** Passes over one annotation, and returns its name if it has one. */
    private String word() throws IOException {
        String name = tokens.kind() == Kind.NAME ? tokens.name() : "";
        if (name.isEmpty() || tokens.at("(")) tokens.skip();
        return name;
    }

    private void goal() throws IOException {
        while (tokens.take("::")) advice();
        if (tokens.take("satisfy")) return;
        boolean maximises = tokens.take("maximize");
        if (!maximises && !tokens.take("minimize")) throw tokens.unexpected("satisfy, minimize or maximize");
        Place place = tokens.place();
        if (!(value() instanceof Term term)) throw place.error("the objective must be an integer");
        parsed.optimise(term.expression(), maximises);
    }

    private Annotations annotations() throws IOException {
        boolean isOutput = false;
        List<Interval> indexSets = List.of();
        Variable defined = null;
        while (tokens.take("::")) {
            if (tokens.take("output_var")) {
                isOutput = true;
            } else if (tokens.take("output_array")) {
                isOutput = true;
                indexSets = indexSets();
            } else if (tokens.take("defines_var")) {
                tokens.expect("(");
                defined = value().asVariable();
                tokens.expect(")");
            } else {
                if (tokens.kind() != Kind.NAME && tokens.kind() != Kind.STRING)
                    throw tokens.unexpected("an annotation");
                tokens.skip();
                if (tokens.at("(")) tokens.skip();
            }
        }
        return new Annotations(isOutput, indexSets, defined);
    }

    private List<Interval> indexSets() throws IOException {
        List<Interval> indexSets = new ArrayList<>();
        tokens.expect("(");
        for (Value item : value() instanceof Value.Array array ? array.items() : List.<Value>of()) {
            if (!(item instanceof IntegerSet set)
                    || set.hasHoles()
                    || !set.bounds().fitsInts())
                throw tokens.place().error("each index set of output_array must be a range of 32-bit integers");
            indexSets.add(set.bounds());
        }
        if (indexSets.isEmpty()) throw tokens.place().error("output_array needs a list of index sets");
        tokens.expect(")");
        return indexSets;
    }

    /** A literal, or a name that has been declared for one or for a variable. */
    private Value value() throws IOException {
        return tokens.take("[") ? restOfArray() : item();
    }

    private IntegerSet set() throws IOException {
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
        Array items = new Array();
        while (!tokens.at("]")) {
            tokens.takeListedIntegers(items::add);
            checkLength(items.length() + 1L);
            if (!items.add(item())) throw tokens.place().error("an array cannot hold an array");
            if (!tokens.take(",")) break;
        }
        tokens.expect("]");
        return items;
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
