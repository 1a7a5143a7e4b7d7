package org.bctsat.internal.strength;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.UnitPropagator;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.StoredFormula;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.internal.support.runtime.Interrupts;

/**
 * Adds clauses that follow from a CNF until it has some levels, as GenPCE does. Each counterexample gives one, so the models stay the same.
 */
public final class Strengthening {
    /** Sampling is much cheaper than a new analysis, so it goes on until this many samples in a row find nothing. */
    private static final int CLEAN_SAMPLES = 100;
    /** The rest of the budget is for dropping needless clauses. */
    private static final double SHARE = 0.9;

    private Strengthening() {}

    /** Those that have been found by the deadline. */
    public static List<int[]> clausesFor(
            CheckedCnf cnf, Set<Strength> levels, long seed, Deadline end, Settings settings) {
        Deadline searching = end.share(SHARE);
        Random random = new Random(seed);
        List<int[]> added = new ArrayList<>();
        while (true) {
            settings.progress().accept("repairing: " + added.size() + " clauses added");
            CnfAnalysis analysis = new CnfAnalysis(
                    new CheckedCnf(plus(cnf.formula(), added), cnf.inputs(), cnf.vocabulary(), cnf.values(), null),
                    random.nextLong());
            BudgetScheduler.run(List.of(analysis), levels, searching, settings.withoutProgress());
            Strength failing = levels.stream()
                    .filter(level -> analysis.levels().refutation(level).isPresent())
                    .findFirst()
                    .orElse(null);
            if (failing == null || searching.hasPassed())
                return end.call(() -> withoutAbsorbed(cnf.formula(), added)).orElse(added);
            added.add(analysis.levels().refutation(failing).orElseThrow().repair());
            searching.call(() -> addBySampling(analysis.cnf(), failing, added, random));
        }
    }

    /** A copy with more clauses. */
    public static StoredFormula plus(Formula formula, List<int[]> more) {
        StoredFormula all = new StoredFormula(0);
        formula.emit(all);
        more.forEach(all::addClause);
        return all;
    }

    /** The CNF lacks the last of the added clauses. */
    private static List<int[]> addBySampling(CheckedCnf cnf, Strength level, List<int[]> added, Random random) {
        try (LoadedCnf loaded = new LoadedCnf(cnf)) {
            loaded.learn(added.get(added.size() - 1));
            AssumptionSampler sampler = new AssumptionSampler(loaded, new LevelDefinition(level, loaded), random);
            for (int clean = 0; clean < CLEAN_SAMPLES; clean++) {
                int[] clause =
                        sampler.sample().map(example -> example.repair(loaded)).orElse(null);
                if (clause == null) continue;
                added.add(clause);
                loaded.learn(clause);
                clean = -1;
            }
        }
        return added;
    }

    /** Drops, longest first, each added clause that propagates nothing that the others would not. */
    private static List<int[]> withoutAbsorbed(Formula formula, List<int[]> added) {
        UnitPropagator propagator = new UnitPropagator();
        formula.emit(propagator);
        List<int[]> clauses = added.stream()
                .sorted(Comparator.comparingInt(clause -> clause.length))
                .toList();
        int[] switches = new int[clauses.size()];
        for (int i = 0; i < switches.length; i++) {
            switches[i] = propagator.newVariable();
            propagator.addClause(IntStream.concat(IntStream.of(clauses.get(i)), IntStream.of(-switches[i]))
                    .toArray());
        }
        for (int each : switches) propagator.assume(each);
        IntArrayList kept = new IntArrayList();
        for (int i = switches.length - 1; i >= 0; i--) {
            Interrupts.check();
            while (propagator.depth() > i) propagator.undo();
            kept.forEach((int later) -> propagator.assume(switches[later]));
            if (!absorbs(propagator, clauses.get(i))) kept.add(0, i);
        }
        return kept.intStream().mapToObj(clauses::get).toList();
    }

    private static boolean absorbs(UnitPropagator propagator, int[] clause) {
        int depth = propagator.depth();
        boolean absorbed = clause.length > 0 || propagator.hasConflict();
        for (int i = 0; i < clause.length && absorbed; i++) {
            for (int other : clause) {
                if (other != clause[i]) propagator.assume(-other);
            }
            absorbed = propagator.hasConflict() || propagator.isTrue(clause[i]);
            while (propagator.depth() > depth) propagator.undo();
        }
        return absorbed;
    }
}
