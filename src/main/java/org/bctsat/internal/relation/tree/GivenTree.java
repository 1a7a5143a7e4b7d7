package org.bctsat.internal.relation.tree;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.ConstraintTree;
import org.bctsat.model.Domain;
import org.bctsat.model.Table;

/** The tree of a relation that its author wrote as one. */
public final class GivenTree {
    private GivenTree() {}

    /** Takes the domains of the scope, which need not be those that the relation declares for its originals. */
    public static Tree of(ConstraintTree given, List<Domain> scopeDomains) {
        Tree tree = new Tree(new ArrayList<>(), new ArrayList<>());
        List<Node> nodes = new ArrayList<>();
        List<Domain> domains = new ArrayList<>();
        for (ConstraintTree.Node declared : given.nodes()) {
            Domain domain = declared.hidden()
                    ? declared.domain()
                    : scopeDomains.get(tree.originals().size());
            int size = Matrix.length(domain.size());
            Node node = declared.hidden() ? Node.hidden("h" + declared.index(), size) : Node.original(size);
            node.restrictTo(indices(declared.domain(), domain));
            (declared.hidden() ? tree.hidden() : tree.originals()).add(node);
            nodes.add(node);
            domains.add(domain);
        }
        for (ConstraintTree.Link link : given.links()) {
            int first = link.first().index();
            int second = link.second().index();
            Arc.connect(
                    nodes.get(first), nodes.get(second), matrix(link.pairs(), domains.get(first), domains.get(second)));
        }
        return tree;
    }

    /** The pairs that a table of two columns allows, by their indices in these domains. */
    private static Matrix matrix(Table pairs, Domain rows, Domain columns) {
        Matrix listed = column(pairs, 0, rows).transpose().compose(column(pairs, 1, columns));
        return pairs.allows() ? listed : listed.complement();
    }

    /** Relates each row of the table to the values that its cell matches. */
    private static Matrix column(Table table, int column, Domain domain) {
        Matrix.Builder matrix = Matrix.builder((int) domain.size());
        for (int row = 0; row < table.rows(); row++) {
            Interrupts.check();
            if (table.holdsSet(row, column)) {
                for (int index : indices(table.cell(row, column), domain)) matrix.add(index);
            } else if (domain.contains(table.value(row, column))) {
                matrix.add((int) domain.indexOf(table.value(row, column)));
            }
            matrix.endRow();
        }
        return matrix.build();
    }

    private static int[] indices(Domain values, Domain domain) {
        return values.intersection(domain)
                .values()
                .map(value -> (int) domain.indexOf(value))
                .toArray();
    }
}
