package org.bctsat.internal.bench;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.support.io.Text;

/** What a set of runs comes to. The scores cover the trials that every configuration has run. */
public final class Results {
    /** The scores on one family, or on all files, with the baseline's first. */
    public record Group(String name, int files, List<Score> scores) {}

    private final List<Run> runs;
    private final List<Configuration> configurations;
    private final Map<Instance, Map<Configuration, List<Run>>> compared = new LinkedHashMap<>();
    private final Set<Instance> disputed = new HashSet<>();
    private final Set<Run> refuted = new HashSet<>();
    private final List<String> disagreements = new ArrayList<>();
    private final Group overall;
    private final List<Group> families = new ArrayList<>();

    /**
     * Throws {@link IllegalArgumentException} if there is nothing to compare.
     *
     * @param baseline the name of a configuration; by default, that of the first run
     */
    public Results(List<Run> runs, Optional<String> baseline) {
        this.runs = List.copyOf(runs);
        configurations =
                baselineFirst(runs.stream().map(Run::configuration).distinct().toList(), baseline);
        Map<Trial, List<Run>> byTrial = group(runs, Run::trial);
        byTrial.values().removeIf(trial -> trial.size() < configurations.size());
        if (byTrial.isEmpty()) throw new IllegalArgumentException("no file has been run by every configuration");
        group(byTrial.values().stream().flatMap(List::stream).toList(), Run::instance)
                .forEach((instance, own) -> compared.put(instance, group(own, Run::configuration)));
        group(runs, Run::instance).forEach(this::findDisagreements);
        overall = score("all", instances());
        new TreeMap<>(group(instances(), Instance::family)).forEach((name, files) -> families.add(score(name, files)));
    }

    /** The baseline comes first. */
    public List<Configuration> configurations() {
        return configurations;
    }

    public List<String> names() {
        return configurations.stream().map(Configuration::name).toList();
    }

    public Duration limit() {
        return runs.get(0).limit();
    }

    public Group overall() {
        return overall;
    }

    public List<Group> families() {
        return families;
    }

    /** The families if there are several, and then all files. */
    public List<Group> groups() {
        return Stream.concat(families.stream().filter(family -> families.size() > 1), Stream.of(overall))
                .toList();
    }

    /** A sentence for each wrong solution, and for each file that is called both satisfiable and unsatisfiable. */
    public List<String> disagreements() {
        return disagreements;
    }

    public List<Run> errors() {
        return runs.stream().filter(run -> run.outcome() == Outcome.ERROR).toList();
    }

    /** What a reader must know to trust the scores. */
    public List<String> remarks() {
        List<String> remarks = new ArrayList<>();
        int answers = 0;
        int costs = 0;
        for (Run run : runs) {
            if (run.ending().checked()) continue;
            if (run.outcome().hasSolution()) answers++;
            else if (!run.costs().isEmpty()) costs++;
        }
        String unchecked = " no solution that could be checked.";
        if (answers > 0) remarks.add(Text.count(answers, "satisfiable answer") + " had" + unchecked);
        if (costs > 0) remarks.add(Text.count(costs, "unfinished run") + " gave a cost but" + unchecked);
        int leftOut =
                runs.size() - configurations.size() * overall.scores.get(0).runs();
        if (leftOut > 0)
            remarks.add(
                    "The scores leave out " + Text.count(leftOut, "run") + " that not every configuration has made.");
        for (Configuration configuration : configurations) {
            List<String> builds = builds(configuration);
            if (builds.size() > 1)
                remarks.add("The runs of " + configuration.name() + " mix builds: " + String.join(", ", builds) + ".");
        }
        return remarks;
    }

    public List<Run> runs() {
        return runs;
    }

    public List<Instance> instances() {
        return List.copyOf(compared.keySet());
    }

    public List<Run> runs(Instance instance, Configuration configuration) {
        return requireNonNull(requireNonNull(compared.get(instance)).get(configuration));
    }

    public List<Run> runs(Instance instance) {
        return configurations.stream()
                .flatMap(own -> runs(instance, own).stream())
                .toList();
    }

    public List<String> builds(Configuration configuration) {
        return runs.stream()
                .filter(run -> run.configuration().equals(configuration))
                .map(Run::build)
                .distinct()
                .toList();
    }

    /** Where answers conflict, only a checked solution counts. */
    public boolean isSolved(Run run) {
        return run.outcome().isAnswer()
                && !refuted.contains(run)
                && (run.ending().checked() || !disputed.contains(run.instance()));
    }

    public Optional<CnfSize> size(Instance instance, Configuration configuration) {
        return runs(instance, configuration).stream()
                .map(Run::size)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** The geometric mean, with the limit for a run without an answer. */
    public double meanSeconds(Instance instance, Configuration configuration) {
        return Math.exp(times(List.of(instance), configuration).logarithms()[0]);
    }

    public double[] solvedInOrder(Configuration configuration) {
        return times(instances(), configuration).solvedInOrder();
    }

    Times times(List<Instance> instances, Configuration configuration) {
        double[][] seconds = instances.stream()
                .map(instance -> runs(instance, configuration).stream()
                        .mapToDouble(run -> isSolved(run) ? Math.max(run.seconds(), 1e-3) : Times.UNSOLVED)
                        .toArray())
                .toArray(double[][]::new);
        return new Times(seconds, limit().toMillis() / 1e3);
    }

    private void findDisagreements(Instance instance, List<Run> own) {
        for (Run run : own) {
            if (run.outcome() == Outcome.WRONG) disagreements.add(run.toString());
        }
        List<Run> optima = own.stream()
                .filter(run -> run.outcome() == Outcome.OPTIMUM && run.ending().checked())
                .toList();
        Map<String, List<Run>> byCost = group(optima, run -> run.ending().note());
        if (byCost.size() > 1) {
            disagreements.add(instance.file() + " has an optimum of "
                    + byCost.entrySet().stream()
                            .map(same -> same.getKey() + " for " + whoSays(Outcome::hasSolution, same.getValue()))
                            .collect(joining(" but ")));
        }
        own.forEach(run -> findBetterCost(run, own));
        String yes = whoSays(Outcome::hasSolution, own);
        String no = whoSays(Outcome.UNSATISFIABLE::equals, own);
        if (yes.isEmpty() || no.isEmpty()) return;
        disputed.add(instance);
        boolean proved = own.stream().anyMatch(run -> run.ending().checked());
        disagreements.add(instance.file() + " is satisfiable for " + yes + (proved ? ", with a checked solution," : "")
                + " but unsatisfiable for " + no);
    }

    /** A cost contradicts a worse optimum, and "unsatisfiable". With a checked solution, it refutes them. */
    private void findBetterCost(Run claim, List<Run> own) {
        boolean unsatisfiable = claim.outcome() == Outcome.UNSATISFIABLE;
        BigDecimal optimum = claim.outcome() == Outcome.OPTIMUM ? claim.cost().orElse(null) : null;
        if (!unsatisfiable && optimum == null) return;
        boolean named = false;
        for (Run run : own) {
            BigDecimal cost = run.costs().best().orElse(null);
            if (cost == null
                    || (optimum != null && !CostTrace.isBetter(run.costs().maximises(), cost, optimum))) continue;
            if (run.ending().checked()) refuted.add(claim);
            // The caller names the conflicts between answers.
            boolean bothChecked = run.ending().checked() && claim.ending().checked();
            if (named || (run.outcome().hasSolution() && (unsatisfiable || bothChecked))) continue;
            named = true;
            String claimed = unsatisfiable ? " is unsatisfiable" : " has an optimum of cost " + optimum;
            disagreements.add(claim.instance().file() + claimed + " for "
                    + claim.configuration().name() + " but "
                    + run.configuration().name() + " reaches cost " + cost);
        }
    }

    private static String whoSays(Predicate<Outcome> verdict, List<Run> runs) {
        return runs.stream()
                .filter(run -> verdict.test(run.outcome()))
                .map(run -> run.configuration().name())
                .distinct()
                .collect(joining(", "));
    }

    private Group score(String name, List<Instance> instances) {
        Configuration baseline = configurations.get(0);
        Times baselineTimes = times(instances, baseline);
        List<Score> scores = new ArrayList<>();
        for (Configuration configuration : configurations) {
            Times times = times(instances, configuration);
            Optional<Score.Gain> gain = configuration.equals(baseline)
                    ? Optional.empty()
                    : Optional.of(Score.Gain.of(times, baselineTimes, fewerLiterals(instances, configuration)));
            scores.add(new Score(configuration, times.solved(), times.runs(), times.par2(), gain));
        }
        return new Group(name, instances.size(), scores);
    }

    private Optional<Double> fewerLiterals(List<Instance> instances, Configuration configuration) {
        DoubleSummaryStatistics logarithms = new DoubleSummaryStatistics();
        for (Instance instance : instances) {
            Optional<Double> theirs = literals(instance, configurations.get(0));
            Optional<Double> own = literals(instance, configuration);
            if (theirs.isPresent() && own.isPresent()) logarithms.accept(Math.log(theirs.get() / own.get()));
        }
        return logarithms.getCount() == 0 ? Optional.empty() : Optional.of(Math.exp(logarithms.getAverage()));
    }

    /** Throws {@link IllegalArgumentException} if no configuration has that name. */
    public static List<Configuration> baselineFirst(List<Configuration> configurations, Optional<String> baseline) {
        List<String> names = configurations.stream().map(Configuration::name).toList();
        int index = baseline.map(names::indexOf).orElse(0);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "the baseline " + baseline.orElseThrow() + " is not one of " + String.join(", ", names));
        }
        List<Configuration> ordered = new ArrayList<>(configurations);
        ordered.add(0, ordered.remove(index));
        return List.copyOf(ordered);
    }

    /** A CNF without literals counts as having one, which keeps ratios finite. */
    public Optional<Double> literals(Instance instance, Configuration configuration) {
        return size(instance, configuration).map(size -> (double) Math.max(1, size.literals()));
    }

    /** In the order of first appearance. */
    private static <K, T> Map<K, List<T>> group(Collection<T> items, Function<T, K> key) {
        return items.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
    }
}
