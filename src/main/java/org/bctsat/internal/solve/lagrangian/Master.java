package org.bctsat.internal.solve.lagrangian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * The linear programme that mixes the paths found so far, so that the links hold at the least cost. A link may be violated
 * at a cost, which keeps its price within a box and the programme feasible.
 */
final class Master {
    /** The targets are moved by up to this much. Otherwise many shares are 0 at once, and the primal method stalls. */
    private static final double PERTURBATION = 1e-6;

    /** A share that is closer than this to a whole number counts as whole. */
    static final double NOISE = 1e-3;

    /** After so many it looks at all columns again. */
    private static final int PIVOTS_PER_PASS = 300;

    private static final int EFFORT_PER_SORTED_COLUMN = 200;

    private final double[] targets;
    private final List<MasterColumn> violations;
    private final List<MasterColumn> pool = new ArrayList<>();
    private final Basis basis;
    private final Simplex simplex;
    private final int mostPaths;
    private final int mostCandidates;
    private final long pivotsBetweenLoads;

    /** By block, a path that is not banned. */
    private MasterColumn[] allowed;

    private long loadedAt;

    /** @param paths one for each block */
    Master(double[] targets, MasterColumn[] paths, double tolerance, Tuning tuning) {
        this.targets = targets;
        allowed = paths;
        int links = targets.length;
        mostPaths = tuning.get(Tunables.PRICES_POOL) * (links + paths.length);
        mostCandidates = tuning.get(Tunables.PRICES_CANDIDATES) * links + paths.length + 1;
        pivotsBetweenLoads = tuning.get(Tunables.PRICES_REFRESH) * (links + 10L);
        violations = IntStream.range(0, 2 * links)
                .mapToObj(i -> MasterColumn.violation(i % links, i < links ? 1 : -1))
                .toList();
        SplittableRandom random = new SplittableRandom(0);
        double[] moved = Arrays.stream(targets)
                .map(target -> target + random.nextDouble(-PERTURBATION, PERTURBATION))
                .toArray();
        basis = new Basis(moved, violations, paths);
        simplex = new Simplex(basis, paths.length, tolerance);
    }

    /** By link. */
    double[] prices() {
        return basis.prices;
    }

    /** Multiplications so far. */
    long effort() {
        return basis.effort;
    }

    /** Once it is optimal. It is that of the dual solution, which the perturbation does not change. */
    double value() {
        double total = Arrays.stream(simplex.blockPrices).sum();
        for (int link = 0; link < targets.length; link++) total += basis.prices[link] * targets[link];
        return total;
    }

    boolean violatesLinks() {
        return basis.parts()
                        .filter(part -> part.block() == MasterColumn.VIOLATION)
                        .mapToDouble(Mix.Part::share)
                        .sum()
                > NOISE;
    }

    List<Mix.Part> mix() {
        return basis.parts()
                .filter(part -> part.block() != MasterColumn.VIOLATION && part.share() > 10 * PERTURBATION)
                .toList();
    }

    MasterColumn[] basis() {
        return basis.columns();
    }

    /** Goes back to an earlier basis. */
    void load(MasterColumn[] columns) {
        basis.load(columns);
        loadedAt = simplex.pivots;
    }

    /** Keeps each price within this distance of the centre. */
    void box(double[] centre, double distance) {
        for (MasterColumn violation : violations) violation.cost = violation.dot(centre) + distance;
    }

    /**
     * Bans the paths that have any other cell.
     *
     * @param paths one for each block, of these cells
     */
    void allow(boolean[] cells, MasterColumn[] paths) {
        allowed = paths;
        for (MasterColumn column : basis.columns()) keep(column);
        for (MasterColumn path : pool) {
            int depth = 0;
            while (depth < path.cells.length && cells[path.cells[depth]]) depth++;
            path.isBanned = depth < path.cells.length;
            basis.effort += 4L * depth;
        }
    }

    /** Takes the paths that would lower the value, and says whether there are any. The master must be optimal. */
    boolean offer(MasterColumn[] paths) {
        int before = pool.size();
        for (MasterColumn path : paths) {
            if (simplex.isNegative(simplex.reducedCost(path))) keep(path);
        }
        return pool.size() > before;
    }

    /** Pivots until it is optimal, and then returns true; or until it has made about this much more effort. */
    boolean optimise(long effort) {
        for (long end = basis.effort + effort; basis.effort < end; ) {
            Interrupts.check();
            if (simplex.pivots - loadedAt > pivotsBetweenLoads) load(basis.columns());
            basis.computePrices();
            simplex.priceBlocks();
            List<MasterColumn> columns = new ArrayList<>(violations);
            pool.stream().filter(path -> !path.isBanned).forEach(columns::add);
            columns.forEach(column -> column.reducedCost = simplex.reducedCost(column));
            boolean isFeasible = basis.worstPlace() == Basis.NOWHERE;
            if (isFeasible && columns.stream().noneMatch(column -> simplex.isNegative(column.reducedCost))) {
                if (pool.size() > mostPaths) forgetOldPaths();
                return true;
            }
            if (isFeasible) simplex.primal(cheapest(columns), PIVOTS_PER_PASS);
            else mend(columns);
        }
        return false;
    }

    /** With the violations, and a path of each block that has a banned one, the candidates can mend any place. */
    private void mend(List<MasterColumn> columns) {
        List<MasterColumn> candidates = cheapest(columns.subList(violations.size(), columns.size()));
        candidates.addAll(violations);
        for (MasterColumn column : basis.columns()) {
            if (!column.isBanned || candidates.contains(allowed[column.block])) continue;
            keep(allowed[column.block]);
            allowed[column.block].reducedCost = simplex.reducedCost(allowed[column.block]);
            candidates.add(allowed[column.block]);
        }
        if (simplex.dual(candidates, PIVOTS_PER_PASS)) return;
        // Rounding errors have defeated it, so it starts afresh.
        MasterColumn[] plain = basis.columns();
        Arrays.setAll(plain, place -> place < targets.length ? violations.get(place) : allowed[place - targets.length]);
        load(plain);
    }

    private List<MasterColumn> cheapest(List<MasterColumn> columns) {
        basis.effort += (long) EFFORT_PER_SORTED_COLUMN * columns.size();
        columns.sort(Comparator.comparingDouble(column -> column.reducedCost));
        return new ArrayList<>(columns.subList(0, Math.min(columns.size(), mostCandidates)));
    }

    private void keep(MasterColumn column) {
        column.lastUse = simplex.pivots;
        if (column.isPath() && !column.isPooled) pool.add(column);
        column.isPooled = true;
    }

    private void forgetOldPaths() {
        pool.sort(Comparator.comparingLong(path -> path.isBasic ? Long.MIN_VALUE : -path.lastUse));
        List<MasterColumn> old = pool.subList(pool.size() / 2, pool.size());
        old.forEach(path -> path.isPooled = false);
        old.clear();
    }
}
