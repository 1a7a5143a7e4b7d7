package org.bctsat.internal.solve.blocks;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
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
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Layer;
import org.bctsat.internal.simplify.flat.CaseLiteral;
import org.bctsat.internal.simplify.flat.FlatConstraint;
import org.bctsat.internal.simplify.flat.FlatConstraint.Comparison;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.engine.VariableLiterals;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.literal.LiteralCodes;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Variable;

/** Restates an engine's problem as diagrams and sums, and leaves out the constraints that are neither. */
final class FactorReader {
    final RelaxedVariables variables = new RelaxedVariables();
    final Sum cost;

    private final Engine engine;
    private final BooleanTrail trail;
    private final long mostCases;
    private long casesRead;
    private final NeededFactors factors = new NeededFactors();

    /** By Boolean of the flat problem, what it says of the largest listed variable that it belongs to. */
    private final Int2ObjectMap<CaseLiteral> meanings = new Int2ObjectOpenHashMap<>();

    /** By Boolean of the flat problem, for those that belong to no listed variable. */
    private final Map<Integer, IntVar> loneBooleans = new HashMap<>();

    /** The engine must have propagated its facts, and made no decision. */
    FactorReader(Engine engine, long mostCases) {
        this.mostCases = mostCases;
        this.engine = engine;
        trail = engine.cdcl().trail();
        for (List<CaseLiteral> literals : engine.flat().literals()) {
            for (CaseLiteral meaning : literals) {
                if (!meaning.variable().isWide())
                    meanings.merge(
                            Math.abs(meaning.literal()),
                            meaning,
                            (one, other) -> one.variable().size() > 2 ? one : other);
            }
        }
        // A block reads its variables in the order of their numbers, which should be the model's.
        for (Variable variable : engine.model().variables())
            variables.of(engine.of(variable).cases());
        cost = translate(engine.flat().objectives().get(0).expanded());
    }

    /** Leaves out what would take the relations past so many edges, or the terms past its limit of cases. */
    List<Factor> read(RelationForms forms, long mostEdges) {
        long edges = 0;
        for (int batch = 0; batch < forms.problem().batches().size(); batch++) {
            List<Constraint> constraints = forms.problem().batches().get(batch).constraints();
            for (RelationForms.Piece piece : forms.piecesOf(batch)) {
                Diagram diagram = piece.diagram();
                if (diagram == null || edges + constraints.size() * diagram.transitions() > mostEdges) continue;
                edges += constraints.size() * diagram.transitions();
                for (Constraint constraint : constraints)
                    addRelation(
                            diagram,
                            IntStream.of(piece.positions())
                                    .mapToObj(constraint.scope()::get)
                                    .toList(),
                            mostEdges);
            }
        }
        for (FlatProblem.Clause clause : engine.flat().clauses()) {
            if (casesRead < mostCases) addClause(clause);
        }
        for (FlatConstraint constraint : engine.flat().constraints()) {
            try {
                if (casesRead < mostCases) addConstraint(constraint);
            } catch (ArithmeticException tooLarge) {
                // A relaxation may leave it out.
            }
        }
        return factors.neededFor(cost);
    }

    private void addRelation(Diagram diagram, List<Variable> scope, long mostEdges) {
        Interrupts.check();
        List<CaseLayer> layers = new ArrayList<>();
        for (Variable variable : scope) {
            Layer layer = diagram.layers().get(layers.size());
            VariableLiterals own = engine.of(variable);
            if (own.cases().size() > IntVar.MOST_LISTED) return;
            View classes = classOf(own);
            // Fixed variables get a copy each, or they would seem to tie their relations together.
            IntVar relaxed = classes.size() == 1 ? variables.fresh(1) : classes.variable();
            if (layer.edges() * (relaxed.size() - layer.labels().values()) > mostEdges) return;
            layers.add(byCases(layer, relaxed, classes));
        }
        CaseDiagram relation = new CaseDiagram(layers);
        if (!diagram.isEmpty() && relation.scope().stream().distinct().count() == scope.size()) factors.add(relation);
    }

    /** The number of the variable's class of values, or -1. */
    private View classOf(VariableLiterals own) {
        View view = own.view();
        if (view != null) {
            return translate(view).map(value -> {
                Domain found = value == (int) value ? own.classes().representing(Domain.of((int) value)) : Domain.of();
                return found.isEmpty() ? -1 : own.classes().representatives().indexOf(found.low(0));
            });
        }
        IntVar variable = variables.of(own.cases());
        return View.of(variable, variables.meaning(variable).cases());
    }

    private static CaseLayer byCases(Layer layer, IntVar variable, View classes) {
        IntArrayList[] members = new IntArrayList[layer.labels().values()];
        Arrays.setAll(members, value -> new IntArrayList(1));
        for (int index = 0; index < variable.size(); index++) {
            if (classes.value(index) >= 0) members[(int) classes.value(index)].add(index);
        }
        CaseLayer.Builder cases = new CaseLayer.Builder(variable);
        LongArrayList edges = new LongArrayList();
        for (int node = 0; node < layer.nodes(); node++) {
            edges.clear();
            for (int edge = layer.firstEdge(node); edge < layer.firstEdge(node + 1); edge++) {
                for (int i = 0; i < layer.labels().size(layer.label(edge)); i++) {
                    IntArrayList indices = members[layer.labels().member(layer.label(edge), i)];
                    for (int k = 0; k < indices.size(); k++)
                        edges.add((long) indices.getInt(k) << Integer.SIZE | layer.target(edge));
                }
            }
            Arrays.sort(edges.elements(), 0, edges.size());
            for (int i = 0; i < edges.size(); i++)
                cases.addEdge((int) (edges.getLong(i) >> Integer.SIZE), (int) edges.getLong(i));
            cases.endNode();
        }
        return cases.build();
    }

    private void addClause(FlatProblem.Clause clause) {
        Interrupts.check();
        Sum trueLiterals =
                Sum.of(0, IntStream.of(clause.literals()).mapToObj(this::truth).toList());
        if (trueLiterals.low() > 0) return;
        BoundedSum some = BoundedSum.of(trueLiterals, 1, trueLiterals.high());
        if (clause.defines() == 0) factors.add(some);
        else factors.addDefinition(some, truth(clause.defines()));
    }

    private void addConstraint(FlatConstraint constraint) {
        Interrupts.check();
        if (constraint instanceof FlatConstraint.Linear linear && linear.comparison() != Comparison.NOT_EQUAL) {
            Sum sum = translate(linear.sum());
            addAtMostZero(sum, constraint);
            if (linear.comparison() == Comparison.EQUAL) addAtMostZero(sum.times(-1), constraint);
        } else if (constraint instanceof FlatConstraint.Maximum maximum) {
            for (View item : maximum.items())
                addAtMostZero(translate(Sum.of(item).minus(Sum.of(maximum.result()))), constraint);
        } else if (constraint instanceof FlatConstraint.AllDifferent distinct) {
            addDistinct(distinct.items(), constraint);
        } else if (constraint instanceof FlatConstraint.Circuit circuit) {
            addDistinct(circuit.successors(), constraint);
        }
    }

    /** Where the guard is false, the limit rises to the sum's highest value. */
    private void addAtMostZero(Sum sum, FlatConstraint constraint) {
        if (sum.high() <= 0) return;
        View guard = truth(constraint.guard());
        BoundedSum guarded = BoundedSum.atMost(Sum.of(List.of(sum, Sum.of(guard.times(sum.high())))), sum.high());
        if (engine.flat().definitions().contains(constraint)) factors.addDefinition(guarded, guard);
        else factors.add(guarded);
    }

    /** Each value has at most one taker; and exactly one if there are no more values than items. */
    private void addDistinct(List<View> items, FlatConstraint constraint) {
        if (truth(constraint.guard()).low() == 0 || items.stream().anyMatch(View::isWide)) return;
        Map<Long, List<View>> takers = new TreeMap<>();
        List<View> translated = items.stream().map(this::translate).toList();
        casesRead +=
                translated.stream().mapToLong(item -> item.size() * item.size()).sum();
        if (casesRead > mostCases) return;
        for (View item : translated) {
            for (long value : item.values())
                takers.computeIfAbsent(value, unseen -> new ArrayList<>())
                        .add(item.map(other -> other == value ? 1 : 0));
        }
        for (List<View> terms : takers.values())
            factors.add(BoundedSum.of(Sum.of(0, terms), takers.size() == items.size() ? 1 : 0, 1));
    }

    private Sum translate(Sum sum) {
        return Sum.of(sum.low(), sum.terms().stream().map(this::translate).toList());
    }

    /** A Boolean such as "x = 3" becomes a function of x. */
    private View translate(View view) {
        if (view.isConstant()) return view;
        if (view.size() == 2) {
            CaseLiteral second =
                    engine.flat().literals().get(view.variable().id()).get(0);
            return truth(second.literal()).map(view::value);
        }
        return tabulate(view.variable(), view::value);
    }

    /** The term that is 1 where a literal of the flat problem is true. */
    private View truth(int literal) {
        if (!trail.isOpen(LiteralCodes.of(literal)))
            return View.constant(trail.isTrue(LiteralCodes.of(literal)) ? 1 : 0);
        if (!meanings.containsKey(Math.abs(literal))) {
            IntVar lone = loneBooleans.computeIfAbsent(Math.abs(literal), unseen -> variables.fresh(2));
            return BoundedSum.indicator(lone, literal > 0 ? 1 : 0);
        }
        CaseLiteral meaning = requireNonNull(meanings.get(Math.abs(literal)));
        boolean same = meaning.literal() == literal;
        return tabulate(meaning.variable(), index -> meaning.holdsIn(index) == same ? 1 : 0);
    }

    /** A function of a flat variable's case, as a term of the relaxation. */
    private View tabulate(IntVar flatVariable, LongUnaryOperator function) {
        IntVar variable = variables.of(engine.integers().of(flatVariable));
        long[] cases = variables.meaning(variable).cases();
        casesRead += cases.length;
        return BoundedSum.tabulate(variable, index -> function.applyAsLong(cases[(int) index]));
    }
}
