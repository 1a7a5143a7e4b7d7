package org.bctsat.internal.strength;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.support.runtime.Deadline;
import org.jspecify.annotations.Nullable;

/** What is known about the levels of one CNF, with the two searches that work on any: sampling and refinement. */
public final class LevelAnalysis {

    /** The rest of the budget stays for other levels and CNFs. */
    private static final double MINIMISING_SHARE = 0.75;

    /** The levels on inputs come first, since their proofs reach much further. Each proves those that it implies. */
    private static final List<Strength> PROOF_ORDER = List.of(
            Strength.DOMAIN_CONSISTENCY,
            Strength.PARTIAL_WEAK_CONSISTENCY,
            Strength.WEAK_CONSISTENCY,
            Strength.PROPAGATION_COMPLETENESS,
            Strength.UNIT_REFUTATION_COMPLETENESS,
            Strength.NEGATIVE_REFUTATION_COMPLETENESS);

    /**
     * A counterexample that has been replayed.
     *
     * @param repair a clause that follows from the others, and that propagates what they missed
     */
    public record Refutation(Counterexample example, boolean isMinimal, int[] repair) {}

    private final Random random;
    private final Map<Strength, ProofMethod> proved = new EnumMap<>(Strength.class);
    private final Map<Strength, Refutation> refuted = new EnumMap<>(Strength.class);
    private final Map<Strength, Long> samples = new EnumMap<>(Strength.class);
    private final Map<Strength, Long> refinements = new EnumMap<>(Strength.class);

    LevelAnalysis(Random random) {
        this.random = random;
    }

    public Optional<ProofMethod> proof(Strength level) {
        return Optional.ofNullable(proved.get(level));
    }

    public Optional<Refutation> refutation(Strength level) {
        return Optional.ofNullable(refuted.get(level));
    }

    public long samples(Strength level) {
        return samples.getOrDefault(level, 0L);
    }

    public long refinements(Strength level) {
        return refinements.getOrDefault(level, 0L);
    }

    /** Strongest first. */
    List<Strength> open(Set<Strength> wanted) {
        return wanted.stream()
                .filter(this::isOpen)
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    boolean isOpen(Strength level) {
        return !proved.containsKey(level) && !refuted.containsKey(level);
    }

    void prove(Set<Strength> levels, ProofMethod method) {
        for (Strength level : levels) {
            if (refuted.containsKey(level))
                throw new IllegalStateException(level + " has been both proved and refuted");
            proved.putIfAbsent(level, method);
        }
    }

    void sample(LoadedCnf loaded, Round round, Deadline slice) {
        List<Strength> levels = open(round.wanted());
        for (int i = levels.size() - 1; i >= 0; i--) {
            Strength level = levels.get(i);
            if (!isOpen(level)) continue;
            slice.share(1.0 / (i + 1))
                    .call(() -> sample(loaded, level, round.samples()))
                    .flatMap(found -> found)
                    .ifPresent(example -> refute(loaded, round, level, example));
        }
    }

    void refine(LoadedCnf loaded, Round round, @Nullable ColumnSolutions solutions) {
        List<Strength> levels =
                PROOF_ORDER.stream().filter(round.wanted()::contains).toList();
        for (int i = 0; i < levels.size(); i++) {
            Strength level = levels.get(i);
            if (!isOpen(level)) continue;
            round.slice()
                    .share(levels.stream().skip(i + 1).anyMatch(this::isOpen) ? 0.5 : 1)
                    .call(() -> refine(loaded, level, solutions, round.refinements()))
                    .flatMap(found -> found)
                    .ifPresent(example -> refute(loaded, round, level, example));
        }
    }

    /** Tries a counterexample to one level on all that are open. That may go on past the end of the round. */
    void refute(LoadedCnf loaded, Round round, Strength found, Counterexample raw) {
        List<Strength> levels = new ArrayList<>(open(round.wanted()));
        // A counterexample to weak consistency sets every input, and is by far the slowest to minimise.
        if (found != Strength.WEAK_CONSISTENCY) levels.sort(Comparator.comparing(level -> level != found));
        Counterexample best = raw;
        for (Strength level : levels) best = adopt(loaded, new LevelDefinition(level, loaded), best, raw, round.end());
    }

    /**
     * Tries a counterexample on a level, or else the longer one that it came from, and returns the shortest so far. It
     * counts as soon as it has been replayed, even if the time then runs out while it is being minimised.
     */
    private Counterexample adopt(
            LoadedCnf loaded, LevelDefinition level, Counterexample best, Counterexample raw, Deadline end) {
        Counterexample fitting = end.call(() -> Stream.of(best, raw)
                        .distinct()
                        .filter(level::isRefutedBy)
                        .findFirst())
                .flatMap(found -> found)
                .orElse(null);
        if (fitting == null) return best;
        Optional<Counterexample> minimal = end.share(MINIMISING_SHARE).call(() -> level.minimise(fitting));
        Counterexample example = minimal.orElse(fitting);
        int[] repair = end.share(1 - MINIMISING_SHARE)
                .call(() -> example.repair(loaded))
                .orElseGet(example::denial);
        refuted.put(level.strength(), new Refutation(example, minimal.isPresent(), repair));
        return minimal.orElse(best);
    }

    private Optional<Counterexample> sample(LoadedCnf loaded, Strength level, long count) {
        AssumptionSampler sampler = new AssumptionSampler(loaded, new LevelDefinition(level, loaded), random);
        for (long i = 0; i < count; i++) {
            Optional<Counterexample> found = sampler.sample();
            samples.merge(level, 1L, Long::sum);
            if (found.isPresent()) return found;
        }
        return Optional.empty();
    }

    private Optional<Counterexample> refine(
            LoadedCnf loaded, Strength level, @Nullable ColumnSolutions solutions, long mostSteps) {
        try (RefinementProver prover = new RefinementProver(loaded, new LevelDefinition(level, loaded), solutions)) {
            for (long done = 1; prover.refine(); done++) {
                refinements.merge(level, done, Math::max);
                if (done == mostSteps) return Optional.empty();
            }
            if (prover.counterexample().isEmpty()) prove(Strength.upTo(level), ProofMethod.SEARCH);
            return prover.counterexample();
        }
    }
}
