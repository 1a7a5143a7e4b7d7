package org.bctsat.internal.strength.certificate;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bctsat.internal.relation.matrix.Groups;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/**
 * A certificate whose form has been checked: the circuit is decomposable, and each Boolean has one meaning at most.
 *
 * <p>A <i>proof tree</i> has the root, all children of each of its ANDs, and one child of each of its ORs. Since the
 * circuit is decomposable, it has at most one leaf of each variable. With any values for the other variables it gives a
 * tuple, and an <i>intended model</i>: the Boolean of a value set is true if the variable has one of its values, that of
 * a gate if the tree has the gate, and any other Boolean is free.
 */
final class ClaimedCircuit {
    /** The certificate does not show what it should. That says nothing about the clauses. */
    @SuppressWarnings("serial") // It never leaves the checker.
    static final class Rejected extends RuntimeException {}

    final int originals;
    /** A literal for each value of each variable. */
    final List<int[]> values = new ArrayList<>();

    final int[] firstLeaf;
    final int leaves;
    final int root;
    // By node. Only parents that the root reaches are listed.
    final int[] literal;
    final int[][] children;
    final int[][] parents;
    final int[] variableOfLeaf;
    final BitSet isAnd = new BitSet();
    /** The variables that some proof tree has a leaf of, and whether every proof tree has. */
    final BitSet mentioned;

    private boolean smooth = true;
    /** For each variable, the values under which each of its literals is true. */
    final List<Int2ObjectMap<Domain>> sets = new ArrayList<>();
    /** By Boolean: the variables among whose sets it is, or else the gate that it names, or 0. */
    final int[][] variablesOf;

    final int[] gateOf;

    ClaimedCircuit(Certificate certificate, List<int[]> originalValues, int booleans) {
        originals = originalValues.size();
        values.addAll(originalValues);
        values.addAll(certificate.hidden());
        firstLeaf = new int[values.size() + 1];
        for (int variable = 0; variable < values.size(); variable++)
            firstLeaf[variable + 1] = firstLeaf[variable] + values.get(variable).length;
        leaves = firstLeaf[values.size()];
        root = leaves + certificate.gates().size() - 1;
        literal = new int[root + 1];
        children = new int[root + 1][];
        variableOfLeaf = new int[leaves];
        variablesOf = new int[booleans + 1][0];
        gateOf = new int[booleans + 1];
        for (int variable = 0; variable < values.size(); variable++) addLeaves(variable);
        for (Certificate.ValueSet set : certificate.sets()) define(set.literal(), set.variable(), set.values());
        for (int gate = leaves; gate <= root; gate++)
            addGate(gate, certificate.gates().get(gate - leaves));
        require(root >= leaves && literal[root] == Certificate.TRUE);
        mentioned = checkScopes();
        parents = listParents();
    }

    static void require(boolean condition) {
        if (!condition) throw new Rejected();
    }

    boolean isInEveryTree(int variable) {
        return smooth && mentioned.get(variable);
    }

    boolean isReached(int node) {
        return node == root || parents[node].length > 0;
    }

    Domain domain(int variable) {
        return values.get(variable).length == 0 ? Domain.of() : Domain.range(0, values.get(variable).length - 1);
    }

    private void addLeaves(int variable) {
        sets.add(new Int2ObjectLinkedOpenHashMap<>());
        for (int value = 0; value < values.get(variable).length; value++) {
            int leaf = firstLeaf[variable] + value;
            literal[leaf] = values.get(variable)[value];
            children[leaf] = IntArrays.EMPTY_ARRAY;
            variableOfLeaf[leaf] = variable;
            if (literal[leaf] != Certificate.TRUE || variable < originals)
                define(literal[leaf], variable, Domain.of(value));
        }
    }

    private void define(int name, int variable, Domain where) {
        require(isLiteral(name) && variable >= 0 && variable < values.size());
        // A variable without values would give the Boolean none either, and so no clause with it could be falsified.
        require(values.get(variable).length > 0);
        Domain inside = where.intersection(domain(variable));
        Domain earlier = sets.get(variable).put(name, inside);
        require(earlier == null || earlier.equals(inside));
        if (earlier != null) return;
        sets.get(variable).put(-name, domain(variable).without(inside));
        int[] owners = variablesOf[Math.abs(name)];
        variablesOf[Math.abs(name)] = IntArrays.ensureCapacity(owners, owners.length + 1);
        variablesOf[Math.abs(name)][owners.length] = variable;
    }

    private void addGate(int gate, Certificate.Gate given) {
        int name = given.literal();
        literal[gate] = name;
        children[gate] = given.children();
        isAnd.set(gate, given.isAnd());
        for (int child : given.children())
            require(child >= 0
                    && child < gate
                    && (name != Certificate.UNNAMED || literal[child] != Certificate.UNNAMED));
        require(name == Certificate.UNNAMED ? !given.isAnd() : name == Certificate.TRUE || isLiteral(name));
        if (!isLiteral(name) || variablesOf[Math.abs(name)].length > 0) return;
        require(name > 0 && gate > 0 && gateOf[name] == 0);
        gateOf[name] = gate;
    }

    private boolean isLiteral(int name) {
        return name != 0 && name < gateOf.length && name > -gateOf.length;
    }

    /** The children of an AND must have no variable in common. Returns the variables below the root. */
    private BitSet checkScopes() {
        BitSet[] scopes = new BitSet[root + 1];
        Map<BitSet, BitSet> distinct = new HashMap<>();
        for (int node = 0; node <= root; node++) {
            if ((node & 0xFFF) == 0) Interrupts.check();
            BitSet scope = new BitSet();
            if (node < leaves) scope.set(variableOfLeaf[node]);
            for (int child : children[node]) {
                if (isAnd.get(node)) require(!scope.intersects(scopes[child]));
                else smooth &= scopes[child].equals(scopes[children[node][0]]);
                scope.or(scopes[child]);
            }
            scopes[node] = distinct.computeIfAbsent(scope, unseen -> scope);
        }
        return scopes[root];
    }

    private int[][] listParents() {
        BitSet reached = new BitSet();
        reached.set(root);
        for (int node = root; node >= 0; node = reached.previousSetBit(node - 1))
            IntStream.of(children[node]).forEach(reached::set);
        return Groups.places(root + 1, node -> reached.get(node) ? children[node] : IntArrays.EMPTY_ARRAY, root + 1);
    }
}
