package org.bctsat.internal.simplify.passes;

import java.util.Set;
import java.util.function.Consumer;
import org.bctsat.internal.simplify.presolve.Problem;
import org.bctsat.internal.simplify.presolve.Removal;
import org.bctsat.internal.support.tuning.Tuning;

/**
 * What a command needs of the passes, and what they may spend.
 *
 * @param maxNodes how many nodes determinising may add to one diagram
 * @param loweringSteps for turning side constraints into automata
 * @param domainLimit refuses relations whose domains are too wide to build diagrams over
 * @param removals is told of the values that go, in order
 */
public record Request(
        Set<Property> needs,
        Presolve presolve,
        int threads,
        long maxLiterals,
        long maxNodes,
        long loweringSteps,
        Consumer<Problem> domainLimit,
        Tuning tuning,
        Consumer<String> progress,
        Consumer<Removal> removals) {}
