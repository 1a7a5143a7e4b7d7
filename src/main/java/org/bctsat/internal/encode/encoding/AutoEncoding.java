package org.bctsat.internal.encode.encoding;

import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;

/** Whichever clauses have the fewest literals, of those that are worth building with this strength. */
public enum AutoEncoding implements ConstraintEncoding {
    WEAK_CONSISTENCY,
    DOMAIN_CONSISTENCY,
    PROPAGATION_COMPLETENESS,
    /** Each relation gets the clauses that a solver is expected to be fastest on. Only weak consistency is promised. */
    FASTEST;

    /** The weakest that has this strength. */
    public static AutoEncoding promising(Strength level) {
        return Stream.of(values())
                .filter(encoding -> encoding.strength().contains(level))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public VariableEncoding variables() {
        return this == FASTEST ? CompactOneHot.FASTEST : CompactOneHot.SMALLEST;
    }

    @Override
    public Set<Strength> strength() {
        return Strength.upTo(level());
    }

    /** The strongest that is promised. */
    public Strength level() {
        return switch (this) {
            case WEAK_CONSISTENCY, FASTEST -> Strength.WEAK_CONSISTENCY;
            case DOMAIN_CONSISTENCY -> Strength.DOMAIN_CONSISTENCY;
            case PROPAGATION_COMPLETENESS -> Strength.PROPAGATION_COMPLETENESS;
        };
    }

    @Override
    public String toString() {
        return "auto";
    }
}
