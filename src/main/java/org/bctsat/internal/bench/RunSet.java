package org.bctsat.internal.bench;

import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs that can be compared: they had one time limit, and each name stands for one file or one configuration. What does
 * not fit is refused with an {@link IllegalArgumentException}.
 */
final class RunSet {
    private final Map<Run.Key, Run> runs = new LinkedHashMap<>();
    private final Map<String, Instance> instances = new HashMap<>();
    private final Map<String, Configuration> configurations = new HashMap<>();
    private @Nullable Duration limit;

    /** A run replaces an earlier one only if that ended in an error, whose cause may since have been put right. */
    void add(Run run) {
        requireFit(run.limit());
        requireFit(run.configuration());
        requireFit(run.instance());
        if (isDone(run.key())) {
            throw new IllegalArgumentException(
                    "there is already a run of " + run.configuration().name() + " on " + run.trial());
        }
        limit = run.limit();
        configurations.put(run.configuration().name(), run.configuration());
        instances.put(run.instance().file(), run.instance());
        runs.put(run.key(), run);
    }

    List<Run> all() {
        return List.copyOf(runs.values());
    }

    Optional<Run> find(Run.Key key) {
        return Optional.ofNullable(runs.get(key));
    }

    boolean isDone(Run.Key key) {
        return find(key).filter(run -> run.outcome() != Outcome.ERROR).isPresent();
    }

    Optional<Duration> limit() {
        return Optional.ofNullable(limit);
    }

    /** The file in the family that earlier runs give it, which a user may have edited. */
    Instance known(Instance instance) {
        Instance earlier = instances.getOrDefault(instance.file(), instance);
        return new Instance(instance.file(), earlier.family(), instance.sha256());
    }

    void requireFit(Duration wanted) {
        if (limit != null && !limit.equals(wanted)) {
            throw new IllegalArgumentException(
                    "earlier runs had a limit of " + Text.seconds(limit) + " s, not " + Text.seconds(wanted) + " s");
        }
    }

    void requireFit(Configuration configuration) {
        Configuration earlier = configurations.getOrDefault(configuration.name(), configuration);
        if (!earlier.equals(configuration)) {
            throw new IllegalArgumentException("in earlier runs, " + earlier.name() + " was '" + earlier.description()
                    + "', not '" + configuration.description() + "'");
        }
    }

    void requireFit(Instance instance) {
        Instance earlier = instances.getOrDefault(instance.file(), instance);
        if (!earlier.sha256().equals(instance.sha256()))
            throw new IllegalArgumentException(instance.file() + " has changed since earlier runs");
        if (!earlier.family().equals(instance.family())) {
            throw new IllegalArgumentException("in earlier runs, " + instance.file() + " is of the family "
                    + earlier.family() + ", not " + instance.family());
        }
    }
}
