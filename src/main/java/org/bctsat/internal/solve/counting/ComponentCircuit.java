package org.bctsat.internal.solve.counting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.bctsat.internal.relation.diagram.Pairs;
import org.bctsat.internal.relation.diagram.Sequences;
import org.bctsat.internal.simplify.presolve.ValueClasses;
import org.bctsat.internal.solve.dnnf.Dnnf;
import org.bctsat.internal.solve.dnnf.DnnfBuilder;
import org.bctsat.model.Domain;

/** A DNNF in the making, for methods that know a component's variables and classes of values by number. */
final class ComponentCircuit {
    private final DnnfBuilder builder = new DnnfBuilder();
    private final Component component;
    /** Each is a variable, and then some of its classes. */
    private final Sequences leaves = new Sequences();

    private final IntArrayList nodeOfLeaf = new IntArrayList();
    private final IntArrayList sequence = new IntArrayList();
    private final IntArrayList values = new IntArrayList();
    private final IntArrayList cases = new IntArrayList();

    ComponentCircuit(Component component) {
        this.component = component;
    }

    DnnfBuilder builder() {
        return builder;
    }

    /** The variable has one of these classes. That is simply true if it is not counted. */
    int leaf(int variable, IntArrayList classes) {
        ValueClasses members = component.classes(variable);
        if (members == null) return DnnfBuilder.TRUE;
        sequence.clear();
        sequence.add(variable);
        sequence.addElements(1, classes.elements(), 0, classes.size());
        int leaf = leaves.intern(sequence);
        if (leaf == nodeOfLeaf.size()) {
            Domain.Builder all = Domain.builder();
            for (int i = 0; i < classes.size(); i++) all.add(members.members(classes.getInt(i)));
            nodeOfLeaf.add(builder.leaf(new Dnnf.Leaf(component.originals().get(variable), all.build())));
        }
        return nodeOfLeaf.getInt(leaf);
    }

    /** Takes pairs of a node and the class of the variable that leads to it. Classes with one node share an edge. */
    int decision(int variable, LongArrayList branches) {
        Pairs.sort(branches);
        cases.clear();
        for (int branch = 0; branch < branches.size(); ) {
            int node = Pairs.first(branches.getLong(branch));
            branch = Pairs.collectSeconds(branches, branch, values);
            cases.add(builder.and(leaf(variable, values), node));
        }
        return builder.or(cases);
    }
}
