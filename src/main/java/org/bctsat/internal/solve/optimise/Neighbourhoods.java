package org.bctsat.internal.solve.optimise;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Ways to choose the decision variables that a step of large neighbourhood search may change. */
final class Neighbourhoods {
    /** Marks about so many variables, by their places among the decision variables. */
    interface Kind {
        void choose(int size, BitSet chosen);
    }

    /** A neighbourhood is made of about so many constraints. */
    private static final int PARTS = 3;

    private final List<Variable> variables;
    private final SplittableRandom random;

    /** By the index of a variable of the model, its place among the decision variables, or -1. */
    private final int[] places;

    // The constraint graph, over the indices of the model's variables.
    private final int[][] scopes;
    private final IntArrayList[] constraintsOf;

    Neighbourhoods(Model model, List<Variable> variables, SplittableRandom random) {
        this.variables = variables;
        this.random = random;
        places = new int[model.variables().size()];
        Arrays.fill(places, -1);
        for (int place = 0; place < variables.size(); place++)
            places[variables.get(place).index()] = place;
        scopes = model.constraints().stream()
                .map(constraint ->
                        constraint.scope().stream().mapToInt(Variable::index).toArray())
                .toArray(int[][]::new);
        constraintsOf = new IntArrayList[places.length];
        Arrays.setAll(constraintsOf, variable -> new IntArrayList(0));
        for (int constraint = 0; constraint < scopes.length; constraint++) {
            for (int variable : scopes[constraint]) constraintsOf[variable].add(constraint);
        }
    }

    List<Kind> kinds(Tuning tuning) {
        List<Kind> kinds = new ArrayList<>(List.of(this::scattered));
        if (tuning.get(Tunables.LNS_CONNECTED)) kinds.add(this::connected);
        return kinds;
    }

    private void scattered(int size, BitSet chosen) {
        for (int count = chosen.cardinality(); count < size; count++) {
            int place = chosen.nextClearBit(random.nextInt(variables.size()));
            chosen.set(place < variables.size() ? place : chosen.nextClearBit(0));
        }
    }

    /** Grows from one variable along the constraints, the short ones more often. */
    private void connected(int size, BitSet chosen) {
        IntArrayList reached =
                IntArrayList.of(variables.get(random.nextInt(variables.size())).index());
        BitSet seen = new BitSet();
        seen.set(reached.getInt(0));
        chosen.set(places[reached.getInt(0)]);
        int count = 1;
        for (int step = 0; step < 20 * size && count < size; step++) {
            IntArrayList own = constraintsOf[reached.getInt(random.nextInt(reached.size()))];
            if (own.isEmpty()) break;
            int[] scope = scopes[own.getInt(random.nextInt(own.size()))];
            int[] other = scopes[own.getInt(random.nextInt(own.size()))];
            if (other.length < scope.length) scope = other;
            int start = random.nextInt(scope.length);
            for (int i = 0; i < Math.min(scope.length, 2 + size / PARTS) && count < size; i++) {
                int variable = scope[(start + i) % scope.length];
                if (seen.get(variable)) continue;
                seen.set(variable);
                reached.add(variable);
                if (places[variable] < 0) continue;
                chosen.set(places[variable]);
                count++;
            }
        }
        scattered(size, chosen);
    }
}
