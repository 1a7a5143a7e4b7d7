package org.bctsat.internal.bench.report;

import java.time.Duration;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.apache.commons.io.FilenameUtils;
import org.bctsat.internal.bench.Configuration;
import org.bctsat.internal.bench.CostScores;
import org.bctsat.internal.bench.Instance;
import org.bctsat.internal.bench.Results;
import org.bctsat.internal.bench.report.Chart.Point;
import org.bctsat.internal.support.io.Text;

/** The plots of a report. A series is a configuration, except in a scatter plot, where it is a family. */
record Plots(Results results) {
    private static final int WIDE = 960;
    private static final int HIGH = 380;

    /** The n-th fastest run of each configuration. */
    Chart cactus() {
        Chart chart = new Chart("Cactus plot", "runs solved", "seconds", WIDE, HIGH);
        chart.style().setYAxisLogarithmic(true);
        chart.guide(0, limit(), results.overall().scores().get(0).runs(), limit());
        for (int series = 0; series < results.names().size(); series++) {
            String name = results.names().get(series);
            List<Point> curve = new ArrayList<>();
            for (double time : results.solvedInOrder(results.configurations().get(series))) {
                int solved = curve.size() + 1;
                curve.add(new Point(solved, time, name + ": " + solved + " within " + Text.rounded(time) + " s"));
            }
            chart.line(series, curve);
            chart.points(series, name, curve);
        }
        return chart;
    }

    List<Chart> timeScatters() {
        return scatters("seconds", (file, own) -> Optional.of(results.meanSeconds(file, own)));
    }

    List<Chart> sizeScatters() {
        return scatters("literals", results::literals);
    }

    Chart meanGap(CostScores costs) {
        List<Instance> files = costs.instances();
        String across = "seconds, on " + Text.count(files.size(), "file");
        return withGaps(
                new Chart("Cost over time", across, "mean gap to the best known cost, %", WIDE, HIGH), costs, files);
    }

    List<Chart> gapsByFile(CostScores costs) {
        List<Chart> charts = new ArrayList<>();
        for (Instance file : costs.instances()) {
            String name = FilenameUtils.getName(file.file());
            Chart chart = new Chart("Cost over time on " + file.file(), name, "gap, %", WIDE / 2, HIGH / 2);
            charts.add(withGaps(chart, costs, List.of(file)));
        }
        return charts;
    }

    private Chart withGaps(Chart chart, CostScores costs, List<Instance> files) {
        chart.style().setXAxisLogarithmic(true).setYAxisMin(0.0).setYAxisMax(100.0);
        for (int series = 0; series < results.names().size(); series++) {
            Configuration own = results.configurations().get(series);
            List<Point> steps = new ArrayList<>();
            double gap = 100;
            for (Duration time : costs.timesOfChange(files, own)) {
                // A logarithmic axis has no place for 0.
                double seconds = Math.max(1, time.toMillis()) / 1e3;
                steps.add(new Point(seconds, gap, ""));
                gap = 100 * costs.gap(files, own, time);
                steps.add(new Point(seconds, gap, ""));
            }
            Point last = new Point(limit(), gap, own.name() + ": " + Text.rounded(gap) + "% at the limit");
            steps.add(last);
            chart.line(series, steps);
            chart.points(series, own.name(), List.of(last));
        }
        return chart;
    }

    /** One for each configuration that has a measure to set against the baseline's, with a point for each file. */
    private List<Chart> scatters(String unit, BiFunction<Instance, Configuration, Optional<Double>> measure) {
        Configuration baseline = results.configurations().get(0);
        List<Chart> charts = new ArrayList<>();
        for (Configuration other :
                results.configurations().subList(1, results.names().size())) {
            Map<String, List<Point>> byFamily = new TreeMap<>();
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (Instance file : results.instances()) {
                List<Point> family = byFamily.computeIfAbsent(file.family(), unseen -> new ArrayList<>());
                Double x = measure.apply(file, baseline).orElse(null);
                Double y = measure.apply(file, other).orElse(null);
                if (x == null || y == null) continue;
                family.add(new Point(
                        x, y, file.file() + ": " + Text.rounded(y) + " against " + Text.rounded(x) + " " + unit));
                range.accept(x);
                range.accept(y);
            }
            if (range.getCount() == 0) continue;
            String across = baseline.name() + ", " + unit;
            String up = other.name() + ", " + unit;
            Chart chart = new Chart(up + " against " + across, across, up, WIDE / 2, HIGH);
            chart.style().setXAxisLogarithmic(true).setYAxisLogarithmic(true);
            chart.guide(range.getMin() / 2, range.getMin() / 2, range.getMax() * 2, range.getMax() * 2);
            int series = 0;
            for (Map.Entry<String, List<Point>> family : byFamily.entrySet())
                chart.points(series++, family.getKey(), family.getValue());
            charts.add(chart);
        }
        return charts;
    }

    private double limit() {
        return results.limit().toMillis() / 1e3;
    }
}
