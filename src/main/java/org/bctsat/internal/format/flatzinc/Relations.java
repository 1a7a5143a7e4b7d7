package org.bctsat.internal.format.flatzinc;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bctsat.internal.simplify.bounds.Interval;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Relation;
import org.bctsat.model.Table;

/** The tables, automata and MDDs that bctsat's MiniZinc library hands over whole. The scope is the first argument. */
final class Relations {
    private static final int MDD_ROOT = 1;
    private static final Domain MDD_TERMINAL = Domain.of(0);

    /** What one move of an automaton takes at least. */
    private static final int BYTES_OF_MOVE = 100;

    private static final int MOST_ADDING_TRANSITIONS = 5000;

    private record Key(String predicate, int arity, List<Value> data) {}

    private record Coded(Relation relation, List<WideCodes> columns) {}

    private final ParsedFile parsed;
    private final Map<Key, Coded> built = new HashMap<>();
    private final Map<Relation, Relation> distinct = new HashMap<>();

    Relations(ParsedFile parsed) {
        this.parsed = parsed;
    }

    void addTo(Predicates predicates) {
        predicates.add("bctsat_table", 2, a -> accepts(a, 2, () -> table(a)));
        predicates.add("bctsat_regular", 5, a -> accepts(a, 5, () -> plain(a, dfa(a, false))));
        predicates.add("bctsat_regular_nfa", 5, a -> accepts(a, 5, () -> plain(a, nfa(a))));
        predicates.add("bctsat_mdd", 4, a -> accepts(a, 4, () -> plain(a, mdd(a, false))));
        predicates.add("bctsat_cost_regular", 7, a -> costs(a, dfa(a, true), 6));
        predicates.add("bctsat_cost_mdd", 6, a -> costs(a, mdd(a, true), 5));
    }

    /** Builds the relation once for all constraints that name the same arrays. */
    private Expression accepts(Arguments arguments, int count, Supplier<Coded> relation) {
        List<Expression> scope = arguments.integers(0);
        Key key =
                new Key(arguments.predicate(), scope.size(), arguments.values().subList(1, count));
        Coded coded = built.computeIfAbsent(key, unseen -> relation.get());
        List<Expression> tuple = IntStream.range(0, scope.size())
                .mapToObj(i -> coded.columns.get(i).of(scope.get(i)))
                .toList();
        Expression condition = Expressions.accepts(coded.relation, tuple);
        for (int i = 0; i < scope.size(); i++) condition = coded.columns.get(i).bounding(scope.get(i), condition);
        return condition;
    }

    private Coded plain(Arguments arguments, WeightedAutomaton graph) {
        return new Coded(
                shared(graph.automaton()),
                Collections.nCopies(arguments.integers(0).size(), graph.codes()));
    }

    /** One automaton that adds the costs up propagates best, but grows with their range. */
    private Expression costs(Arguments arguments, WeightedAutomaton graph, int total) {
        List<Expression> word = new ArrayList<>(graph.coded(arguments.integers(0)));
        Expression sum = arguments.integer(total);
        Optional<Automaton> adding = parsed.bounds(sum).fitsInts()
                ? graph.withTotal(word.size(), MOST_ADDING_TRANSITIONS)
                : Optional.empty();
        word.add(sum);
        Expression condition = adding.map(automaton -> Expressions.accepts(shared(automaton), word))
                .orElseGet(() -> stepCosts(arguments, graph, total));
        for (Expression term : arguments.integers(0)) condition = graph.codes().bounding(term, condition);
        return condition;
    }

    /** Gives each step a variable for its cost, which the automaton reads after the step's value. */
    private Expression stepCosts(Arguments arguments, WeightedAutomaton graph, int total) {
        boolean isReified = arguments.values().size() > total + 1;
        IntegerSet possible = IntegerSet.of(graph.costs());
        List<Expression> scope = graph.coded(arguments.integers(0));
        List<Expression> costs = new ArrayList<>();
        List<Expression> word = new ArrayList<>();
        for (Expression value : scope) {
            Expression cost = parsed.declare("cost", possible, arguments.place());
            costs.add(cost);
            // Reified, the automaton must read any value.
            word.add(isReified && !parsed.bounds(value).fitsInts() ? WideCodes.clamped(value) : value);
            word.add(cost);
        }
        Expression steps = Expressions.accepts(shared(graph.withCosts(isReified)), word);
        parsed.add(new Statement(arguments.predicate(), arguments.place(), steps, null));
        Expression addsUp = arguments.integer(total).eq(Expressions.sum(costs));
        return isReified ? Expressions.accepts(shared(graph.automaton()), scope).and(addsUp) : addsUp;
    }

    private Relation shared(Relation relation) {
        return distinct.computeIfAbsent(relation, Function.identity());
    }

    private Coded table(Arguments arguments) {
        int width = arguments.integers(0).size();
        LongList cells = arguments.numbers(1);
        requireRows(arguments, 1, cells.size(), width);
        List<WideCodes> columns = IntStream.range(0, width)
                .mapToObj(column -> WideCodes.ofNumbers(IntStream.range(0, cells.size() / width)
                        .mapToLong(row -> cells.getLong(row * width + column))
                        .toArray()))
                .toList();
        Table.Builder table = Table.builder();
        for (int i = 0; i < cells.size(); i++) {
            table.cell(columns.get(i % width).of(cells.getLong(i)));
            if ((i + 1) % width == 0) table.endRow();
        }
        return new Coded(shared(table.allowed()), columns);
    }

    /** Takes the alphabet, a row of targets for each state, the start, the accepting states, and perhaps costs. */
    private static WeightedAutomaton dfa(Arguments arguments, boolean hasCosts) {
        int[] targets = arguments.ints(2);
        int[] costs = hasCosts ? matching(arguments, 5, 2) : new int[targets.length];
        List<IntegerSet> letters = letters(arguments, targets.length);
        WeightedAutomaton graph =
                new WeightedAutomaton(arguments.constant(3), arguments.set(4).ints(), letters);
        for (int i = 0; i < targets.length; i++) {
            if (targets[i] < 0 || targets[i] > targets.length / letters.size())
                throw arguments.mismatch(2, "an array of states and zeros");
            if (targets[i] > 0)
                graph.add(i / letters.size() + 1, letters.get(i % letters.size()), targets[i], costs[i]);
        }
        return graph;
    }

    private static WeightedAutomaton nfa(Arguments arguments) {
        List<IntegerSet> targets = arguments.sets(2);
        List<IntegerSet> letters = letters(arguments, targets.size());
        long moves = targets.stream().mapToLong(set -> set.ints().size()).sum();
        Interval states = new Interval(1, targets.size() / letters.size());
        if (!targets.stream().allMatch(set -> states.contains(set.bounds())))
            throw arguments.mismatch(2, "an array of sets of states");
        InputLimits.checkMemory(moves, BYTES_OF_MOVE, () -> arguments.place() + ": the automaton");
        WeightedAutomaton graph =
                new WeightedAutomaton(arguments.constant(3), arguments.set(4).ints(), letters);
        for (int i = 0; i < targets.size(); i++) {
            for (int target : targets.get(i).ints().values().toArray())
                graph.add(i / letters.size() + 1, letters.get(i % letters.size()), target, 0);
        }
        return graph;
    }

    /** Takes the source, label and target of each edge, and perhaps its cost. */
    private static WeightedAutomaton mdd(Arguments arguments, boolean hasCosts) {
        int[] sources = arguments.ints(1);
        List<IntegerSet> labels = arguments.sets(2);
        if (labels.size() != sources.length) throw arguments.mismatch(2, "as long as argument 2");
        int[] targets = matching(arguments, 3, 1);
        int[] costs = hasCosts ? matching(arguments, 4, 1) : new int[sources.length];
        WeightedAutomaton graph = new WeightedAutomaton(MDD_ROOT, MDD_TERMINAL, labels);
        for (int i = 0; i < sources.length; i++) graph.add(sources[i], labels.get(i), targets[i], costs[i]);
        return graph;
    }

    private static List<IntegerSet> letters(Arguments arguments, int cells) {
        if (cells == 0) throw arguments.mismatch(2, "an array with a row for each state");
        // More letters than cells are an error anyway.
        List<IntegerSet> letters = arguments.set(1).ranges().stream()
                .flatMapToLong(range -> LongStream.rangeClosed(range.low(), range.high()))
                .limit(cells + 1L)
                .mapToObj(letter -> IntegerSet.range(Interval.of(letter)))
                .toList();
        if (letters.size() > cells) throw arguments.mismatch(2, "whole rows with an item for each letter");
        requireRows(arguments, 2, cells, letters.size());
        return letters;
    }

    private static int[] matching(Arguments arguments, int index, int model) {
        int[] ints = arguments.ints(index);
        if (ints.length != arguments.ints(model).length)
            throw arguments.mismatch(index, "as long as argument " + (model + 1));
        return ints;
    }

    private static void requireRows(Arguments arguments, int index, int cells, long width) {
        if (width == 0 || cells % width != 0) throw arguments.mismatch(index, "whole rows of " + width + " items");
    }
}
