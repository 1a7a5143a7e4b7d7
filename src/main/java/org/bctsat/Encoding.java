package org.bctsat;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.ConstraintEncoding;
import org.bctsat.internal.encode.encoding.MddEncoding;
import org.bctsat.internal.encode.encoding.TreeEncoding;

/**
 * Which clauses to write for each constraint. The tree encodings are exactly those of Wang (2022), chapter 10. The MDD
 * encodings, which it compares against, first make the diagram deterministic: see {@link Options#maxNodes}.
 */
public enum Encoding {
    /** For each constraint, {@linkplain Options#fastestStrength the fastest} clauses, or the smallest that bctsat finds with a {@link Options#strength}. */
    AUTO(AutoEncoding.FASTEST),
    /** Values as binary numbers, and a clause against each forbidden pair. No strength is promised. */
    LOG(TreeEncoding.LOG),
    /** A Boolean for each value, and a clause against each forbidden pair. No strength is promised. */
    DIRECT(TreeEncoding.DIRECT),
    /** Each value implies one of its supports in each neighbour. Propagation complete. */
    SUPPORT(TreeEncoding.SUPPORT),
    /** Support, without exactly-one clauses for the hidden variables. Domain consistent. */
    PARTIAL_SUPPORT(TreeEncoding.PARTIAL_SUPPORT),
    /** Partial support in one direction only, away from the first variable. Weakly consistent. */
    MINIMAL_SUPPORT(TreeEncoding.MINIMAL_SUPPORT),
    /** A Boolean for each node of the deterministic diagram, and a clause for each edge. Weakly consistent. */
    MDD_MINIMAL(MddEncoding.MINIMAL),
    /** Minimal, with clauses from children to parents too. Weakly consistent. */
    MDD_GENMINISAT(MddEncoding.GENMINISAT),
    /** A Boolean for each node and each edge, defined as gates. Weakly consistent under partial assignments. */
    MDD_TSEITIN(MddEncoding.TSEITIN),
    /** The nodes and edges on the tuple's path are true. Weakly consistent under partial assignments. */
    MDD_BASIC_PATH(MddEncoding.BASIC_PATH),
    /** Basic path, and each value implies one of its edges. Domain consistent. */
    MDD_NNF_PATH(MddEncoding.NNF_PATH),
    /** Basic path, and exactly one node on each level. Unit refutation complete. */
    MDD_LEVEL_PATH(MddEncoding.LEVEL_PATH),
    /** Basic path with both additions. Propagation complete. */
    MDD_COMPLETE_PATH(MddEncoding.COMPLETE_PATH),
    /**
     * The plain translation from which a {@link Prover} starts: a gate for each row, and for each state at each position.
     * It uses neither presolve nor the compiler, and promises no strength. It can be written and solved, but not checked.
     */
    REFERENCE(AutoEncoding.FASTEST);

    @SuppressWarnings("ImmutableEnumChecker") // Every implementation is an enum.
    final ConstraintEncoding implementation;

    Encoding(ConstraintEncoding implementation) {
        this.implementation = implementation;
    }

    /** All but {@link #AUTO} and {@link #REFERENCE}. */
    public static List<Encoding> named() {
        return Stream.of(values())
                .filter(encoding -> encoding != AUTO && encoding != REFERENCE)
                .toList();
    }

    /** The levels that hold for every constraint that is one diagram or tree over distinct variables. For {@link #AUTO}, those of its default. */
    public Set<Strength> strength() {
        return this == REFERENCE ? Strength.upTo() : implementation.strength();
    }

    static UnsupportedInputException notForReference() {
        return new UnsupportedInputException(
                "the reference encoding",
                "it can only be solved, counted, or written as a whole CNF without an objective");
    }

    /** As on the command line, for example {@code partial-support}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
