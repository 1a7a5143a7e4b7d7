package org.bctsat.internal.encode.encoding;

import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.encode.circuit.Circuit;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Transitions;
import org.bctsat.internal.relation.tree.NumberedTree;

/**
 * A sink that also hears what a relation's clauses were written from, and makes a certificate of it. The certificate is
 * checked, so a mistake here can lose a proof but never forge one.
 */
public interface StructureSink extends ClauseSink {
    /** Stands where a literal would be, for something that is always true. */
    int TRUE = Integer.MAX_VALUE;

    /** The literal is true if one of these values of a variable is taken. Comes before the literal is used. */
    void valueSet(int literal, int[] valueLiterals);

    /** Takes a literal for each leaf and gate, or 0 for an OR that has none. */
    void circuit(Circuit circuit, int[] literals);

    /** Takes a literal for each value of each node. */
    void tree(NumberedTree tree, int[][] literals);

    /** Like {@link #tree}, where a node's Booleans are a code for its value. */
    default void codedTree(NumberedTree tree, int[][] booleans, VariableEncoding codes) {}

    /**
     * Takes a literal for each value and each node of a diagram, by depth. A node is true if the rest of the tuple is
     * accepted from there and, if {@code onPath}, the tuple's path also leads there.
     */
    default void nodes(Diagram diagram, int[][] values, int[][] nodes, boolean onPath) {}

    /** The literal is true exactly if all the literals of one case are. They are values, or have been explained before. */
    default void cases(int literal, int[][] cases) {}

    /** The next layer of a diagram, with a literal for each value, upper node, transition and lower node. */
    void layer(Transitions transitions, int[] values, int[] nodes, int[] edges, int[] children);
}
