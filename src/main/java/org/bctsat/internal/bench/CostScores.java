package org.bctsat.internal.bench;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** How the configurations compare on the files with an objective. */
public final class CostScores {
    /**
     * One configuration's line. A file counts once, as the mean of its runs.
     *
     * @param points as in the XCSP3 competition
     * @param proved the runs that settled their file
     * @param best the runs that reached the best known cost
     * @param found the runs that found any solution
     * @param gap at the limit, from 0 to 1
     * @param pointsOnAllFiles with a point for each settled file that has no objective
     */
    public record Line(
            Configuration configuration,
            double points,
            int proved,
            int best,
            int found,
            int runs,
            double gap,
            double pointsOnAllFiles) {}

    private final Results results;
    private final List<Instance> instances;

    public CostScores(Results results) {
        this.results = results;
        instances = results.instances().stream()
                .filter(instance -> results.runs(instance).stream()
                        .anyMatch(run -> !run.costs().isEmpty()))
                .toList();
    }

    /** The files for which some run has a trace of costs. */
    public List<Instance> instances() {
        return instances;
    }

    /** Empty if there are no such files. */
    public List<Line> lines() {
        if (instances.isEmpty()) return List.of();
        return results.configurations().stream().map(this::line).toList();
    }

    public boolean maximises(Instance instance) {
        return results.runs(instance).stream().anyMatch(run -> run.costs().maximises());
    }

    public BigDecimal bestKnown(Instance instance) {
        return bestOf(instance, results.runs(instance).stream()).orElseThrow();
    }

    /** A point for settling the file; else one for the best cost of the trial, or a half if a rival has proved it. */
    public double points(Run run) {
        if (results.isSolved(run)) return 1;
        List<Run> field = results.runs(run.instance()).stream()
                .filter(other -> other.trial().equals(run.trial()))
                .toList();
        if (run.cost().isEmpty() || !run.cost().equals(bestOf(run.instance(), field.stream()))) return 0;
        return field.stream().anyMatch(rival -> results.isSolved(rival) && rival.outcome() == Outcome.OPTIMUM)
                ? 0.5
                : 1;
    }

    /** When a run on one of the files found a better cost, in order. */
    public List<Duration> timesOfChange(List<Instance> files, Configuration configuration) {
        return files.stream()
                .flatMap(file -> results.runs(file, configuration).stream())
                .flatMap(run -> run.trace().improvements().stream())
                .map(CostTrace.Improvement::time)
                .distinct()
                .sorted()
                .toList();
    }

    /** The mean gap to the best known costs at that time. */
    public double gap(List<Instance> files, Configuration configuration, Duration time) {
        double sum = 0;
        for (Instance file : files) {
            BigDecimal best = bestKnown(file);
            sum += mean(file, configuration, run -> gap(run.trace().bestAt(time), best));
        }
        return sum / files.size();
    }

    /** Berthold's primal gap, which is 1 without a solution and never more. */
    private static double gap(Optional<BigDecimal> found, BigDecimal best) {
        if (found.isEmpty()) return 1;
        if (found.get().compareTo(best) == 0) return 0;
        double scale = found.get().abs().max(best.abs()).doubleValue();
        return Math.min(1, found.get().subtract(best).abs().doubleValue() / scale);
    }

    private Line line(Configuration configuration) {
        return new Line(
                configuration,
                totalPoints(instances, configuration),
                count(configuration, results::isSolved),
                count(configuration, run -> run.cost().equals(Optional.of(bestKnown(run.instance())))),
                count(configuration, run -> run.cost().isPresent()),
                count(configuration, run -> true),
                gap(instances, configuration, results.limit()),
                totalPoints(results.instances(), configuration));
    }

    private double totalPoints(List<Instance> files, Configuration configuration) {
        return files.stream()
                .mapToDouble(file -> mean(file, configuration, this::points))
                .sum();
    }

    private int count(Configuration configuration, Predicate<Run> test) {
        return (int) instances.stream()
                .flatMap(instance -> results.runs(instance, configuration).stream())
                .filter(test)
                .count();
    }

    private double mean(Instance file, Configuration configuration, ToDoubleFunction<Run> measure) {
        return results.runs(file, configuration).stream()
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }

    private Optional<BigDecimal> bestOf(Instance instance, Stream<Run> runs) {
        Stream<BigDecimal> costs = runs.flatMap(run -> run.cost().stream());
        return maximises(instance) ? costs.max(BigDecimal::compareTo) : costs.min(BigDecimal::compareTo);
    }
}
