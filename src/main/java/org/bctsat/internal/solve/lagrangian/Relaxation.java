package org.bctsat.internal.solve.lagrangian;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.VariableLiterals;
import org.bctsat.internal.solve.explain.PropagatedRelations;
import org.bctsat.internal.solve.integer.CaseLiterals;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/**
 * The parts of a problem that the bound uses, as they are before any decision. A <em>cell</em> is one case that a variable
 * may still have. A wide variable has only its two ends, which is enough, since all that is said of it here is linear.
 */
final class Relaxation {
    /** Cells, edges and entries in all. One step of the ascent then takes some milliseconds. */
    private static final long MOST_SIZE = 2_000_000;

    private static final int MOST_CASES = IntVar.MOST_LISTED;

    /** @param first the number of its first cell */
    record Choice(CaseLiterals literals, long[] cases, int first) {}

    /** The coefficients of the chosen cells add up to at most the limit, or to just that. */
    record Row(int[] cells, long[] coefficients, long limit, boolean exact) {}

    /**
     * One constraint's diagram.
     *
     * @param cells by value, those that it stands for
     * @param literals by value
     */
    record Table(CheapestPaths paths, int[][] cells, int[] literals) {}

    final List<Choice> choices = new ArrayList<>();
    final List<Row> rows = new ArrayList<>();
    final List<Table> tables = new ArrayList<>();

    /** By cell. With the offset, those of the chosen cells add up to the cost. */
    final LongArrayList costs = new LongArrayList();

    final long offset;
    long size;

    private final Engine engine;
    private final Map<CaseLiterals, Choice> known = new HashMap<>();

    /** By Boolean of the flat problem, what it says of a listed variable of more than two cases. */
    private final Int2ObjectOpenHashMap<CaseLiteral> meanings = new Int2ObjectOpenHashMap<>();

    private final Int2ObjectOpenHashMap<CaseLiteral> ownMeanings = new Int2ObjectOpenHashMap<>();

    /** The engine must have propagated its facts. */
    Relaxation(Engine engine, RelationForms forms) {
        this.engine = engine;
        FlatProblem flat = engine.flat();
        for (List<CaseLiteral> literals : flat.literals()) {
            for (CaseLiteral meaning : literals) {
                if (meaning.variable().size() <= MOST_CASES)
                    (meaning.variable().size() > 2 ? meanings : ownMeanings).put(Math.abs(meaning.literal()), meaning);
            }
        }
        Sum cost = flat.objectives().get(0).expanded();
        offset = cost.low();
        Row priced = row(cost.terms(), 0, false);
        for (int i = 0; i < priced.cells.length; i++) costs.set(priced.cells[i], priced.coefficients[i]);
        for (int batch = 0; batch < forms.problem().batches().size(); batch++) addTables(forms, batch);
        for (FlatConstraint constraint : flat.constraints()) {
            if (size < MOST_SIZE && engine.cdcl().trail().isTrue(LiteralCodes.of(constraint.guard()))) add(constraint);
        }
        for (FlatProblem.Clause clause : flat.clauses()) {
            if (size < MOST_SIZE) add(clause.literals());
        }
    }

    private void addTables(RelationForms forms, int batch) {
        if (!PropagatedRelations.canExplain(forms, batch)) return;
        for (RelationForms.Piece piece : forms.piecesOf(batch)) {
            Diagram diagram = requireNonNull(piece.diagram());
            if (size + diagram.transitions() > MOST_SIZE) continue;
            CheapestPaths paths = new CheapestPaths(diagram);
            for (Constraint constraint : forms.problem().batches().get(batch).constraints()) {
                List<Variable> scope = IntStream.of(piece.positions())
                        .mapToObj(constraint.scope()::get)
                        .toList();
                if (size + paths.edges() > MOST_SIZE
                        || scope.stream()
                                .anyMatch(
                                        variable -> engine.of(variable).cases().size() > MOST_CASES)) continue;
                size += paths.edges() + paths.values();
                tables.add(new Table(
                        paths,
                        scope.stream()
                                .flatMap(variable -> Stream.of(cellsByClass(variable)))
                                .toArray(int[][]::new),
                        scope.stream()
                                .flatMapToInt(
                                        variable -> IntStream.of(engine.classLiterals()[forms.numberOf(variable)]))
                                .toArray()));
            }
        }
    }

    private int[][] cellsByClass(Variable variable) {
        VariableLiterals own = engine.of(variable);
        Choice choice = choice(own.cases());
        View view = own.view();
        int[][] cells = new int[(int) own.classes().representatives().size()][];
        Arrays.setAll(cells, index -> {
            Domain members = own.classes().members(index);
            LongStream cases = view == null
                    ? LongStream.of(index)
                    : members.values()
                            .mapToObj(value -> LongStream.range(view.rank(value), view.rank(value + 1L)))
                            .flatMapToLong(ranks -> ranks.map(view::caseOfRank));
            return cases.mapToInt(one -> Arrays.binarySearch(choice.cases, one))
                    .filter(place -> place >= 0)
                    .map(place -> choice.first + place)
                    .toArray();
        });
        return cells;
    }

    private void add(FlatConstraint constraint) {
        if (constraint instanceof FlatConstraint.Linear linear
                && linear.comparison() != FlatConstraint.Comparison.NOT_EQUAL) {
            keep(row(
                    linear.sum().terms(), -linear.sum().low(), linear.comparison() == FlatConstraint.Comparison.EQUAL));
        } else if (constraint instanceof FlatConstraint.AllDifferent distinct) {
            addDistinct(distinct.items());
        } else if (constraint instanceof FlatConstraint.Circuit circuit) {
            addDistinct(circuit.successors());
        } else if (constraint instanceof FlatConstraint.Maximum maximum) {
            for (View item : maximum.items())
                keep(row(List.of(item, maximum.result().times(-1)), 0, false));
        }
    }

    private void addDistinct(List<View> items) {
        if (items.stream().anyMatch(item -> item.size() > MOST_CASES)
                || items.stream().map(View::variable).distinct().count() < items.size()) return;
        Map<Long, IntArrayList> takers = new TreeMap<>();
        for (View item : items) {
            Choice choice = choice(engine.integers().of(item.variable()));
            for (int place = 0; place < choice.cases.length; place++)
                takers.computeIfAbsent(item.value(choice.cases[place]), unseen -> new IntArrayList())
                        .add(choice.first + place);
        }
        for (IntArrayList cells : takers.values()) {
            long[] ones = new long[cells.size()];
            Arrays.fill(ones, 1);
            keep(new Row(cells.toIntArray(), ones, 1, takers.size() == items.size()));
        }
    }

    /** Left out if one of its Booleans is about no variable. */
    private void add(int[] clause) {
        List<View> terms = new ArrayList<>();
        for (int literal : clause) {
            CaseLiteral meaning = meanings.getOrDefault(Math.abs(literal), ownMeanings.get(Math.abs(literal)));
            if (meaning == null || engine.cdcl().trail().isTrue(LiteralCodes.of(literal))) return;
            boolean same = meaning.literal() == literal;
            terms.add(tabulate(meaning.variable(), index -> meaning.holdsIn(index) == same ? -1 : 0));
        }
        keep(row(terms, -1, false));
    }

    private void keep(Row row) {
        if (row.cells.length < 2) return;
        rows.add(row);
        size += row.cells.length;
    }

    private Row row(List<View> terms, long limit, boolean exact) {
        Int2LongLinkedOpenHashMap entries = new Int2LongLinkedOpenHashMap();
        for (View term : terms) {
            View view = overOwner(term);
            Choice choice = choice(engine.integers().of(view.variable()));
            for (int place = 0; place < choice.cases.length; place++) {
                long value = view.value(choice.cases[place]);
                if (value != 0) entries.addTo(choice.first + place, value);
            }
        }
        return new Row(entries.keySet().toIntArray(), entries.values().toLongArray(), limit, exact);
    }

    /** A Boolean such as "x = 3" counts as a function of x, so that x pays for it. */
    private View overOwner(View term) {
        if (term.size() != 2) return term;
        int literal = engine.flat().literals().get(term.variable().id()).get(0).literal();
        CaseLiteral meaning = meanings.get(Math.abs(literal));
        if (meaning == null) return term;
        boolean same = meaning.literal() == literal;
        return tabulate(meaning.variable(), index -> term.value(meaning.holdsIn(index) == same ? 1 : 0));
    }

    private static View tabulate(IntVar variable, LongUnaryOperator function) {
        return View.of(
                variable, LongStream.range(0, variable.size()).map(function).toArray());
    }

    private Choice choice(CaseLiterals literals) {
        return known.computeIfAbsent(literals, unseen -> {
            long[] cases = literals.size() > MOST_CASES
                    ? LongStream.of(literals.lowest(), literals.highest())
                            .distinct()
                            .toArray()
                    : LongStream.range(0, literals.size())
                            .filter(literals::canBe)
                            .toArray();
            Choice choice = new Choice(literals, cases, costs.size());
            choices.add(choice);
            costs.size(costs.size() + cases.length);
            size += cases.length;
            return choice;
        });
    }
}
