package org.bctsat.internal.encode.toolbox;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.LiteralColumn;
import org.bctsat.cnf.Strength;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.linear.MinimalCovers;
import org.bctsat.internal.encode.linear.SumChooser;
import org.bctsat.internal.encode.linear.SumEncoding;
import org.bctsat.internal.relation.diagram.StateSpace;
import org.bctsat.internal.simplify.flatten.Method;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;

/** Keeps a sum of a caller's literals between two bounds, in the way that the strength and the auxiliaries call for. */
public final class SumWriter {
    /** The limit on nodes stands for so many clauses each, as in a diagram or a small totalizer. */
    private static final int CLAUSES_PER_NODE = 4;

    private static final List<Domain> BITS = List.of(Domain.of(0), Domain.of(1));

    private final Settings settings;
    private final SumChooser chooser;
    private final long mostClauses;

    public SumWriter(Settings settings) {
        this.settings = settings;
        chooser = new SumChooser(settings.tuning());
        mostClauses = CLAUSES_PER_NODE * Math.min(settings.maxNodes(), Integer.MAX_VALUE);
    }

    public void write(WeightedLiterals sum, BigInteger atLeast, BigInteger atMost, Proviso proviso, ClauseSink sink) {
        BigInteger low = sum.leastReaching(atLeast);
        BigInteger high = sum.mostWithin(atMost);
        boolean isRange = low.signum() > 0 && low.compareTo(high) <= 0 && high.compareTo(sum.total()) < 0;
        boolean isWeighted = sum.weights().stream().anyMatch(weight -> !weight.equals(ONE));
        // Two domain consistent bounds on the same weights miss the sums that no assignment has.
        boolean needsRelation = promises(Strength.NEGATIVE_REFUTATION_COMPLETENESS)
                ? sum.literals().length > 0
                : promises(Strength.DOMAIN_CONSISTENCY) && isRange && isWeighted;
        for (Predicate<SumClauses> way : needsRelation ? List.<Predicate<SumClauses>>of() : ways(isWeighted)) {
            ScratchCnf scratch = new ScratchCnf(sum.literals(), proviso, settings);
            SumClauses clauses = new SumClauses(scratch.gates, scratch.inputs, sum.weights());
            clauses.require(scratch.guard, low, high, proviso.bothWays());
            if ((clauses.bounds() == 0 || way.test(clauses)) && scratch.isWithinCap()) {
                scratch.deliver(sink);
                return;
            }
        }
        writeAsRelation(sum, low, high, proviso, sink);
    }

    /** False, and nothing done, if no encoding within the limits has the strength. */
    boolean writeBest(SumClauses clauses, boolean isWeighted) {
        if (settings.auxiliaries().defined()) return writeDefined(clauses);
        Optional<List<SumEncoding>> plans = clauses.plan((terms, limit) -> SumClauses.atMostOne(terms, limit)
                .or(() -> isFastest()
                        ? chooser.fastest(terms, limit, clauses.bounds())
                        : chooser.domainConsistent(terms, limit, affordable(clauses))));
        if (plans.isEmpty()) return writeAdder(clauses);
        // One counter for both bounds has half the auxiliaries, and lets each bound see what the other has found.
        boolean mayShare = !isWeighted
                && clauses.bounds() > 1
                && plans.get().stream().map(SumEncoding::method).allMatch(SumWriter::isCounter);
        long separate = plans.get().stream().mapToLong(SumEncoding::clauses).sum();
        if (!mayShare || !clauses.writeTotalizer(separate + separate / 4)) clauses.write(plans.get());
        return true;
    }

    boolean promises(Strength level) {
        return !isFastest() && settings.encoding().strength().contains(level);
    }

    /** In order of preference. The later ones are for a cap on the auxiliaries. */
    private List<Predicate<SumClauses>> ways(boolean isWeighted) {
        Predicate<SumClauses> best = clauses -> writeBest(clauses, isWeighted);
        if (!settings.auxiliaries().isCapped()) return List.of(best);
        return List.of(best, this::writeAdder, clauses -> writeCovers(clauses, mostClauses));
    }

    private boolean writeDefined(SumClauses clauses) {
        long fewLiterals = settings.tuning().get(Tunables.SUM_COVER_LITERALS) * clauses.adderClauses();
        return writeCovers(clauses, fewLiterals) || clauses.writeTotalizer(affordable(clauses)) || writeAdder(clauses);
    }

    private static boolean writeCovers(SumClauses clauses, long mostLiterals) {
        Optional<List<SumEncoding>> plans =
                clauses.plan((terms, limit) -> MinimalCovers.plan(terms, limit, mostLiterals));
        plans.ifPresent(clauses::write);
        return plans.isPresent();
    }

    private boolean writeAdder(SumClauses clauses) {
        if (promises(Strength.DOMAIN_CONSISTENCY)) return false;
        clauses.writeAdder();
        return true;
    }

    /** How many clauses a domain consistent encoding may take. */
    long affordable(SumClauses clauses) {
        if (promises(Strength.DOMAIN_CONSISTENCY)) return mostClauses;
        return clauses.adderClauses() * (isFastest() ? settings.tuning().get(Tunables.SUM_FULL_PROPAGATION) : 1);
    }

    /** The named encodings are those of relations, and say nothing of sums. */
    private boolean isFastest() {
        return settings.encoding() == AutoEncoding.FASTEST || !(settings.encoding() instanceof AutoEncoding);
    }

    private static boolean isCounter(Method method) {
        return method == Method.TOTALIZER || method == Method.DECISION_DIAGRAM;
    }

    private void writeAsRelation(
            WeightedLiterals sum, BigInteger low, BigInteger high, Proviso proviso, ClauseSink sink) {
        List<BigInteger> weights = sum.weights();
        BigInteger[] weightAfter = new BigInteger[weights.size()];
        BigInteger rest = sum.total();
        for (int place = 0; place < weightAfter.length; place++) {
            rest = rest.subtract(weights.get(place));
            weightAfter[place] = rest;
        }
        // A state is the weight so far. All weights that must end within the bounds are as good as the lowest.
        StateSpace<BigInteger> sums = (place, weight, move) -> {
            for (int bit = 0; bit <= 1; bit++) {
                BigInteger least = bit == 0 ? weight : weight.add(weights.get(place));
                BigInteger most = least.add(weightAfter[place]);
                if (least.compareTo(high) <= 0 && most.compareTo(low) >= 0)
                    move.accept(BITS.get(bit), most.compareTo(high) <= 0 ? least.min(low) : least);
            }
            return true;
        };
        Automaton automaton = StateSpace.unroll(
                        ZERO, weights.size(), weight -> low.compareTo(high) <= 0, mostClauses / 2, sums)
                .orElseThrow(this::tooLarge);
        List<LiteralColumn> columns =
                IntStream.of(sum.literals()).mapToObj(LiteralColumn::of).toList();
        new RelationWriter(
                        RelationWriter.alone(automaton, columns), variable -> columns.get(variable.index()), settings)
                .write(proviso, sink);
    }

    LimitException tooLarge() {
        return new LimitException(
                LimitException.Limit.NODES,
                String.format(
                        Locale.ROOT,
                        "with the strength and the auxiliaries that are asked for, the sum passes the limit of %,d nodes",
                        settings.maxNodes()));
    }
}
