package org.bctsat.internal.strength;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.internal.support.runtime.Parallel;

/** Shares a budget of time among CNFs, in rounds of growing effort, so that no hard one starves an easy one. */
public final class BudgetScheduler {
    /** The first rounds are short, so that a hopeless proof cannot use up the time in which sampling would find a witness. */
    private static final double[] SHARE_OF_EARLY_ROUNDS = {0.05, 0.25};

    /** A larger budget must not make them longer, or it would delay the proofs that only a later round finds. */
    private static final double[] MOST_MILLIS_OF_EARLY_ROUNDS = {1500, 7500};

    /** Less than this would mostly go to loading. */
    private static final double USEFUL_MILLIS = 1000;

    private BudgetScheduler() {}

    /** Ends when meaning and each level have been proved for every CNF or refuted for one, or else at the deadline. */
    public static void run(List<CnfAnalysis> all, Set<Strength> levels, Deadline end, Settings settings) {
        int threads = settings.threads();
        List<CnfAnalysis> smallestFirst = all.stream()
                .sorted(Comparator.comparingLong(
                        analysis -> analysis.cnf().formula().size().literals()))
                .toList();
        Set<Strength> wanted = EnumSet.copyOf(levels);
        for (int round = 0; !end.hasPassed(); round++) {
            boolean seeksMeaning = all.stream()
                    .allMatch(analysis -> analysis.meaning().difference().isEmpty());
            List<CnfAnalysis> open = smallestFirst.stream()
                    .filter(analysis -> analysis.isOpen(wanted, seeksMeaning))
                    .toList();
            if (open.isEmpty()) return;
            int thisRound = round;
            AtomicInteger waiting = new AtomicInteger(open.size());
            Parallel.map(open, threads, analysis -> {
                int left = waiting.getAndDecrement();
                settings.progress()
                        .accept("checking: round " + (thisRound + 1) + ", " + left + " of " + all.size()
                                + " relations to go");
                if (!end.hasPassed())
                    analysis.work(new Round(
                            wanted,
                            seeksMeaning,
                            thisRound,
                            slice(end, thisRound, Math.ceil((double) left / threads)),
                            end,
                            Math.min(threads, open.size()),
                            settings.tuning()));
                return analysis;
            });
            wanted.removeIf(level -> all.stream()
                    .anyMatch(analysis -> analysis.levels().refutation(level).isPresent()));
        }
    }

    private static Deadline slice(Deadline end, int round, double turnsLeft) {
        Deadline fair = end.share(1 / turnsLeft);
        if (round >= SHARE_OF_EARLY_ROUNDS.length) return fair;
        double millis = (double) fair.remaining().toMillis();
        double wanted = Math.min(SHARE_OF_EARLY_ROUNDS[round] * millis, MOST_MILLIS_OF_EARLY_ROUNDS[round]);
        return millis <= USEFUL_MILLIS ? fair : fair.share(Math.max(wanted, USEFUL_MILLIS) / millis);
    }
}
