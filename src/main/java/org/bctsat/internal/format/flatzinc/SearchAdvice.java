package org.bctsat.internal.format.flatzinc;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.bctsat.internal.simplify.bounds.Bounds;
import org.bctsat.internal.simplify.bounds.Enclosure;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.model.Expression;
import org.bctsat.model.Model;
import org.bctsat.model.SearchPhase;
import org.bctsat.model.SearchPhase.ValueOrder;
import org.bctsat.model.SearchPhase.VariableOrder;
import org.bctsat.model.Variable;

/** The search annotations and warm starts of the solve item. Advice that does not fit the model is passed over. */
final class SearchAdvice {
    /** Annotations that only hold a list of others. */
    static final Set<String> LISTS = Set.of("seq_search", "warm_start_array");

    static final Set<String> SEARCHES = Set.of("int_search", "bool_search");
    static final String WARM_START = "warm_start";

    private record Search(List<Expression> terms, VariableOrder variableOrder, ValueOrder valueOrder) {}

    private final List<Search> searches = new ArrayList<>();
    private final Map<Expression, Long> start = new LinkedHashMap<>();

    void search(Value variables, String variableChoice, String valueChoice) {
        searches.add(new Search(terms(variables), variableOrder(variableChoice), valueOrder(valueChoice)));
    }

    /** Where a variable is given two values, the first counts. */
    void warmStart(Value variables, Value values) {
        List<Expression> terms = terms(variables);
        List<Expression> given = terms(values);
        for (int i = 0; i < Math.min(terms.size(), given.size()); i++) {
            if (given.get(i) instanceof Expression.Constant value) start.putIfAbsent(terms.get(i), value.value());
        }
    }

    /**
     * A variable that has given way to a function of one other hands its advice on to that. One that depends on several
     * others is left out, since it follows from them.
     */
    void addTo(Model model, UnaryOperator<Expression> inModel) {
        for (Search search : searches) {
            Set<Variable> variables = new LinkedHashSet<>();
            boolean allFall = true;
            for (Expression term : search.terms) {
                Expression function = inModel.apply(term);
                int slope = slope(function);
                if (slope != 0) variables.addAll(function.variables());
                allFall &= slope <= 0;
            }
            if (variables.isEmpty()) continue;
            model.addSearchPhase(new SearchPhase(
                    List.copyOf(variables),
                    allFall ? mirrored(search.variableOrder) : search.variableOrder,
                    allFall ? mirrored(search.valueOrder) : search.valueOrder));
        }
        Map<Variable, Integer> values = new LinkedHashMap<>();
        start.forEach((term, value) -> {
            Expression function = inModel.apply(term);
            argumentFor(function, value)
                    .ifPresent(
                            argument -> values.putIfAbsent(function.variables().get(0), argument));
        });
        model.startFrom(values);
    }

    /** Whether a function of one variable ends higher or lower than it begins. It is 0 for anything else. */
    private static int slope(Expression function) {
        if (function instanceof Variable) return 1;
        if (function.variables().size() != 1) return 0;
        Interval arguments = Interval.of(function.variables().get(0).domain());
        Interval first = valueAt(function, arguments.low());
        Interval last = valueAt(function, arguments.high());
        return first.isSingle() && last.isSingle() ? Long.compare(last.low(), first.low()) : 0;
    }

    /** The value of its one variable at which a function has this result, if bounds can tell. */
    private static OptionalInt argumentFor(Expression function, long result) {
        if (function.variables().size() != 1) return OptionalInt.empty();
        Variable variable = function.variables().get(0);
        if (function.equals(variable))
            return result == (int) result && variable.domain().contains((int) result)
                    ? OptionalInt.of((int) result)
                    : OptionalInt.empty();
        Model alone = new Model();
        Variable copy = alone.newVariable("x", variable.domain());
        alone.add(function.replace(same -> copy).eq(result));
        Bounds bounds = Bounds.of(alone);
        Interval left = bounds.range(copy);
        return left.isSingle() && !bounds.areContradictory() ? OptionalInt.of((int) left.low()) : OptionalInt.empty();
    }

    private static Interval valueAt(Expression function, long argument) {
        return Enclosure.of(function, variable -> Interval.of(argument)).range();
    }

    private static List<Expression> terms(Value list) {
        List<Expression> terms = new ArrayList<>();
        for (Value item : list.items()) {
            if (item instanceof Value.Term term) terms.add(term.expression());
        }
        return terms;
    }

    private static VariableOrder variableOrder(String choice) {
        return switch (choice) {
            case "input_order" -> VariableOrder.AS_LISTED;
            case "first_fail", "most_constrained" -> VariableOrder.FEWEST_VALUES;
            case "anti_first_fail" -> VariableOrder.MOST_VALUES;
            case "smallest" -> VariableOrder.LOWEST_VALUE;
            case "largest" -> VariableOrder.HIGHEST_VALUE;
            default -> VariableOrder.ANY;
        };
    }

    private static ValueOrder valueOrder(String choice) {
        return switch (choice) {
            case "indomain", "indomain_min", "outdomain_max" -> ValueOrder.LOWEST;
            case "indomain_max", "outdomain_min" -> ValueOrder.HIGHEST;
            case "indomain_median", "indomain_middle" -> ValueOrder.MEDIAN;
            case "indomain_split", "indomain_interval" -> ValueOrder.LOWER_HALF;
            case "indomain_reverse_split" -> ValueOrder.UPPER_HALF;
            case "indomain_random", "indomain_split_random" -> ValueOrder.RANDOM;
            default -> ValueOrder.ANY;
        };
    }

    private static VariableOrder mirrored(VariableOrder order) {
        return switch (order) {
            case LOWEST_VALUE -> VariableOrder.HIGHEST_VALUE;
            case HIGHEST_VALUE -> VariableOrder.LOWEST_VALUE;
            default -> order;
        };
    }

    private static ValueOrder mirrored(ValueOrder order) {
        return switch (order) {
            case LOWEST -> ValueOrder.HIGHEST;
            case HIGHEST -> ValueOrder.LOWEST;
            case LOWER_HALF -> ValueOrder.UPPER_HALF;
            case UPPER_HALF -> ValueOrder.LOWER_HALF;
            default -> order;
        };
    }
}
