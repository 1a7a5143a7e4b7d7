package org.bctsat.internal.solve.lagrangian;

import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.simplify.flat.Sum;
import org.bctsat.internal.simplify.flat.View;
import org.bctsat.internal.solve.blocks.BlockStructure;
import org.bctsat.internal.solve.blocks.RelaxedVariable;

/**
 * The costs and links of a block structure, by cell. Its <em>values</em> are exact integers: a cost, less the lowest that
 * the objective can be, times the scale.
 */
final class Relaxation {
    /** Prices are rounded to about a millionth of a unit of cost, unless costs are so large that this could overflow. */
    private static final long FINEST_SCALE = 1 << 20;

    private static final long MOST_SCALED_COST = 1L << 44;

    /** Prices are cut off so that all links together add less than this to a value, which is far from infinite. */
    private static final double MOST_CHARGED = 0x1p57;

    final List<RelaxedVariable> variables;

    /** By variable; and then the number of cells. */
    final int[] firstCell;

    final Block[] blocks;

    /** The listed variables of the rows. */
    final int[] inRows;

    /** The listed variables of the other blocks that are in a link, such as a shortfall. Only their means matter there. */
    final int[] totals;

    private final BitSet rows = new BitSet();
    private final long offset;
    private final long span;
    final long scale;

    // By cell. Those that are in no link share one empty list.
    private final long[] costs;
    private final IntArrayList[] linksOf;
    private final LongArrayList[] entriesOf;

    // By link. The master divides each by its norm.
    private final long[] targets;
    private final double[] norms;
    private final double[] mostPrices;

    Relaxation(BlockStructure structure) {
        variables = structure.variables();
        firstCell = new int[variables.size() + 1];
        for (int id = 0; id < variables.size(); id++)
            firstCell[id + 1] = firstCell[id] + variables.get(id).cases().length;
        blocks = structure.blocks().stream()
                .map(diagram -> Block.of(diagram, firstCell))
                .toArray(Block[]::new);
        offset = structure.cost().low();
        span = structure.cost().high() - offset;
        scale = Math.min(FINEST_SCALE, MOST_SCALED_COST / (span + 1));
        costs = new long[cells()];
        for (View term : structure.cost().terms()) {
            for (int index = 0; index < term.size(); index++)
                costs[firstCell[term.variable().id()] + index] = term.value(index);
        }
        linksOf = new IntArrayList[cells()];
        entriesOf = new LongArrayList[cells()];
        Arrays.fill(linksOf, new IntArrayList(0));
        Arrays.fill(entriesOf, new LongArrayList(0));
        targets = new long[structure.links().size()];
        norms = new double[targets.length];
        mostPrices = new double[targets.length];
        for (int link = 0; link < targets.length; link++)
            addLink(link, structure.links().get(link));
        for (int block = 0; block < blocks.length; block++)
            rows.set(block, linksOn(blocks[block].variables).count() != 1);
        inRows = listedVariables(this::isRow).toArray();
        totals = listedVariables(block -> !isRow(block))
                .filter(variable -> linksOn(variable).findAny().isPresent())
                .toArray();
    }

    int cells() {
        return firstCell[variables.size()];
    }

    int links() {
        return targets.length;
    }

    /** Whether a block is in several links, or none. The others only say what the total of one link costs. */
    boolean isRow(int block) {
        return rows.get(block);
    }

    IntStream cellsOf(int... some) {
        return IntStream.of(some).flatMap(variable -> IntStream.range(firstCell[variable], firstCell[variable + 1]));
    }

    IntStream linksOn(int... some) {
        return cellsOf(some).flatMap(cell -> linksOf[cell].intStream()).distinct();
    }

    int mostNodes() {
        return Stream.of(blocks).mapToInt(Block::nodes).max().orElse(0);
    }

    /** Adds all cells of a variable but those from the first to the last. */
    void banOthers(int variable, int first, int last, BitSet banned) {
        banned.set(firstCell[variable], first);
        banned.set(last + 1, firstCell[variable + 1]);
    }

    /** The least cost that a solution can have if its value is at least this. */
    long bound(long value) {
        return Block.isInfinite(value) ? Long.MAX_VALUE : offset - Math.floorDiv(-Math.max(0, value), scale);
    }

    /** The highest value of a solution that costs less than this. */
    long valueBelow(long cost) {
        return (cost > offset + span ? span : cost - 1 - offset) * scale;
    }

    /** In the master's terms. */
    double unscaled(long value) {
        return (double) value / (double) scale;
    }

    /** The most that one of these cells costs. */
    long largestCost(IntStream cells) {
        return cells.mapToLong(cell -> costs[cell]).max().orElse(0);
    }

    /** Rounds the master's prices, and fills in what each cell costs under them. Returns the rest of the value. */
    long charge(double[] prices, long[] reduced) {
        long[] rounded = new long[prices.length];
        long rest = 0;
        for (int link = 0; link < prices.length; link++) {
            double price = prices[link] * (double) scale / norms[link];
            rounded[link] = Math.round(Math.max(-mostPrices[link], Math.min(mostPrices[link], price)));
            rest += rounded[link] * targets[link];
        }
        for (int cell = 0; cell < reduced.length; cell++) {
            reduced[cell] = costs[cell] * scale;
            for (int i = 0; i < linksOf[cell].size(); i++)
                reduced[cell] -= rounded[linksOf[cell].getInt(i)] * entriesOf[cell].getLong(i);
        }
        return rest;
    }

    double[] masterTargets() {
        double[] normed = new double[targets.length];
        Arrays.setAll(normed, link -> (double) targets[link] / norms[link]);
        return normed;
    }

    MasterColumn column(int block, int[] path) {
        Int2DoubleLinkedOpenHashMap entries = new Int2DoubleLinkedOpenHashMap(path.length);
        long cost = 0;
        for (int cell : path) {
            cost += costs[cell];
            for (int i = 0; i < linksOf[cell].size(); i++) {
                int link = linksOf[cell].getInt(i);
                entries.addTo(link, (double) entriesOf[cell].getLong(i) / norms[link]);
            }
        }
        return new MasterColumn(
                block,
                path,
                (double) cost,
                entries.keySet().toIntArray(),
                entries.values().toDoubleArray());
    }

    private IntStream listedVariables(IntPredicate ofBlocks) {
        return IntStream.range(0, blocks.length)
                .filter(ofBlocks)
                .flatMap(block -> IntStream.of(blocks[block].variables))
                .filter(variable -> variables.get(variable).isListed());
    }

    private void addLink(int link, Sum zero) {
        targets[link] = -zero.low();
        for (View term : zero.terms()) {
            // Columns are sparse if the cases that a term does not single out have no entry.
            long usual = term.size() > 2 && term.value(1) == term.value(2) ? term.value(1) : term.value(0);
            targets[link] -= usual;
            for (int index = 0; index < term.size(); index++) {
                if (term.value(index) == usual) continue;
                int cell = firstCell[term.variable().id()] + index;
                if (linksOf[cell].isEmpty()) {
                    linksOf[cell] = new IntArrayList(1);
                    entriesOf[cell] = new LongArrayList(1);
                }
                linksOf[cell].add(link);
                entriesOf[cell].add(term.value(index) - usual);
            }
        }
        double width = (double) (zero.high() - zero.low());
        // The median, since a slack may be far wider than the other terms.
        norms[link] = (double) zero.terms().stream()
                .mapToLong(View::span)
                .sorted()
                .skip(Math.max(0, zero.terms().size() - 1) / 2)
                .findFirst()
                .orElse(1);
        mostPrices[link] = Math.floor(MOST_CHARGED / targets.length / (1 + width + Math.abs((double) targets[link])));
    }
}
