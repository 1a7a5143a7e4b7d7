package org.bctsat.internal.solve.lagrangian;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A basis of the {@link Master}. The shares of a block's paths add up to 1, which needs no row (Dantzig and Van Slyke
 * 1967): one path of each block, its key, takes what the others leave, and they count as differences from it. So the
 * matrix has only a row for each link, and its inverse is kept whole.
 *
 * <p>Each basic column has a place: first come as many as there are links, and then the key of each block.
 */
final class Basis {
    /** A smaller entry is taken for rounding noise. */
    static final double LEAST_PIVOT = 1e-6;

    static final int NOWHERE = -1;

    /** A share may be so far below 0. */
    private static final double LEEWAY = 1e-9;

    /** By link. Under them, every basic column has the reduced cost 0. */
    final double[] prices;

    /** Multiplications so far. */
    long effort;

    private final int size;
    private final double[] targets;
    private final List<MasterColumn> violations;

    // By place.
    private final MasterColumn[] columns;
    private final double[] shares;

    /** How fast each share falls as the entering column rises. */
    private final double[] rates;

    /** An estimate of the squared length of each row of the inverse. */
    private final double[] weights;

    /** By link, and then by place. */
    private final double[][] inverse;

    /** @param violations for each link, one with the entry 1 */
    Basis(double[] targets, List<MasterColumn> violations, MasterColumn[] keys) {
        this.targets = targets;
        this.violations = violations;
        size = targets.length;
        prices = new double[size];
        columns = new MasterColumn[size + keys.length];
        Arrays.setAll(columns, place -> place < size ? violations.get(place) : keys[place - size]);
        shares = new double[columns.length];
        rates = new double[columns.length];
        weights = new double[columns.length];
        inverse = new double[size][size];
        load(columns());
    }

    /** By place. */
    MasterColumn[] columns() {
        return columns.clone();
    }

    MasterColumn key(int block) {
        return columns[size + block];
    }

    double shareAt(int place) {
        return shares[place];
    }

    Stream<Mix.Part> parts() {
        return IntStream.range(0, columns.length)
                .mapToObj(place -> new Mix.Part(columns[place].block, columns[place].cells, shares[place]));
    }

    /** Changes to these columns, and computes the inverse afresh. A violation stands in for any that depends on the others. */
    void load(MasterColumn[] wanted) {
        for (MasterColumn column : columns) column.isBasic = false;
        Arrays.setAll(columns, place -> place < size ? violations.get(place) : wanted[place]);
        Arrays.setAll(shares, place -> place < size ? targets[place] : 1);
        Arrays.fill(weights, 1);
        for (int place = size; place < columns.length; place++) {
            MasterColumn key = columns[place];
            for (int i = 0; i < key.links.length; i++) shares[key.links[i]] -= key.entries[i];
        }
        for (int link = 0; link < size; link++) {
            Arrays.fill(inverse[link], 0);
            inverse[link][link] = 1;
        }
        MasterColumn[] sparseFirst = Arrays.copyOf(wanted, size);
        Arrays.sort(sparseFirst, Comparator.comparingInt(column -> column.links.length));
        boolean[] taken = new boolean[size];
        for (MasterColumn column : sparseFirst) {
            computeRates(column);
            int best = NOWHERE;
            for (int place = 0; place < size; place++) {
                if (!taken[place] && Math.abs(rates[place]) > (best == NOWHERE ? LEAST_PIVOT : Math.abs(rates[best])))
                    best = place;
            }
            if (best == NOWHERE) continue;
            taken[best] = true;
            pivot(column, best);
        }
        for (MasterColumn column : columns) column.isBasic = true;
    }

    /** Pivots keep the prices up to date, but loading and changes of cost do not. */
    void computePrices() {
        for (int place = 0; place < size; place++)
            rates[place] = columns[place].cost - (columns[place].isPath() ? key(columns[place].block).cost : 0);
        for (int link = 0; link < size; link++) {
            double price = 0;
            for (int place = 0; place < size; place++) price += rates[place] * inverse[link][place];
            prices[link] = price;
        }
        effort += 4L * size * size;
    }

    /** Prepares for a column to enter. */
    void computeRates(MasterColumn entering) {
        Arrays.fill(rates, 0);
        addImage(entering, 1);
        if (entering.isPath()) {
            addImage(key(entering.block), -1);
            rates[size + entering.block] = 1;
        }
        for (int place = 0; place < size; place++) {
            if (columns[place].isPath()) rates[size + columns[place].block] -= rates[place];
        }
        effort += 24L * columns.length;
    }

    /** The place whose share reaches 0 first as the column enters. Of nearly equal ones, that with the largest pivot. */
    int blockingPlace() {
        double longest = Double.POSITIVE_INFINITY;
        for (int place = 0; place < rates.length; place++) {
            if (rates[place] > LEAST_PIVOT)
                longest = Math.min(longest, (Math.max(0, shares[place]) + LEEWAY / 100) / rates[place]);
        }
        int best = NOWHERE;
        for (int place = 0; place < rates.length; place++) {
            if (rates[place] > (best == NOWHERE ? LEAST_PIVOT : rates[best]) && shares[place] <= longest * rates[place])
                best = place;
        }
        return best;
    }

    /** Of the places with a negative share or a banned path, the one that is most worth mending. */
    int worstPlace() {
        int worst = NOWHERE;
        double highest = -1;
        for (int place = 0; place < columns.length; place++) {
            double score = shares[place] * shares[place] / weights[place];
            if ((shares[place] < -LEEWAY || columns[place].isBanned) && score > highest) {
                worst = place;
                highest = score;
            }
        }
        return worst;
    }

    /** By link, how fast the share at a place falls for each unit of a column's entry. */
    double[] row(int place) {
        int[] parts = place < size ? new int[] {place} : pathsOf(place - size);
        double[] row = new double[size];
        for (int link = 0; link < size; link++) {
            for (int part : parts) row[link] += place < size ? inverse[link][part] : -inverse[link][part];
        }
        effort += 8L * size * parts.length;
        return row;
    }

    /** Once its rates and its reduced cost are computed, a column takes over from the one at this place, which it returns. */
    MasterColumn pivot(MasterColumn entering, int leavingPlace) {
        double step = shares[leavingPlace] / rates[leavingPlace];
        double weight = weights[leavingPlace] / (rates[leavingPlace] * rates[leavingPlace]);
        for (int place = 0; place < shares.length; place++) {
            shares[place] -= step * rates[place];
            weights[place] = Math.max(weights[place], rates[place] * rates[place] * weight);
        }
        int place = leavingPlace < size ? leavingPlace : demoteKey(leavingPlace);
        if (place < size) eliminate(place, entering.reducedCost);
        MasterColumn leaving = columns[place];
        leaving.isBasic = false;
        entering.isBasic = true;
        columns[place] = entering;
        shares[place] = step;
        weights[place] = Math.max(1, weight);
        return leaving;
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    /** The places of a block's basic paths, other than its key. */
    private int[] pathsOf(int block) {
        int[] places = new int[size];
        int count = 0;
        for (int place = 0; place < size; place++) {
            if (columns[place].block == block) places[count++] = place;
        }
        return Arrays.copyOf(places, count);
    }

    /** Lets a key change places with another basic path of its block, if there is one. Returns where it is then. */
    private int demoteKey(int keyPlace) {
        int[] paths = pathsOf(keyPlace - size);
        if (paths.length == 0) return keyPlace;
        int heir = paths[0];
        double[] row = row(keyPlace);
        for (int link = 0; link < size; link++) inverse[link][heir] = row[link];
        MasterColumn key = columns[keyPlace];
        columns[keyPlace] = columns[heir];
        columns[heir] = key;
        shares[keyPlace] = shares[heir];
        weights[keyPlace] = weights[heir];
        rates[heir] = rates[keyPlace];
        return heir;
    }

    private void eliminate(int place, double reducedCost) {
        for (int link = 0; link < size; link++) {
            double factor = inverse[link][place] / rates[place];
            if (Math.abs(factor) > 1e-13) addMultiple(inverse[link], -factor, rates);
            else factor = 0;
            inverse[link][place] = factor;
            prices[link] += reducedCost * factor;
        }
    }

    private void addImage(MasterColumn column, int sign) {
        for (int i = 0; i < column.links.length; i++)
            addMultiple(rates, sign * column.entries[i], inverse[column.links[i]]);
    }

    private void addMultiple(double[] total, double factor, double[] vector) {
        for (int place = 0; place < size; place++) total[place] += factor * vector[place];
        effort += size;
    }
}
