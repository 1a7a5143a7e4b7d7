package org.bctsat.internal.format.flatzinc;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Expression;

/** Finds what a constraint means. Each predicate also has the forms _reif and _imp, with a Boolean as last argument. */
final class Predicates {
    private static final String REIFIED = "_reif";
    private static final String HALF_REIFIED = "_imp";

    private final Map<String, NavigableMap<Integer, Function<Arguments, Expression>>> byNameAndArity = new HashMap<>();

    Predicates(ParsedFile parsed) {
        Builtins.addTo(this);
        GlobalPredicates.addTo(this, parsed);
        new Relations(parsed).addTo(this);
    }

    void add(String name, int arity, Function<Arguments, Expression> meaning) {
        byNameAndArity.computeIfAbsent(name, unseen -> new TreeMap<>()).put(arity, meaning);
    }

    Expression meaning(Arguments arguments) {
        String name = arguments.predicate();
        String suffix = name.endsWith(REIFIED) ? REIFIED : name.endsWith(HALF_REIFIED) ? HALF_REIFIED : "";
        var byArity = byNameAndArity.get(name.substring(0, name.length() - suffix.length()));
        if (byArity == null) throw arguments.place().unsupported("the predicate " + Place.quote(name));
        int given = arguments.values().size();
        int extra = suffix.isEmpty() ? 0 : 1;
        Function<Arguments, Expression> meaning = byArity.get(given - extra);
        if (meaning == null) {
            String arities = byArity.keySet().stream()
                    .map(arity -> Integer.toString(arity + extra))
                    .collect(Collectors.joining(" or "));
            throw arguments.place().error(name + " takes " + arities + " arguments, not " + given);
        }
        Expression condition = meaning.apply(arguments);
        if (suffix.isEmpty()) return condition;
        Expression guard = arguments.bool(given - 1);
        if (guard.equals(Expression.of(1))) return condition;
        return suffix.equals(REIFIED) ? guard.eq(condition) : guard.implies(condition);
    }
}
