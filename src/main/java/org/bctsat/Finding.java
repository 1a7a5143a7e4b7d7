package org.bctsat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.strength.CnfAnalysis;
import org.bctsat.internal.strength.LevelAnalysis;
import org.bctsat.internal.strength.MeaningAnalysis;
import org.bctsat.internal.strength.ProofMethod;
import org.bctsat.model.Constraint;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on one level, or on equivalence, and what it rests on.
 *
 * @param witness present exactly if the verdict is that it fails
 * @param methods if it holds, the kinds of proof that were used: {@code certificate}, {@code horn}, {@code diagram}, {@code implicates} or {@code search}
 * @param samples how many random sets of assumptions, or tuples, were tried
 * @param refinements how many false alarms the furthest attempt at a proof dealt with. 0 if a stronger level was proved instead
 */
public record Finding(
        Verdict verdict, Optional<Witness> witness, List<String> methods, long samples, long refinements) {
    static final Finding NOTHING_TRIED = new Finding(Verdict.UNKNOWN, Optional.empty(), List.of(), 0, 0);

    static Finding onLevel(CnfAnalysis analysis, Strength level, @Nullable Constraint constraint) {
        LevelAnalysis levels = analysis.levels();
        return of(
                levels.refutation(level).map(found -> Witness.of(found, constraint, analysis)),
                levels.proof(level),
                levels.samples(level),
                levels.refinements(level));
    }

    static Finding onMeaning(CnfAnalysis analysis, @Nullable Constraint constraint) {
        MeaningAnalysis meaning = analysis.meaning();
        return of(
                meaning.difference().map(found -> Witness.of(found, constraint, analysis)),
                meaning.proof(),
                meaning.samples(),
                0);
    }

    /** Holds if all do, and fails, with the shortest witness, if any does. */
    static Finding overAll(List<Finding> findings) {
        Optional<Witness> witness = findings.stream()
                .flatMap(finding -> finding.witness.stream())
                .min(Comparator.comparing((Witness each) -> !each.isMinimal())
                        .thenComparingInt(each -> each.assumed().size()));
        boolean allHold = findings.stream().allMatch(finding -> finding.verdict == Verdict.HOLDS);
        List<String> methods = Stream.of(ProofMethod.values())
                .map(ProofMethod::toString)
                .filter(method -> allHold && findings.stream().anyMatch(finding -> finding.methods.contains(method)))
                .toList();
        long samples = findings.stream().mapToLong(Finding::samples).sum();
        long refinements = findings.stream().mapToLong(Finding::refinements).sum();
        return new Finding(verdict(witness, allHold), witness, methods, samples, refinements);
    }

    private static Finding of(Optional<Witness> witness, Optional<ProofMethod> proof, long samples, long refinements) {
        List<String> methods = proof.stream().map(ProofMethod::toString).toList();
        return new Finding(verdict(witness, proof.isPresent()), witness, methods, samples, refinements);
    }

    private static Verdict verdict(Optional<Witness> witness, boolean isProved) {
        return witness.isPresent() ? Verdict.FAILS : isProved ? Verdict.HOLDS : Verdict.UNKNOWN;
    }
}
