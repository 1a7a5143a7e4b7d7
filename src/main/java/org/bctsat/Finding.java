package org.bctsat;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.strength.CnfAnalysis;
import org.bctsat.internal.strength.LevelAnalysis;
import org.bctsat.internal.strength.MeaningAnalysis;
import org.bctsat.internal.strength.ProofMethod;
import org.bctsat.model.Constraint;
import org.jspecify.annotations.Nullable;

/** The verdict on one level, or on equivalence, and what it rests on. */
public final class Finding {
    static final Finding NOTHING_TRIED = new Finding(Verdict.UNKNOWN, null, Set.of(), 0, 0);

    private final Verdict verdict;
    private final @Nullable Witness witness;
    private final Set<ProofMethod> methods;
    private final long samples;
    private final long refinements;

    private Finding(
            Verdict verdict, @Nullable Witness witness, Set<ProofMethod> methods, long samples, long refinements) {
        this.verdict = verdict;
        this.witness = witness;
        this.methods = methods;
        this.samples = samples;
        this.refinements = refinements;
    }

    static Finding onLevel(CnfAnalysis analysis, Strength level, @Nullable Constraint constraint) {
        LevelAnalysis levels = analysis.levels();
        return of(
                levels.refutation(level)
                        .map(found -> Witness.of(
                                found, constraint, analysis.cnf().vocabulary().get())),
                levels.proof(level),
                levels.samples(level),
                levels.refinements(level));
    }

    static Finding onMeaning(CnfAnalysis analysis, @Nullable Constraint constraint) {
        MeaningAnalysis meaning = analysis.meaning();
        return of(
                meaning.difference()
                        .map(found -> Witness.of(
                                found, constraint, analysis.cnf().vocabulary().get())),
                meaning.proof(),
                meaning.samples(),
                0);
    }

    private static Finding of(Optional<Witness> witness, Optional<ProofMethod> proof, long samples, long refinements) {
        Verdict verdict = witness.isPresent() ? Verdict.FAILS : proof.isPresent() ? Verdict.HOLDS : Verdict.UNKNOWN;
        return new Finding(verdict, witness.orElse(null), proof.map(Set::of).orElse(Set.of()), samples, refinements);
    }

    /** Holds if all do, and fails, with the shortest witness, if any does. */
    static Finding overAll(List<Finding> findings) {
        Witness witness = findings.stream()
                .flatMap(finding -> finding.witness().stream())
                .min(Comparator.comparing((Witness each) -> !each.isMinimal())
                        .thenComparingInt(each -> each.assumed().size()))
                .orElse(null);
        boolean allHold = findings.stream().allMatch(finding -> finding.verdict == Verdict.HOLDS);
        return new Finding(
                witness != null ? Verdict.FAILS : allHold ? Verdict.HOLDS : Verdict.UNKNOWN,
                witness,
                findings.stream()
                        .filter(finding -> allHold)
                        .flatMap(finding -> finding.methods.stream())
                        .collect(Collectors.toSet()),
                findings.stream().mapToLong(Finding::samples).sum(),
                findings.stream().mapToLong(Finding::refinements).sum());
    }

    public Verdict verdict() {
        return verdict;
    }

    /** Present exactly if the verdict is that it fails. */
    public Optional<Witness> witness() {
        return Optional.ofNullable(witness);
    }

    /** If it holds, the kinds of proof that were used: {@code certificate}, {@code horn}, {@code diagram}, {@code implicates} or {@code search}. */
    public List<String> methods() {
        return methods.stream().sorted().map(ProofMethod::toString).toList();
    }

    /** How many random sets of assumptions, or tuples, were tried. */
    public long samples() {
        return samples;
    }

    /** How many false alarms the furthest attempt at a proof dealt with. 0 if a stronger level was proved instead. */
    public long refinements() {
        return refinements;
    }
}
