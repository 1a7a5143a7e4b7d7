package org.bctsat.internal.format.flatzinc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/** A file as it is written. Its variables are stand-ins, of which only some become variables of the model. */
final class ParsedFile {
    /** The values may be unbounded, or beyond 32 bits. */
    record Declaration(Variable variable, String name, IntegerSet values, Place place) {}

    /** A name that the modeller chose. */
    private record Name(String name, List<Interval> indexSets, Value value) {}

    /** For messages. */
    static final String UNNAMED = "a variable that MiniZinc introduced";

    private static final String INTRODUCED = "X_INTRODUCED_";

    private final InputLimits limits;
    private final Model standIns;
    private final List<Declaration> declarations = new ArrayList<>();
    private final List<Statement> statements = new ArrayList<>();
    private final List<Output> outputs = new ArrayList<>();
    private final List<Name> names = new ArrayList<>();
    private final Map<String, Value> named = new HashMap<>();
    private final Predicates predicates;
    private final SearchAdvice advice = new SearchAdvice();
    private @Nullable Objective objective;

    ParsedFile(InputLimits limits) {
        this(limits, new Model());
    }

    private ParsedFile(InputLimits limits, Model standIns) {
        this.limits = limits;
        this.standIns = standIns;
        predicates = new Predicates(this);
    }

    /** A file of the same variables, and nothing else. */
    ParsedFile declarationsOnly() {
        ParsedFile copy = new ParsedFile(limits, standIns.copy());
        copy.declarations.addAll(declarations);
        copy.names.addAll(names);
        return copy;
    }

    /** The name need not be unique. */
    Variable declare(String name, IntegerSet values, Place place) {
        limits.checkArraySize(declarations.size() + 1L, () -> place + ": the variables run");
        Variable variable = standIns.newVariable(
                "v" + declarations.size(), values.bounds().fitsInts() ? values.ints() : Domain.all());
        declarations.add(new Declaration(variable, name, values, place));
        return variable;
    }

    /** Gives a name to a value. Takes an index set for each dimension of an array, and none for anything else. */
    void define(String name, Value value, List<Interval> indexSets, Place place) {
        if (name.isEmpty()) throw place.error("a name is empty");
        if (named.putIfAbsent(name, value) != null) throw place.error(Place.quote(name) + " is declared twice");
        if (!name.startsWith(INTRODUCED)) names.add(new Name(name, indexSets, value));
    }

    Optional<Value> find(String name) {
        return Optional.ofNullable(named.get(name));
    }

    Value lookUp(String name, Place place) {
        return find(name).orElseThrow(() -> place.error(Place.quote(name) + " is not declared"));
    }

    /** For messages: what the modeller calls each variable that has a name, such as {@code cost[2,1]}. */
    Map<Variable, String> userNames() {
        Map<Variable, String> known = new HashMap<>();
        for (Name name : names) {
            List<Value> items = name.value.items();
            for (int i = 0; i < items.size(); i++) {
                Variable variable = items.get(i).asVariable();
                if (variable != null) known.putIfAbsent(variable, name.name + indices(name.indexSets, i));
            }
        }
        return known;
    }

    private static String indices(List<Interval> indexSets, int item) {
        Deque<String> indices = new ArrayDeque<>();
        long rest = item;
        for (int dimension = indexSets.size() - 1; dimension >= 0; dimension--) {
            long length = indexSets.get(dimension).width() + 1;
            indices.push(Long.toString(indexSets.get(dimension).low() + rest % length));
            rest /= length;
        }
        return indices.isEmpty() ? "" : "[" + String.join(",", indices) + "]";
    }

    void add(Statement statement) {
        statements.add(statement);
    }

    void post(String predicate, List<Value> arguments, @Nullable Variable defined, Place place) {
        Expression condition = place.locate(() -> predicates.meaning(new Arguments(predicate, place, arguments)));
        add(new Statement(predicate, place, condition, defined));
    }

    void output(String name, List<Interval> indexSets, Place place) {
        List<Expression> cells = new ArrayList<>();
        List<Value> items = lookUp(name, place).items();
        for (Value item : items) {
            if (!(item instanceof Value.Term term)) throw place.unsupported("the output of the set " + name);
            cells.add(term.expression());
        }
        boolean isBoolean = !items.isEmpty() && ((Value.Term) items.get(0)).isBoolean();
        outputs.add(place.locate(() -> new Output(name, indexSets, isBoolean, cells)));
    }

    void optimise(Expression expression, boolean maximises) {
        objective = new Objective(expression, maximises);
    }

    /** Each at the index of its variable. */
    List<Declaration> declarations() {
        return declarations;
    }

    Declaration declaration(Variable variable) {
        return declarations.get(variable.index());
    }

    /** By the declarations alone. */
    Interval bounds(Expression expression) {
        return Enclosure.of(
                        expression, variable -> declaration(variable).values().bounds())
                .range();
    }

    List<Statement> statements() {
        return statements;
    }

    List<Output> outputs() {
        return outputs;
    }

    SearchAdvice advice() {
        return advice;
    }

    Optional<Objective> objective() {
        return Optional.ofNullable(objective);
    }

    boolean isObjective(Expression expression) {
        return objective != null && objective.expression().equals(expression);
    }
}
