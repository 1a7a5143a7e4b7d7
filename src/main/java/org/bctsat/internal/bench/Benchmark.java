package org.bctsat.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.bctsat.error.InputException;

/**
 * Every configuration on every file, one process at a time.
 *
 * @param seeds how many seeds to try, from 1; none leaves each solver to its default
 * @param repeats how often to time each seed
 */
public record Benchmark(List<Instance> instances, List<Configuration> configurations, int seeds, int repeats) {
    /** Is told how the work goes. */
    public interface Observer {
        void warn(String message);

        /** Something worth knowing that is no fault. */
        void inform(String message);

        void starting(Configuration configuration, Trial trial);

        /** The run is the given one, from 1, of so many that were missing. */
        void finished(Run run, int number, int missing);
    }

    private record Task(Configuration configuration, Trial trial) {
        Run.Key key() {
            return new Run.Key(trial, configuration.name());
        }
    }

    /** Makes the runs that the journal lacks. Returns this benchmark's runs, old and new, and no others. */
    public List<Run> run(Runner runner, Journal journal, Observer observer) {
        RunSet known = journal.runs();
        List<Instance> files = instances.stream().map(known::known).toList();
        try {
            known.requireFit(runner.limit());
            configurations.forEach(known::requireFit);
            files.forEach(known::requireFit);
        } catch (IllegalArgumentException e) {
            throw new InputException(journal.name(), e.getMessage() + "; keep the new runs in another file");
        }
        List<Task> tasks = tasks(files);
        List<Task> missing =
                tasks.stream().filter(task -> !known.isDone(task.key())).toList();
        int reused = tasks.size() - missing.size();
        if (reused > 0)
            observer.inform(journal.name() + " has " + reused + " of the " + Text.count(tasks.size(), "run"));
        warnOfOtherBuilds(tasks, runner, known, observer::warn);

        for (int i = 0; i < missing.size(); i++) {
            Task task = missing.get(i);
            observer.starting(task.configuration(), task.trial());
            Run run = runner.run(task.configuration(), task.trial());
            requireUnchanged(run.instance());
            journal.add(run);
            observer.finished(run, i + 1, missing.size());
        }
        int others = known.all().size() - tasks.size();
        if (others > 0)
            observer.inform(
                    journal.name() + " also has " + Text.count(others, "other run") + ", left out of this summary");
        return tasks.stream().map(task -> known.find(task.key()).orElseThrow()).toList();
    }

    /** The configurations take turns, so that a slow spell of the machine falls on all of them alike. */
    private List<Task> tasks(List<Instance> files) {
        List<Task> tasks = new ArrayList<>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (int seed = seeds == 0 ? Trial.NO_SEED : 1; seed <= seeds; seed++) {
                for (Instance instance : files) {
                    Trial trial = new Trial(instance, seed, repeat);
                    for (Configuration configuration : configurations) tasks.add(new Task(configuration, trial));
                }
            }
        }
        return tasks;
    }

    private static void warnOfOtherBuilds(List<Task> tasks, Runner runner, RunSet known, Consumer<String> warnings) {
        tasks.stream()
                .filter(task -> known.isDone(task.key()))
                .flatMap(task -> known.find(task.key()).stream())
                .filter(run -> !run.build().equals(runner.build(run.configuration())))
                .map(run ->
                        "earlier runs of " + run.configuration().name() + " are from " + run.build() + ", and this is "
                                + runner.build(run.configuration()) + "; to time it anew, give it another name")
                .distinct()
                .forEach(warnings);
    }

    private static void requireUnchanged(Instance instance) {
        if (!Instance.of(Path.of(instance.file())).sha256().equals(instance.sha256()))
            throw new InputException(instance.file(), "it has changed while the benchmark ran");
    }
}
