package org.bctsat.internal.solve.blocks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.simplify.flat.FlatProblem;
import org.bctsat.internal.simplify.flat.IntVar;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.engine.Engine;
import org.bctsat.internal.solve.propagation.RelationForms;
import org.bctsat.internal.support.tuning.Tunables;

/** Reads a problem, clusters its factors, and then joins one cluster at a time. */
public final class BlockFinder {
    /**
     * How far to go.
     *
     * @param problemSize in Booleans and constraints
     * @param edgesWithLongSums a sum that runs along a row and would make its block larger is left as a link
     */
    public record Limits(long problemSize, long links, long edges, long edgesWithLongSums) {}

    /** Larger sums leave no room for exact fractions of a price. */
    private static final long MOST_SPAN = 1L << 40;

    /** In the size of a problem, so many cases count as much as one Boolean or constraint. */
    private static final int CASES_PER_ITEM = 32;

    // In units of work.
    private static final int WORK_PER_TERM = 30;
    private static final int WORK_PER_EDGE = 2;

    private final Engine engine;
    private final RelaxedVariables variables;
    private final Sum cost;
    private final Limits limits;
    private final long mostBlockEdges;
    private final long clusteredVariables;
    private final Deque<List<Factor>> waiting;

    private final List<CaseDiagram> diagrams = new ArrayList<>();
    private final List<BoundedSum> sums = new ArrayList<>();

    /** The engine must have propagated its facts. The structure holds for the solutions that it still has. */
    public static Optional<BlockFinder> start(Engine engine, RelationForms forms, Limits limits) {
        FlatProblem flat = engine.flat();
        long cases = flat.variables().stream()
                .filter(variable -> !variable.isWide())
                .mapToLong(IntVar::size)
                .sum();
        long size = cases / CASES_PER_ITEM
                + flat.booleans()
                + flat.clauses().size()
                + flat.constraints().size();
        if (size > limits.problemSize) return Optional.empty();
        FactorReader reader = new FactorReader(engine, CASES_PER_ITEM * limits.problemSize);
        if (reader.cost.high() - reader.cost.low() > MOST_SPAN) return Optional.empty();
        return Optional.of(new BlockFinder(engine, reader, forms, limits));
    }

    private BlockFinder(Engine engine, FactorReader reader, RelationForms forms, Limits limits) {
        this.engine = engine;
        this.limits = limits;
        mostBlockEdges = engine.cdcl().tuning().get(Tunables.BLOCKS_EDGES_EACH);
        variables = reader.variables;
        cost = reader.cost;
        List<Factor> factors = new ArrayList<>(reader.read(forms, limits.edges));
        factors.removeIf(factor -> factor instanceof BoundedSum sum && sum.sum().high() > MOST_SPAN);
        engine.cdcl().spend(factors.stream().mapToLong(BlockFinder::workFor).sum());
        Clusters first = new Clusters(SumRewriting.substituteCounts(SumRewriting.unite(factors), cost), variables);

        factors.clear();
        first.inside.forEach(factors::addAll);
        factors.addAll(SumRewriting.nameCounts(first.links, first::partInRows, variables));
        Clusters clusters = new Clusters(SumRewriting.unite(factors), variables);
        clusters.links.forEach(this::keep);
        waiting = new ArrayDeque<>(clusters.inside);
        clusteredVariables =
                waiting.stream().mapToLong(BlockFinder::variablesIn).sum();
    }

    /** Joins one more cluster. False once there is nothing left to do. */
    public boolean advance() {
        if (waiting.isEmpty() || sums.size() > limits.links) return false;
        List<Factor> cluster = waiting.remove();
        long share = limits.edges * variablesIn(cluster) / clusteredVariables;
        ClusterJoin join =
                new ClusterJoin(cluster, Math.min(mostBlockEdges, share), Math.min(share, limits.edgesWithLongSums));
        engine.cdcl().spend(WORK_PER_EDGE * join.effort);
        join.result.forEach(this::keep);
        return true;
    }

    /** Empty if the blocks have too many links. */
    public Optional<BlockStructure> finish() {
        if (sums.size() > limits.links) return Optional.empty();
        List<Sum> links = new ArrayList<>(sums.stream().map(this::withSlack).toList());
        List<CaseDiagram> blocks = new ArrayList<>();
        BitSet placed = new BitSet();
        for (CaseDiagram diagram : diagrams) {
            long more = diagram.scope().stream()
                    .filter(variable -> placed.get(variable.id()))
                    .mapToLong(variable -> variable.size() - 1)
                    .sum();
            if (links.size() + more > limits.links) return Optional.empty();
            blocks.add(withCopies(diagram, placed, links));
        }
        List<View> terms = new ArrayList<>(cost.terms());
        links.forEach(link -> terms.addAll(link.terms()));
        for (View term : terms) {
            if (!placed.get(term.variable().id())) blocks.add(CaseDiagram.free(List.of(term.variable())));
            placed.set(term.variable().id());
        }
        return Optional.of(new BlockStructure(variables.all(), blocks, links, cost));
    }

    private void keep(Factor factor) {
        if (factor instanceof BoundedSum sum) sums.add(sum);
        else diagrams.add((CaseDiagram) factor);
    }

    private Sum withSlack(BoundedSum sum) {
        if (sum.low() >= sum.high()) return sum.sum().plus(-sum.low());
        return sum.sum().minus(Sum.of(View.of(variables.freshEnds(), new long[] {sum.low(), sum.high()})));
    }

    /** For each variable that is in another block already it reads a copy, which links hold to the same case. */
    private CaseDiagram withCopies(CaseDiagram diagram, BitSet placed, List<Sum> links) {
        List<CaseLayer> layers = new ArrayList<>();
        for (CaseLayer layer : diagram.layers()) {
            IntVar variable = layer.variable();
            IntVar own = placed.get(variable.id()) ? variables.fresh(variable.size()) : variable;
            placed.set(own.id());
            for (int index = 1; index < variable.size() && !own.equals(variable); index++)
                links.add(
                        Sum.of(BoundedSum.indicator(variable, index)).minus(Sum.of(BoundedSum.indicator(own, index))));
            layers.add(new CaseLayer(own, layer.firstEdge(), layer.cases(), layer.targets()));
        }
        return new CaseDiagram(layers);
    }

    private static long variablesIn(List<Factor> cluster) {
        return cluster.stream()
                .flatMap(factor -> factor.scope().stream())
                .distinct()
                .count();
    }

    private static long workFor(Factor factor) {
        return WORK_PER_TERM * (long) factor.scope().size()
                + (factor instanceof CaseDiagram diagram ? diagram.edges() : 0);
    }
}
