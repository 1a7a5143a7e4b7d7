package org.bctsat.internal.solve.propagation;

import java.util.Optional;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.diagram.Paths;
import org.bctsat.internal.relation.tree.Dtbe;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Ways to pick the propagator for a relation. All prune the same values. */
public enum PropagatorChoice {
    /** The one that has measured fastest on relations of its shape. */
    FASTEST,
    /** Always the tree that the four rules leave (Wang 2022, chapter 9). */
    REDUCED_TREE,
    /** The star around the rows, which is HTAC, wherever they can be listed. */
    ROWS,
    /** AC5TCOpt-Sparse, wherever the rows can be listed. */
    SPARSE_TABLE;

    /** 16 MiB of cells, up to which a table that was asked for is listed, however small its diagram. */
    private static final int MOST_LISTED_CELLS = 1 << 22;

    public PropagatorFactory of(Diagram diagram) {
        return of(diagram, Tuning.DEFAULT);
    }

    public PropagatorFactory of(Diagram diagram, Tuning tuning) {
        if (diagram.isEmpty()) return of(Dtbe.of(diagram));
        return switch (this) {
            case FASTEST -> fastest(diagram, tuning);
            case REDUCED_TREE -> reduced(diagram);
            case ROWS, SPARSE_TABLE -> listed(diagram, tuning);
        };
    }

    public static PropagatorFactory of(Tree tree) {
        return new TreePropagatorFactory(NumberedTree.of(tree, tree.arcsFromRoot()));
    }

    public static PropagatorFactory of(ForbiddenTuples forbidden) {
        return new ForbiddenRows(forbidden);
    }

    private static PropagatorFactory fastest(Diagram diagram, Tuning tuning) {
        if (SmallPair.fits(diagram) && tuning.get(Tunables.SMALL_PAIRS)) return new SmallPair(diagram);
        if (Bitmap.words(diagram) <= tuning.get(Tunables.BITMAP_WORDS)) {
            Bitmap bitmap = new Bitmap(diagram);
            if (bitmap.occupancy() >= tuning.get(Tunables.BITMAP_OCCUPANCY)) return bitmap;
        }
        if (NarrowDiagram.fits(diagram) && tuning.get(Tunables.NARROW_DIAGRAMS)) return new NarrowDiagram(diagram);
        return onRowsOrEdges(diagram, rows(diagram, toleratedCells(diagram, tuning)));
    }

    private static PropagatorFactory reduced(Diagram diagram) {
        Tree tree = Dtbe.of(diagram);
        Reducer.BY_AREA.reduce(tree);
        return of(tree);
    }

    private PropagatorFactory listed(Diagram diagram, Tuning tuning) {
        Optional<Paths> table = rows(diagram, Math.max(MOST_LISTED_CELLS, toleratedCells(diagram, tuning)));
        if (this == SPARSE_TABLE && table.isPresent() && SparseTable.fits(table.get()))
            return new SparseTable(table.get());
        return onRowsOrEdges(diagram, table);
    }

    private static PropagatorFactory onRowsOrEdges(Diagram diagram, Optional<Paths> table) {
        return new TreePropagatorFactory(
                table.isPresent() ? DiagramTrees.star(table.get()) : DiagramTrees.path(diagram));
    }

    private static Optional<Paths> rows(Diagram diagram, long mostCells) {
        return Paths.of(diagram, mostCells / diagram.layers().size());
    }

    private static long toleratedCells(Diagram diagram, Tuning tuning) {
        return diagram.edges() * tuning.get(Tunables.CELLS_PER_EDGE);
    }
}
