package org.bctsat.internal.encode.auto;

import java.util.Optional;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Paths;
import org.bctsat.internal.relation.tree.BranchingTree;
import org.bctsat.internal.relation.tree.Dtbe;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.support.tuning.Tunables;

/** What a circuit or support clauses can be made from, and when that is worth the work. */
enum Skeleton {
    DIAGRAM("the diagram"),
    /** For a relation that was given as a tree, that tree. */
    DTBE("the DTBE"),
    BRANCHING_TREE("a branching tree");

    /** The four rules save up to one literal in this many on the diagram's own circuit. */
    private static final int RULES_SAVE_ONE_IN = 8;

    /** A branching tree takes about half a step for each cell of its table. */
    private static final int CELLS_PER_STEP = 2;

    /** Without a rival, a table of more rows is not listed. */
    private static final int MOST_ROWS = 1 << 22;

    private final String text;

    Skeleton(String text) {
        this.text = text;
    }

    boolean appliesTo(Subject subject) {
        if (!subject.hasDiagram()) return this == DTBE;
        if (this == DIAGRAM) return true;
        // Trees save up to a quarter of the literals, which no solver's time shows, and always need hidden Booleans.
        if (subject.demands().aimsAtSpeed() || subject.demands().auxiliaries().most() == 0) return false;
        return this == DTBE
                || (subject.demands().get(Tunables.AUTO_BRANCHING)
                        && subject.columns() >= 3
                        && subject.columns() <= BranchingTree.MOST_COLUMNS);
    }

    /** Before the four rules. Empty if it would cost more than it could save. */
    Optional<Tree> tree(Subject subject, long literalsToBeat) {
        Diagram diagram = subject.diagram();
        SearchBudget budget = subject.budget();
        if (this == DTBE) {
            boolean worthIt = literalsToBeat == CandidateBuilder.NO_RIVAL
                    || (subject.demands().get(Tunables.AUTO_DTBE)
                            && budget.spend(diagram.transitions(), literalsToBeat / RULES_SAVE_ONE_IN));
            return worthIt ? Optional.of(Dtbe.of(diagram)) : Optional.empty();
        }
        // Each row takes two literals at the very least, and a win may be expected to save half.
        long half = literalsToBeat / 2;
        long mostRows = Math.min(Math.min(half, MOST_ROWS), budget.stepsFor(half) * CELLS_PER_STEP / subject.columns());
        return Paths.of(diagram, mostRows)
                .filter(table -> budget.spend((long) table.rows() * subject.columns() / CELLS_PER_STEP, half))
                .map(BranchingTree::of);
    }

    @Override
    public String toString() {
        return text;
    }
}
