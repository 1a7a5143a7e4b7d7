package org.bctsat.internal.simplify.reformulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Constraint;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * A model on its way to a reformulated one. The variables stay, new ones follow them, and the objectives and each
 * constraint that nothing replaces pass through. All new tables together stay within a limit on their cells.
 */
public final class Rewriting {
    /** What a table counts for beside its cells, or the limit would let millions of tiny ones through. */
    private static final int CELLS_PER_TABLE = 32;

    private final Model source;
    private final long maxCells;
    private final Map<Integer, List<Constraint>> replacements = new HashMap<>();
    private final List<Constraint> additions = new ArrayList<>();
    private final BitSet tooLarge = new BitSet();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Model result;
    private long cellsLeft;
    private int names;

    public Rewriting(Model source, long maxCells) {
        this.source = source;
        this.maxCells = maxCells;
        cellsLeft = maxCells;
    }

    /** Call it once, when the rewriting is done. If nothing has changed, it is the source itself. */
    public Model finish() {
        if (replacements.isEmpty() && additions.isEmpty()) return source;
        Model result = result();
        for (int place = 0; place < source.constraints().size(); place++) {
            replacements
                    .getOrDefault(place, List.of(source.constraints().get(place)))
                    .forEach(result::add);
        }
        additions.forEach(result::add);
        source.objectives().forEach(result::thenOptimise);
        return result;
    }

    /** What the limit has kept from being done. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>();
        if (!tooLarge.isEmpty()) {
            int others = tooLarge.cardinality() - 1;
            all.add("the " + source.constraints().get(tooLarge.nextSetBit(0))
                    + (others == 0 ? " is" : ", and " + others + " more like it, are") + " not reformulated");
        }
        all.addAll(warnings);
        return all.stream()
                .map(what -> String.format(Locale.ROOT, "%s, to stay within %,d cells", what, maxCells))
                .toList();
    }

    /** The tables of allowed rows on at least so many variables, as far as they can be written out within the limit. */
    List<Rows> tables(int leastArity) {
        Map<Signature, Optional<Table>> listed = new HashMap<>();
        List<Rows> tables = new ArrayList<>();
        long room = maxCells;
        for (int place = 0; place < source.constraints().size(); place++) {
            Interrupts.check();
            Constraint constraint = source.constraints().get(place);
            if (!(constraint.relation() instanceof Table table) || !table.allows()) continue;
            Signature signature = Signature.of(constraint);
            if (signature.distinctPositions().length < leastArity) continue;
            Optional<Table> tuples = listed.get(signature);
            if (tuples == null) {
                TupleExpansion expansion = new TupleExpansion(table, signature);
                double cells = expansion.cells(room);
                tuples = cells <= room ? Optional.of(expansion.tuples()) : Optional.empty();
                if (tuples.isPresent()) room -= (long) cells;
                listed.put(signature, tuples);
            }
            List<Variable> scope = constraint.scope().stream().distinct().toList();
            if (tuples.isPresent()) tables.add(new Rows(place, new Constraint(constraint.name(), tuples.get(), scope)));
            else tooLarge.set(place);
        }
        return tables;
    }

    /** What one new table with so many cells takes of the limit. A set counts for as many cells as it has values. */
    static long cost(long cells) {
        return cells + CELLS_PER_TABLE;
    }

    long cellsLeft() {
        return cellsLeft;
    }

    /** Takes the cost from the limit, or else notes that the table stays as it is. */
    boolean afford(Rows table, long cost) {
        if (spend(cost)) return true;
        tooLarge.set(table.place());
        return false;
    }

    boolean spend(long cost) {
        if (cost > cellsLeft) return false;
        cellsLeft -= cost;
        return true;
    }

    void warn(String whatIsLeftOut) {
        warnings.add(whatIsLeftOut);
    }

    /** Over 0 to {@code values - 1}. Without values it gets one, which the empty tables on it rule out. */
    Variable newVariable(String kind, int values) {
        Model result = result();
        String name;
        do {
            name = kind + "#" + ++names;
        } while (result.variable(name).isPresent() || result.declaration(name).isPresent());
        return result.newVariable(name, Domain.range(0, Math.max(values, 1) - 1));
    }

    void replace(int place, List<Constraint> constraints) {
        replacements.put(place, constraints);
    }

    void replace(Rows table, String note, Map<Variable, int[]> columns) {
        replace(table.place(), List.of(Tables.ofColumns(table.name() + note, columns)));
    }

    void add(Constraint constraint) {
        additions.add(constraint);
    }

    private Model result() {
        if (result == null) result = source.withoutConstraints();
        return result;
    }
}
