package org.bctsat.strength;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.bctsat.cnf.Strength;
import org.bctsat.runtime.Deadline;
import org.bctsat.runtime.Parallel;

/** Shares a budget of time among subjects, in rounds of growing effort, so that no hard one starves an easy one. */
public final class Schedule {
    private Schedule() {}

    /** Ends when each level has been proved for every subject or refuted for one, or else at the deadline. */
    public static void run(
            List<Examination> all, Set<Strength> levels, Deadline end, int threads, Consumer<String> progress) {
        List<Examination> smallestFirst = all.stream()
                .sorted(Comparator.comparingLong(
                        examination -> examination.subject().formula().size().literals()))
                .toList();
        Set<Strength> wanted = EnumSet.copyOf(levels);
        for (int round = 0; !end.hasPassed(); round++) {
            List<Examination> open = smallestFirst.stream()
                    .filter(examination -> !examination.open(wanted).isEmpty())
                    .toList();
            if (open.isEmpty()) return;
            int thisRound = round;
            AtomicInteger waiting = new AtomicInteger(open.size());
            Parallel.map(open, threads, examination -> {
                int left = waiting.getAndDecrement();
                progress.accept(
                        "checking: round " + (thisRound + 1) + ", " + left + " of " + all.size() + " relations to go");
                if (!end.hasPassed())
                    examination.work(wanted, thisRound, end.share(1.0 / Math.ceil((double) left / threads)), end);
                return examination;
            });
            wanted.removeIf(level -> all.stream()
                    .anyMatch(examination -> examination.counterexample(level).isPresent()));
        }
    }
}
