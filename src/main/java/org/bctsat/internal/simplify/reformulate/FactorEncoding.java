package org.bctsat.internal.simplify.reformulate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.model.Variable;

/**
 * Gives each set of several variables that two tables share a factor variable, whose values are tuples over the set
 * (Likitvivatanavong, Xia and Yap, "Decomposition of the Factor Encoding for CSPs"). Arc consistency on the result is
 * full pairwise consistency on the tables.
 */
public final class FactorEncoding {

    private final Rewriting model;
    private final boolean decompose;
    private final Map<Rows, List<List<Variable>>> signaturesOf = new LinkedHashMap<>();

    private FactorEncoding(Rewriting model, boolean decompose) {
        this.model = model;
        this.decompose = decompose;
    }

    /** Each table gains a column for each factor within its scope. */
    public static void plain(Rewriting model) {
        new FactorEncoding(model, false).encode(model.tables(2));
    }

    /** Each table also loses the columns that its factors cover, and one table for each factor spells those out. */
    public static void decomposed(Rewriting model) {
        new FactorEncoding(model, true).encode(model.tables(2));
    }

    private void encode(List<Rows> tables) {
        findSignatures(tables);
        List<Rows> chosen = affordable(tables);
        if (chosen.size() < signaturesOf.size()) findSignatures(chosen);
        Map<List<Variable>, Sequences> values = new LinkedHashMap<>();
        signaturesOf.forEach((table, signatures) -> {
            for (List<Variable> signature : signatures)
                table.keys(signature, values.computeIfAbsent(signature, unseen -> new Sequences())::intern);
        });
        Map<List<Variable>, Variable> factors = new HashMap<>();
        values.forEach((signature, tuples) -> factors.put(signature, addFactor(signature, tuples)));
        signaturesOf.forEach((table, signatures) -> {
            Map<Variable, int[]> columns = table.columns();
            for (List<Variable> signature : signatures) {
                if (decompose) signature.forEach(columns::remove);
                columns.put(factors.get(signature), table.keys(signature, requireNonNull(values.get(signature))::find));
            }
            model.replace(table, " (with factors)", columns);
        });
    }

    private Variable addFactor(List<Variable> signature, Sequences tuples) {
        Variable factor = model.newVariable("factor", tuples.count());
        Map<Variable, int[]> columns = new LinkedHashMap<>(Map.of(factor, Tables.rowNumbers(tuples.count())));
        for (int column = 0; column < signature.size(); column++)
            columns.put(signature.get(column), Tables.column(tuples, column));
        if (decompose) model.add(Tables.ofColumns("table of " + factor, columns));
        return factor;
    }

    private void findSignatures(List<Rows> tables) {
        signaturesOf.clear();
        DualGraph graph = new DualGraph(tables);
        Set<List<Variable>> seen = new HashSet<>();
        for (Rows table : tables) {
            for (Rows other : graph.overlapping(table)) {
                List<Variable> signature = table.sharedWith(other);
                if (!seen.add(signature)) continue;
                for (Rows holder : graph.containing(signature))
                    signaturesOf
                            .computeIfAbsent(holder, unseen -> new ArrayList<>())
                            .add(signature);
            }
        }
    }

    /** By an upper bound: leaving a table out can only take factors away from the others. */
    private List<Rows> affordable(List<Rows> tables) {
        List<Rows> chosen = new ArrayList<>();
        for (Rows table : tables) {
            List<List<Variable>> signatures = signaturesOf.get(table);
            if (signatures == null) continue;
            long cost = Rewriting.cost((long) table.size() * (table.scope().size() + signatures.size()));
            if (decompose) {
                for (List<Variable> signature : signatures)
                    cost += Rewriting.cost(mostTuples(table, signature) * (signature.size() + 1));
            }
            if (model.afford(table, cost)) chosen.add(table);
        }
        return chosen;
    }

    private static long mostTuples(Rows table, List<Variable> signature) {
        long tuples = 1;
        for (Variable variable : signature)
            tuples = Math.min(tuples * Math.min(variable.domain().size(), table.size()), table.size());
        return tuples;
    }
}
