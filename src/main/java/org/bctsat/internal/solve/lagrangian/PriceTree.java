package org.bctsat.internal.solve.lagrangian;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.bctsat.internal.solve.lagrangian.Splits.Branch;
import org.jspecify.annotations.Nullable;

/** The search tree that proves bounds. It takes the open node with the lowest bound, and follows the nearer branches down. */
final class PriceTree {
    /** The open nodes keep prices and a basis each, of at most about so many numbers in all. */
    private static final int MOST_STORED = 20_000_000;

    private static final Block[] NO_BLOCKS = {};

    /** The branches that lead to a node, the last first. */
    private record Path(Branch branch, @Nullable Path earlier, int length) {}

    /**
     * @param parent without its blocks, which would take too much room
     * @param estimate the cost of the parent's mix
     */
    private record Node(@Nullable Path path, Region parent, double estimate) {}

    private final Relaxation relaxation;
    private final ColumnGeneration generation;
    private final Splits splits;
    private final LongSupplier most;
    private final Consumer<Mix> completion;
    private final PriorityQueue<Node> open;

    /** The one that column generation is working on. */
    private @Nullable Node current;

    /** The lowest value of a node that could be neither closed nor split. */
    private long abandoned = Block.INFINITE;

    /** @param most the highest value that a solution may have to be of use */
    PriceTree(Relaxation relaxation, ColumnGeneration generation, LongSupplier most, Consumer<Mix> completion) {
        this.relaxation = relaxation;
        this.generation = generation;
        this.most = most;
        this.completion = completion;
        splits = new Splits(relaxation);
        open = new PriorityQueue<>(Comparator.<Node>comparingLong(node -> relaxation.bound(node.parent.value()))
                .thenComparingDouble(Node::estimate));
        open.add(new Node(null, generation.region().withBlocks(NO_BLOCKS), 0));
    }

    /** Whether it has column generation to itself. */
    boolean isBusy() {
        return current != null;
    }

    boolean isDone() {
        return current == null && open.isEmpty();
    }

    /** No solution that beats the best one costs less. */
    long bound() {
        long value = current == null
                ? abandoned
                : Math.min(abandoned, generation.region().value());
        return relaxation.bound(
                open.isEmpty() ? value : Math.min(value, open.element().parent.value()));
    }

    void advance(Region root, long budget) {
        Node node = current;
        if (node == null) enter(open.remove(), root.blocks());
        else if (generation.advance(most.getAsLong(), budget)) branch(node);
    }

    private void enter(Node node, Block[] blocks) {
        BitSet banned = new BitSet();
        for (Path step = node.path; step != null; step = step.earlier) splits.ban(step.branch, banned);
        if (generation.begin(node.parent.withBlocks(blocks), banned, most.getAsLong())) current = node;
        else if (node.parent.value() <= most.getAsLong()) learn(node, Double.POSITIVE_INFINITY);
    }

    private void branch(Node node) {
        Region region = generation.region();
        Mix mix = generation.mix();
        learn(node, mix.cost);
        List<Branch> branches = region.value() > most.getAsLong() ? List.of() : splits.choose(mix);
        if (branches.isEmpty() && region.value() <= most.getAsLong()) {
            completion.accept(mix);
            branches = splits.chooseAmongTotals(mix);
        }
        current = null;
        if (region.value() > most.getAsLong()) return;
        int depth = node.path == null ? 0 : node.path.length;
        // Only rounding errors can make a path longer than there are cells.
        if (branches.isEmpty() || depth > relaxation.cells() || isFull()) {
            abandoned = Math.min(abandoned, region.value());
            return;
        }
        Region parent = region.withBlocks(NO_BLOCKS);
        open.add(new Node(new Path(branches.get(1), node.path, depth + 1), parent, mix.cost));
        enter(new Node(new Path(branches.get(0), node.path, depth + 1), parent, mix.cost), region.blocks());
    }

    private boolean isFull() {
        return open.size() * (3L * relaxation.links() + relaxation.blocks.length + 1) > MOST_STORED;
    }

    /** A branch gets no credit for going further than it takes to close the node. */
    private void learn(Node node, double cost) {
        double closing = relaxation.unscaled(most.getAsLong()) + 1;
        if (node.path != null) splits.learn(node.path.branch, Math.min(cost, closing) - node.estimate);
    }
}
