package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.solve.counting.Subproblem.Residual;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.support.collection.UnionFind;

/** Finds the pieces that a subproblem falls into after a decision, and the key under which a cache knows each. */
final class ComponentAnalysis {
    private static final int NONE = -1;

    private final Domains domains;
    private final List<ScopedDiagram> diagrams;
    private final Map<Diagram, Residuals> shared = new HashMap<>();
    /** By constraint. */
    private final Residuals[] residuals;

    // By variable, for one call.
    private final boolean[] marked;
    /** Whether some constraint still depends on it. */
    private final boolean[] constrained;

    private final UnionFind connected;

    private final int[] pieceOfRoot;
    private final IntArrayList key = new IntArrayList();

    ComponentAnalysis(Domains domains, List<ScopedDiagram> diagrams) {
        this.domains = domains;
        this.diagrams = diagrams;
        residuals = diagrams.stream()
                .map(use -> shared.computeIfAbsent(use.diagram(), unseen -> new Residuals(use.layers())))
                .toArray(Residuals[]::new);
        marked = new boolean[domains.count()];
        constrained = new boolean[domains.count()];
        connected = new UnionFind(domains.count());
        pieceOfRoot = new int[domains.count()];
    }

    /** No domain has the size 0, so all constraints are restricted at first. */
    Subproblem whole() {
        List<Residual> constraints = IntStream.range(0, residuals.length)
                .mapToObj(i ->
                        new Residual(i, residuals[i].root(), diagrams.get(i).variables()))
                .toList();
        int count = domains.count();
        return new Subproblem(
                IntArrayList.toList(IntStream.range(0, count)), IntArrayList.wrap(new int[count]), constraints);
    }

    /** The ints that the residual diagrams hold. */
    long cells() {
        return shared.values().stream().mapToLong(Residuals::cells).sum();
    }

    /**
     * The domains must be arc consistent. The variables that are in no piece go to the consumer: each is fixed, or may take
     * any value that it has left. The smallest piece comes first, since it is the quickest to fail.
     */
    List<Subproblem> split(Subproblem before, IntConsumer settled) {
        IntArrayList variables = before.variables();
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.getInt(i);
            marked[variable] = domains.size(variable) != before.sizes().getInt(i);
            constrained[variable] = false;
            connected.reset(variable);
            pieceOfRoot[variable] = NONE;
        }
        List<Residual> constraints = restrictAndLink(before.constraints());
        List<Subproblem> pieces = new ArrayList<>();
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.getInt(i);
            marked[variable] = false;
            if (!constrained[variable]) {
                settled.accept(variable);
                continue;
            }
            Subproblem piece = pieceOf(variable, pieces);
            piece.variables().add(variable);
            piece.sizes().add(domains.size(variable));
        }
        for (Residual rest : constraints)
            pieceOf(rest.scope()[0], pieces).constraints().add(rest);
        domains.spend(8L * (variables.size() + constraints.size()));
        pieces.sort(Comparator.comparingInt(piece -> piece.variables().size()));
        return pieces;
    }

    /**
     * Subproblems with equal keys have equal solutions. A key has the variables, the domains that have shrunk, and the
     * constraints that reach outside. The other constraints follow from the domains. The list is reused.
     */
    IntArrayList key(Subproblem piece) {
        IntArrayList variables = piece.variables();
        key.clear();
        for (int i = 0; i < variables.size(); i++) marked[variables.getInt(i)] = true;
        for (int i = 0; i < variables.size(); i++) {
            int variable = variables.getInt(i);
            // Runs of consecutive variables are given by their two ends.
            if (variable == 0 || !marked[variable - 1]) key.add(variable);
            if (variable + 1 == marked.length || !marked[variable + 1]) key.add(variable);
        }
        key.add(NONE);
        for (int i = 0; i < variables.size(); i++) addDomain(variables.getInt(i));
        key.add(NONE);
        for (Residual rest : piece.constraints()) {
            if (isInside(diagrams.get(rest.constraint()).variables())) continue;
            key.add(rest.constraint());
            key.add(rest.node());
        }
        for (int i = 0; i < variables.size(); i++) marked[variables.getInt(i)] = false;
        domains.spend(2L * (key.size() + variables.size() + piece.constraints().size()));
        return key;
    }

    private List<Residual> restrictAndLink(List<Residual> before) {
        List<Residual> after = new ArrayList<>(before.size());
        for (Residual old : before) {
            Residual rest = hasMarked(old.scope()) ? restrict(old) : old;
            if (rest.node() == Residuals.ENTAILED) continue;
            after.add(rest);
            for (int variable : rest.scope()) {
                constrained[variable] = true;
                connected.union(rest.scope()[0], variable);
            }
            domains.spend(2L * rest.scope().length);
        }
        return after;
    }

    private Residual restrict(Residual old) {
        Residuals own = residuals[old.constraint()];
        int[] variables = diagrams.get(old.constraint()).variables();
        int node = own.restrict(old.node(), variables, domains);
        assert node != Residuals.VIOLATED : "arc consistency leaves a path";
        return new Residual(old.constraint(), node, own.scope(variables));
    }

    private Subproblem pieceOf(int variable, List<Subproblem> pieces) {
        int root = connected.find(variable);
        if (pieceOfRoot[root] == NONE) {
            pieceOfRoot[root] = pieces.size();
            pieces.add(new Subproblem());
        }
        return pieces.get(pieceOfRoot[root]);
    }

    private void addDomain(int variable) {
        int size = domains.size(variable);
        if (size == domains.capacity(variable)) return;
        key.add(variable);
        int first = key.size();
        key.size(first + (domains.capacity(variable) + Integer.SIZE - 1) / Integer.SIZE);
        for (int i = 0, value = -1; i < size; i++) {
            value = domains.next(variable, value + 1);
            key.elements()[first + value / Integer.SIZE] |= 1 << value;
        }
    }

    private boolean hasMarked(int[] variables) {
        for (int variable : variables) {
            if (marked[variable]) return true;
        }
        return false;
    }

    private boolean isInside(int[] variables) {
        for (int variable : variables) {
            if (!marked[variable]) return false;
        }
        return true;
    }
}
