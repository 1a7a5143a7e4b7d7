package org.bctsat.internal.solve.propagation;

/**
 * Arc consistency on a tree of binary constraints (Wang 2022, Algorithm 9.1). Each arc is revised at most once in a call,
 * and only if its source has changed. On the star of a table's rows this is HTAC (chapter 5), and on the pieces of a
 * bipartite encoding it is AC-BE (§6.4).
 */
final class TreePropagator implements ConstraintPropagator {
    /** The work that a revision is charged for its calls and set-up, before it looks at any value. */
    private static final int REVISION_COST = 16;

    private final Domains domains;
    private final int[] scope;
    private final int[][] excluded;
    private final int[][] leaving;

    /** The originals come first. They are copies, so that a difference from the variable shows what it has lost. */
    private final SparseBitSet[] nodes;

    private final Link.Revision[] revisions;
    private final int[] targets;
    private final IndexQueue changes;

    /** The arcs to revise. An arc only ever makes later ones due. */
    private final IndexQueue due;

    private final int[] changed;
    private int changedCount;
    private boolean incremental;

    TreePropagator(TreePropagatorFactory tree, int[] scope, Domains domains) {
        this.domains = domains;
        this.scope = scope;
        excluded = tree.excluded;
        leaving = tree.leaving;
        nodes = new SparseBitSet[tree.sizes.length];
        for (int node = 0; node < nodes.length; node++) nodes[node] = new SparseBitSet(tree.sizes[node], domains.trail);
        revisions = new Link.Revision[tree.arcs.size()];
        targets = new int[revisions.length];
        for (int i = 0; i < revisions.length; i++) {
            TreePropagatorFactory.Arc arc = tree.arcs.get(i);
            revisions[i] =
                    arc.link().revision(arc.forwards(), nodes[arc.source()], nodes[arc.target()], domains.scratch);
            targets[i] = arc.target();
        }
        changes = new IndexQueue(scope.length);
        due = new IndexQueue(revisions.length);
        changed = new int[nodes.length];
    }

    @Override
    public boolean propagate() {
        boolean consistent = incremental || begin();
        if (consistent) {
            readVariables();
            consistent = reviseDueArcs();
        }
        for (int i = 0; i < changedCount; i++) {
            int node = changed[i];
            if (consistent && node < scope.length) consistent = writeVariable(node);
            nodes[node].forgetLosses();
        }
        if (!consistent) due.clear();
        changedCount = 0;
        incremental = true;
        return consistent;
    }

    @Override
    public IndexQueue changes() {
        return changes;
    }

    /** The first call comes before any decision, so it is never undone. */
    private boolean begin() {

        for (int node = 0; node < scope.length; node++) {
            for (int value : excluded[node]) {
                if (!domains.remove(scope[node], value)) return false;
            }
        }
        for (SparseBitSet node : nodes) {
            if (node.size() == 0) return false;
        }
        return true;
    }

    private void readVariables() {
        for (int node = changes.take(); node != IndexQueue.EMPTY; node = changes.take()) {
            SparseBitSet copy = nodes[node];
            if (copy.size() == domains.size(scope[node])) continue;
            for (int index = 0; index < copy.words(); index++) copy.remove(index, ~domains.word(scope[node], index));
            changed[changedCount++] = node;
            for (int arc : leaving[node]) due.add(arc);
        }
    }

    private boolean reviseDueArcs() {
        int last = revisions.length - 1;
        for (int arc = due.take(); arc != IndexQueue.EMPTY; arc = due.take()) {
            SparseBitSet target = nodes[targets[arc]];
            // On the way down, every value of the source has a support, which can only be this one.
            if (2 * arc > last && target.size() == 1) continue;
            int lostBefore = target.lostCount();
            domains.spend(REVISION_COST + target.size() / 8);
            revisions[arc].revise(incremental);
            if (target.lostCount() == lostBefore) continue;
            if (lostBefore == 0) changed[changedCount++] = targets[arc];
            if (target.size() == 0) return false;
            for (int next : leaving[targets[arc]]) {
                if (next != last - arc) due.add(next);
            }
        }
        return true;
    }

    private boolean writeVariable(int node) {
        for (int index = 0; index < nodes[node].words(); index++) {
            if (!domains.retain(scope[node], index, nodes[node].word(index))) return false;
        }
        return true;
    }
}
