package org.bctsat.internal.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Text;

/**
 * Every configuration on every file, one process at a time.
 *
 * @param seeds how many seeds to try, from 1; none leaves each solver to its default
 * @param repeats how often to time each seed
 */
public record Benchmark(List<Instance> instances, List<Configuration> configurations, int seeds, int repeats) {
    /** Makes the runs that the journal lacks, with a message about each. Returns this benchmark's runs, old and new, and no others. */
    public List<Run> run(Runner runner, Journal journal, Consumer<String> progress, Consumer<String> messages) {
        List<Run.Key> all = tasks(journal.fit(runner.limit(), configurations, instances));
        List<Run> reused =
                all.stream().flatMap(task -> journal.done(task).stream()).toList();
        if (!reused.isEmpty())
            messages.accept(journal.name() + " has " + reused.size() + " of the " + Text.count(all.size(), "run"));
        Set<String> warnings = new LinkedHashSet<>();
        for (Run run : reused) {
            String build = runner.build(run.configuration());
            if (!run.build().equals(build))
                warnings.add("warning: earlier runs of " + run.configuration().name() + " are from " + run.build()
                        + ", and this is " + build + "; to time it anew, give it another name");
        }
        warnings.forEach(messages);

        int made = 0;
        for (Run.Key task : all) {
            if (journal.done(task).isPresent()) continue;
            progress.accept("running: " + task.configuration().name() + " on " + task.trial());
            Run run = runner.run(task.configuration(), task.trial());
            String file = run.instance().file();
            if (!Instance.of(Path.of(file)).sha256().equals(run.instance().sha256()))
                throw new InputException(file, "it has changed while the benchmark ran");
            journal.add(run);
            made++;
            messages.accept("[" + made + "/" + (all.size() - reused.size()) + "] " + run);
        }
        int others = journal.all().size() - all.size();
        if (others > 0)
            messages.accept(
                    journal.name() + " also has " + Text.count(others, "other run") + ", left out of this summary");
        return all.stream().map(task -> journal.find(task).orElseThrow()).toList();
    }

    /** The configurations take turns, so that a slow spell of the machine falls on all of them alike. */
    private List<Run.Key> tasks(List<Instance> files) {
        List<Run.Key> tasks = new ArrayList<>();
        for (int repeat = 1; repeat <= repeats; repeat++) {
            for (int seed = seeds == 0 ? Trial.NO_SEED : 1; seed <= seeds; seed++) {
                for (Instance file : files) {
                    for (Configuration own : configurations) tasks.add(new Run.Key(new Trial(file, seed, repeat), own));
                }
            }
        }
        return tasks;
    }
}
