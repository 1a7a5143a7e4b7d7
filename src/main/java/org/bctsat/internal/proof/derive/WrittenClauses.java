package org.bctsat.internal.proof.derive;

import static org.bctsat.internal.proof.derive.Extensions.TRUE;

import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.circuit.Circuit;
import org.bctsat.internal.encode.encoding.StructureSink;
import org.bctsat.internal.encode.encoding.VariableEncoding;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Transitions;
import org.bctsat.internal.relation.tree.NumberedTree;

/** Collects what the compiler writes, defines its hidden Booleans, and then has the clauses derived. */
final class WrittenClauses implements StructureSink {
    private final Derivation derivation;
    private final Extensions extensions;
    private final boolean onePath;
    private final List<int[]> clauses = new ArrayList<>();
    private final IntArrayList hidden = new IntArrayList();
    /** By hidden Boolean, the clauses that have its negation. */
    private final Int2ObjectOpenHashMap<List<int[]>> denials = new Int2ObjectOpenHashMap<>();

    WrittenClauses(Derivation derivation, boolean onePath) {
        this.derivation = derivation;
        this.onePath = onePath;
        extensions = new Extensions(derivation);
    }

    @Override
    public int newVariable() {
        hidden.add(extensions.newHidden());
        denials.put(hidden.topInt(), new ArrayList<>());
        return hidden.topInt();
    }

    @Override
    public void addClause(int[] literals, int count) {
        int[] clause = Arrays.copyOf(literals, count);
        clauses.add(clause);
        for (int literal : clause) {
            if (denials.containsKey(-literal)) denials.get(-literal).add(clause);
        }
    }

    @Override
    public void valueSet(int literal, int[] valueLiterals) {
        defineInputs(valueLiterals);
        extensions.define(literal, TRUE, valueLiterals);
    }

    @Override
    public void cases(int literal, int[][] cases) {
        defineInputs(cases);
        extensions.define(
                literal, TRUE, Stream.of(cases).mapToInt(extensions::and).toArray());
    }

    @Override
    public void circuit(Circuit circuit, int[] literals) {
        defineInputs(Arrays.copyOf(literals, circuit.leaves()));
        if (anyUndefined(literals)) CircuitExtension.define(circuit, literals, extensions);
    }

    @Override
    public void tree(NumberedTree tree, int[][] literals) {
        defineInputs(Arrays.copyOf(literals, tree.originals()));
        if (anyUndefined(literals)) new TreeExtension(tree, onePath, extensions).defineValues(literals);
    }

    @Override
    public void codedTree(NumberedTree tree, int[][] booleans, VariableEncoding codes) {
        if (anyUndefined(booleans)) new TreeExtension(tree, true, extensions).defineCodes(booleans, codes);
    }

    @Override
    public void nodes(Diagram diagram, int[][] values, int[][] nodes, boolean onPath) {
        defineInputs(values);
        if (anyUndefined(nodes)) DiagramExtension.define(diagram, values, nodes, onPath, extensions);
    }

    /** An edge's own clauses define it, once the nodes are defined. */
    @Override
    public void layer(Transitions transitions, int[] values, int[] nodes, int[] edges, int[] children) {}

    void conclude() {
        defineInputs(hidden.toIntArray());
        clauses.forEach(derivation::conclude);
    }

    /**
     * A Boolean that no structure explains is true unless one of its clauses over defined Booleans denies it. That is
     * right for any gate over such Booleans, as in an exactly-one.
     */
    private void defineInputs(int[]... literals) {
        for (int literal : Stream.of(literals).flatMapToInt(IntStream::of).toArray()) {
            if (!extensions.isUndefined(literal)) continue;
            int variable = Math.abs(literal);
            IntArrayList objections = new IntArrayList();
            for (int[] clause : denials.get(variable)) {
                int[] rest =
                        IntStream.of(clause).filter(other -> other != -variable).toArray();
                if (!anyUndefined(rest)) objections.add(-extensions.or(rest));
            }
            extensions.define(-variable, TRUE, objections.toIntArray());
        }
    }

    private boolean anyUndefined(int[]... literals) {
        for (int[] some : literals) {
            for (int literal : some) {
                if (extensions.isUndefined(literal)) return true;
            }
        }
        return false;
    }
}
