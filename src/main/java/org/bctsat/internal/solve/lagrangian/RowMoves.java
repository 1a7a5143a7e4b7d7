package org.bctsat.internal.solve.lagrangian;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Holds a mix of paths for each row, and moves one row at a time towards its best answer to all the others. */
final class RowMoves {
    /** The step of the Frank-Wolfe method is longer than the best for one row by this factor, which speeds up the whole. */
    private static final double OVERSHOOT = 1.3;

    /** The beam keeps to at most so many links of a row. Further ones are only priced. */
    private static final int MOST_OWN_LINKS = 40;

    private static final int CELLS_PER_WORK = 2;

    /** A block that is in several links or none. Its own links are those that no other row is in. */
    static final class MovingRow {
        final int number;
        final SoftLink[] own;
        int[] path = {};

        MovingRow(int number, SoftLink[] own) {
            this.number = number;
            this.own = own;
        }
    }

    final List<MovingRow> rows = new ArrayList<>();
    final SoftLink[] links;

    // By link: whether it is some row's own, and how many variables of rows it has.
    private final boolean[] isOwn;
    private final int[] lengths;

    private final Relaxation relaxation;
    private final LongConsumer spend;
    private final RowBeam beam;
    private final int width;
    private final double learning;
    private final long[] below;

    // By cell.
    private final MasterColumn[] cells;
    private final double[] shares;
    private final double[] sharedCosts;
    private final long[] priced;

    /** By link. It is 0 between uses. */
    private final double[] scratch;

    RowMoves(Relaxation relaxation, Tuning tuning, LongConsumer spend) {
        this.relaxation = relaxation;
        this.spend = spend;
        width = tuning.get(Tunables.ANNEAL_BEAM);
        learning = tuning.get(Tunables.ANNEAL_LEARNING);
        links = DoubleStream.of(relaxation.masterTargets())
                .mapToObj(SoftLink::new)
                .toArray(SoftLink[]::new);
        cells = new MasterColumn[relaxation.cells()];
        Arrays.setAll(cells, cell -> relaxation.column(0, new int[] {cell}));
        shares = new double[cells.length];
        sharedCosts = new double[cells.length];
        priced = new long[cells.length];
        below = new long[relaxation.mostNodes()];
        scratch = new double[links.length];
        isOwn = new boolean[links.length];
        lengths = new int[links.length];
        int[] rowsIn = new int[links.length];
        for (int number = 0; number < relaxation.blocks.length; number++) {
            Block block = relaxation.blocks[number];
            if (relaxation.isRow(number)) {
                relaxation.linksOn(block.variables).forEach(link -> rowsIn[link]++);
                for (int variable : block.variables)
                    relaxation.linksOn(variable).forEach(link -> lengths[link]++);
            } else relaxation.linksOn(block.variables).forEach(link -> links[link].absorb(block, cells));
        }
        double[][] ownEntries = new double[cells.length][];
        for (int number = 0; number < relaxation.blocks.length; number++) {
            if (relaxation.isRow(number)) addRow(number, rowsIn, ownEntries);
        }
        beam = new RowBeam(sharedCosts, ownEntries, width);
    }

    /** A longer link is less stiff, since more variables answer to its price. A row's own has the noisier total. */
    void stiffen(double stiffness) {
        for (int link = 0; link < links.length; link++)
            links[link].stiffness = stiffness / Math.max(1, lengths[link]) / (isOwn[link] ? 2 : 1);
    }

    /** A sweep of the Frank-Wolfe method, in which all links are only priced. */
    void relax() {
        rows.forEach(this::relax);
        for (SoftLink link : links) link.learn(link.total, learning);
    }

    /** Each row goes this share of the way to a path that keeps to its own links, and would be best if it were taken whole. */
    void settle(double step) {
        for (MovingRow row : rows) settle(row, step);
        for (int link = 0; link < links.length; link++) {
            if (!isOwn[link]) links[link].learn(links[link].total, learning);
        }
    }

    /** The last that each row has moved towards. */
    List<Mix.Part> paths() {
        return rows.stream().map(row -> new Mix.Part(row.number, row.path, 1)).toList();
    }

    /** An estimate from below, in the master's terms, of what the rows cost once each has taken its path whole. */
    double cost() {
        return rows.stream()
                        .flatMapToInt(row -> IntStream.of(row.path))
                        .mapToDouble(cell -> cells[cell].cost)
                        .sum()
                + Stream.of(links).mapToDouble(link -> link.cost(link.total)).sum();
    }

    double violation() {
        return Stream.of(links).mapToDouble(link -> link.violation(link.total)).sum();
    }

    private void relax(MovingRow row) {
        Block block = price(row, false);
        int[] path = block.cheapestPath(priced, below);
        double gain = (double) -below[0];
        for (int cell : path) addEntries(cell, -1);
        int[] own = relaxation.cellsOf(block.variables).toArray();
        for (int cell : own) {
            gain += shares[cell] * (double) priced[cell];
            addEntries(cell, shares[cell]);
        }
        double curvature = Double.MIN_NORMAL;
        for (int cell : own) {
            for (int link : cells[cell].links) {
                curvature += links[link].stiffness * scratch[link] * scratch[link];
                scratch[link] = 0;
            }
        }
        move(row, path, Math.max(0, Math.min(1, OVERSHOOT * gain / (double) relaxation.scale / curvature)));
    }

    private void settle(MovingRow row, double step) {
        Block block = price(row, true);
        int[] path = block.cheapestPath(priced, below);
        if (row.own.length > 0) {
            double[] totals = beam.totals(path);
            path = beam.search(block, row.own, priced, below, row.path);
            for (int i = 0; i < totals.length; i++) row.own[i].learn(totals[i], learning / 3);
            long labels = (long) width * path.length * block.edges() / block.nodes();
            spend.accept((row.own.length + 4) * (block.nodes() / 32 + labels / 4));
        }
        move(row, path, step);
    }

    private void addRow(int number, int[] rowsIn, double[][] ownEntries) {
        int[] variables = relaxation.blocks[number].variables;
        IntList own = IntArrayList.toList(relaxation
                .linksOn(variables)
                .filter(link -> rowsIn[link] == 1 && lengths[link] > 1)
                .limit(MOST_OWN_LINKS));
        for (int link : own) isOwn[link] = true;
        relaxation.cellsOf(variables).forEach(cell -> {
            ownEntries[cell] = new double[own.size()];
            for (int i = 0; i < cells[cell].links.length; i++) {
                if (isOwn[cells[cell].links[i]])
                    ownEntries[cell][own.indexOf(cells[cell].links[i])] = cells[cell].entries[i];
            }
        });
        rows.add(new MovingRow(
                number, own.intStream().mapToObj(link -> links[link]).toArray(SoftLink[]::new)));
    }

    /** Prices the row's cells, and finds the cheapest ways through its block. */
    private Block price(MovingRow row, boolean whole) {
        Interrupts.check();
        Block block = relaxation.blocks[row.number];
        double most = (double) Block.INFINITE / 4 / block.variables.length;
        for (int variable : block.variables) {
            int first = relaxation.firstCell[variable];
            int end = relaxation.firstCell[variable + 1];
            // A variable that takes a cell whole gives up its present shares, and moves each total by a whole entry.
            for (int cell = first; whole && cell < end; cell++) addEntries(cell, shares[cell]);
            for (int cell = first; cell < end; cell++) {
                double cost = priceCell(cell, whole) * (double) relaxation.scale;
                priced[cell] = Math.round(Math.max(-most, Math.min(most, cost)));
            }
            for (int cell = first; whole && cell < end; cell++) {
                for (int link : cells[cell].links) scratch[link] = 0;
            }
            spend.accept(1 + (end - first) / CELLS_PER_WORK);
        }
        spend.accept(8 + block.edges() / Pricing.EDGES_PER_WORK);
        block.cheapest(priced, below);
        return block;
    }

    private double priceCell(int cell, boolean whole) {
        MasterColumn column = cells[cell];
        double ownCost = 0;
        sharedCosts[cell] = column.cost;
        for (int i = 0; i < column.links.length; i++) {
            SoftLink link = links[column.links[i]];
            double entry = column.entries[i];
            double total = whole ? link.total - scratch[column.links[i]] + entry / 2 : link.total;
            if (whole && isOwn[column.links[i]]) ownCost += entry * link.multiplier;
            else sharedCosts[cell] += entry * link.slope(total, link.stiffness);
        }
        return sharedCosts[cell] + ownCost;
    }

    private void move(MovingRow row, int[] path, double wanted) {
        double step = row.path.length == 0 ? 1 : wanted;
        int[] variables = relaxation.blocks[row.number].variables;
        for (int depth = 0; depth < path.length; depth++) {
            for (int cell = relaxation.firstCell[variables[depth]];
                    cell < relaxation.firstCell[variables[depth] + 1];
                    cell++) {
                double change = step * ((cell == path[depth] ? 1 : 0) - shares[cell]);
                shares[cell] += change;
                for (int i = 0; i < cells[cell].links.length; i++)
                    links[cells[cell].links[i]].total += change * cells[cell].entries[i];
            }
        }
        row.path = path;
    }

    private void addEntries(int cell, double share) {
        for (int i = 0; i < cells[cell].links.length; i++)
            scratch[cells[cell].links[i]] += share * cells[cell].entries[i];
    }
}
