package org.bctsat.internal.encode.auto;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.encoding.ClauseTemplate;
import org.bctsat.internal.encode.encoding.ClauseWriter;
import org.bctsat.internal.encode.encoding.Naming;
import org.bctsat.internal.encode.encoding.StructureSink;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.support.runtime.Interrupts;

/** A finished {@link ClauseDraft}. */
final class StoredClauses implements ClauseTemplate {
    /** Some values of a variable of the scope. */
    record ValueSet(int column, int[] values) {}

    /** Tells what the clauses were written from. The operator turns the draft's literals into the sink's. */
    interface Structure {
        void tell(StructureSink sink, UnaryOperator<int[]> rename);
    }

    private final int[] clauses;
    private final int variables;
    private final CnfSize size;
    private final Int2ObjectOpenHashMap<ValueSet> valueSets;
    private final List<Structure> structures;

    /**
     * @param clauses each ended by a zero
     * @param valueSets what some of the hidden Booleans, counted from 0, stand for
     */
    StoredClauses(
            int[] clauses,
            int variables,
            CnfSize size,
            Int2ObjectOpenHashMap<ValueSet> valueSets,
            List<Structure> structures) {
        this.clauses = clauses;
        this.variables = variables;
        this.size = size;
        this.valueSets = valueSets;
        this.structures = structures;
    }

    @Override
    public ClauseTemplate withoutStructure() {
        return new StoredClauses(clauses, variables, size, valueSets, List.of());
    }

    @Override
    public CnfSize size() {
        return size;
    }

    @Override
    public void write(int[][] scope, ClauseWriter out) {
        int[] renamed = renaming(scope, out);
        int[] clause = out.buffer(variables);
        int length = 0;
        for (int i = 0; i < clauses.length; i++) {
            if ((i & 0xFFFF) == 0) Interrupts.check();
            if (clauses[i] != 0) {
                clause[length++] = renamed[variables + clauses[i]];
            } else {
                out.send(length);
                length = 0;
            }
        }
        out.explain(sink -> explain(scope, renamed, sink));
    }

    private void explain(int[][] scope, int[] renamed, StructureSink sink) {
        renamed[variables + ClauseDraft.TRUE] = StructureSink.TRUE;
        int firstHidden = renamed.length - (int) size.variables();
        valueSets.forEach((index, set) -> sink.valueSet(
                renamed[firstHidden + index],
                IntStream.of(set.values())
                        .map(value -> scope[set.column()][value])
                        .toArray()));
        UnaryOperator<int[]> rename = literals -> IntStream.of(literals)
                .map(literal -> renamed[variables + literal])
                .toArray();
        for (Structure structure : structures) structure.tell(sink, rename);
    }

    /** By the draft's literal, counted from the middle of the array. */
    private int[] renaming(int[][] scope, ClauseWriter out) {
        int[] renamed = new int[2 * variables + 1];
        int next = variables + ClauseDraft.TRUE + 1;
        for (int[] values : scope) {
            for (int value = values.length <= 2 ? 1 : 0; value < values.length; value++)
                renamed[next++] = values[value];
        }
        // CaDiCaL and Kissat first decide the highest numbers. Starting at the root, they build a tuple from left to
        // right.
        for (int hidden = renamed.length - 1; hidden >= next; hidden--) renamed[hidden] = out.newVariable();
        for (int variable = 1; variable <= variables; variable++)
            renamed[variables - variable] = -renamed[variables + variable];
        return renamed;
    }

    @Override
    public void describe(List<Naming> scope, String prefix, LiteralNames glossary) {
        glossary.add((int) size.variables(), (made, truth) -> {
            int index = (int) size.variables() - 1 - made;
            if (!valueSets.containsKey(index)) return (truth ? "" : "¬") + prefix + "g" + (index + 1);
            ValueSet set = valueSets.get(index);
            Naming naming = scope.get(set.column());
            return IntStream.of(set.values())
                    .mapToObj(value -> String.valueOf(naming.value().apply(value)))
                    .collect(Collectors.joining(",", naming.variable() + (truth ? "∈{" : "∉{"), "}"));
        });
    }
}
