package org.bctsat.internal.solve.dnnf;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;

/** The nodes of a DNNF that lie in some assignment under the assumptions. */
public final class LiveNodes {
    private final Dnnf dnnf;
    private final Domain[] leafValues;
    private final boolean[] live;

    /** A variable that the map lacks may take any value. */
    public LiveNodes(Dnnf dnnf, Map<Variable, Domain> allowed) {
        this.dnnf = dnnf;
        leafValues = dnnf.leafValues(allowed);
        boolean[] satisfiable = satisfiable();
        live = new boolean[dnnf.nodes()];
        live[dnnf.root()] = satisfiable[dnnf.root()];
        for (int node = dnnf.root(); node >= leafValues.length; node--) {
            if (!live[node]) continue;
            for (int edge = dnnf.firstEdge(node); edge < dnnf.firstEdge(node + 1); edge++)
                live[dnnf.child(edge)] = satisfiable[dnnf.child(edge)];
        }
    }

    /** Whether no assignment is left. */
    public boolean isEmpty() {
        return !live[dnnf.root()];
    }

    /** The values that each variable has in some assignment, in the order of the variables' indices. */
    public Map<Variable, Domain> possibleValues() {
        Map<Variable, Domain.Builder> unions = new TreeMap<>(Comparator.comparingInt(Variable::index));
        for (int leaf = 0; leaf < leafValues.length; leaf++) {
            if (!live[leaf]) continue;
            unions.computeIfAbsent(dnnf.leaves().get(leaf).variable(), unseen -> Domain.builder())
                    .add(leafValues[leaf]);
        }
        Map<Variable, Domain> possible = new LinkedHashMap<>();
        unions.forEach((variable, union) -> possible.put(variable, union.build()));
        return possible;
    }

    /** The rows of a table that no assignment matches. */
    public List<Integer> deadRows(Table table, List<Variable> scope) {
        if (isEmpty()) return IntStream.range(0, table.rows()).boxed().toList();
        return new RowFilter(dnnf, leafValues, live, table, scope).deadRows();
    }

    private boolean[] satisfiable() {
        boolean[] satisfiable = new boolean[dnnf.nodes()];
        for (int leaf = 0; leaf < leafValues.length; leaf++) satisfiable[leaf] = !leafValues[leaf].isEmpty();
        for (int node = leafValues.length; node < satisfiable.length; node++) {
            boolean neutral = dnnf.isAnd(node);
            int edge = dnnf.firstEdge(node);
            int end = dnnf.firstEdge(node + 1);
            while (edge < end && satisfiable[dnnf.child(edge)] == neutral) edge++;
            satisfiable[node] = (edge == end) == neutral;
        }
        return satisfiable;
    }
}
