package org.bctsat.internal.solve.cdcl;

import java.util.List;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** Says when to restart, and when to go on to the next {@link SearchMode}. Each mode gets the same amount of work. */
final class RestartPolicy {
    // The conflicts that CaDiCaL's two averages of glue reach back over.
    private static final double FAST_WINDOW = 33;
    private static final double SLOW_WINDOW = 1e5;

    private final double margin;
    private final int stableUnit;
    private final int modelUnit;
    private final int firstTurn;
    private List<SearchMode> modes = List.of(SearchMode.FOCUSED, SearchMode.STABLE);
    private SearchMode mode = SearchMode.FOCUSED;
    private int turns;
    private long unit;
    private long startOfFirstTurn = -1;
    private long endOfTurn;
    private long conflicts;
    private long sinceRestart;
    private long focusedConflicts;
    private double fastGlue;
    private double slowGlue;

    /** Knuth's reluctant doubling, which gives Luby's sequence. */
    private long lubyIndex = 1;

    private long luby = 1;

    RestartPolicy(Tuning tuning) {
        margin = tuning.get(Tunables.RESTART_MARGIN);
        stableUnit = tuning.get(Tunables.STABLE_RESTART);
        modelUnit = tuning.get(Tunables.MODEL_RESTART);
        firstTurn = tuning.get(Tunables.FIRST_MODE);
    }

    void alternate(List<SearchMode> inTurn) {
        modes = inTurn;
        mode = modes.get(turns % modes.size());
    }

    SearchMode mode() {
        return mode;
    }

    void noteConflict(int glue) {
        conflicts++;
        sinceRestart++;
        if (mode != SearchMode.FOCUSED) return;
        focusedConflicts++;
        fastGlue += (glue - fastGlue) / Math.min(FAST_WINDOW, (double) focusedConflicts);
        slowGlue += (glue - slowGlue) / Math.min(SLOW_WINDOW, (double) focusedConflicts);
    }

    /** If so, the caller must restart. */
    boolean takeRestart() {
        boolean due = mode == SearchMode.FOCUSED
                ? sinceRestart >= 2 && fastGlue > margin * slowGlue
                : sinceRestart >= luby * (mode == SearchMode.STABLE ? stableUnit : modelUnit);
        if (!due) return false;
        sinceRestart = 0;
        if ((lubyIndex & -lubyIndex) == luby) {
            lubyIndex++;
            luby = 1;
        } else {
            luby *= 2;
        }
        return true;
    }

    boolean isTurnOver(long work) {
        if (startOfFirstTurn < 0) startOfFirstTurn = work;
        return modes.size() > 1 && (turns == 0 ? conflicts >= firstTurn : work >= endOfTurn);
    }

    void beginTurn(long work) {
        if (turns++ == 0) unit = Math.max(1, work - startOfFirstTurn);
        long round = turns / modes.size() + 1L;
        endOfTurn = work + unit * round * round;
        mode = modes.get(turns % modes.size());
        sinceRestart = 0;
        lubyIndex = luby = 1;
    }
}
