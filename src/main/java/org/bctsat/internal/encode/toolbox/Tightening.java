package org.bctsat.internal.encode.toolbox;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.cnf.Strength;
import org.bctsat.cnf.TightenableBound;
import org.bctsat.cnf.TightenableBound.Step;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.formula.Renaming;
import org.bctsat.internal.encode.linear.Gates;
import org.bctsat.internal.encode.linear.Totalizer;
import org.bctsat.internal.encode.linear.Unary;
import org.bctsat.internal.support.tuning.Tunables;

/**
 * Writes a bound that assumptions can tighten. A totalizer has a literal for every value of the sum. Where that is too
 * large, the sum gets a tare: further terms, weighing 1, 2, 4 and so on, with which the caller takes up room.
 */
public final class Tightening {
    private final Settings settings;
    private final SumWriter writer;
    private final WeightedLiterals sum;
    private final boolean upper;
    private final ScratchCnf scratch;

    /** A lower bound is an upper bound on the weight of the false literals. */
    private final int[] literals;

    public Tightening(WeightedLiterals sum, boolean upper, Settings settings) {
        this.settings = settings;
        this.sum = sum;
        this.upper = upper;
        writer = new SumWriter(settings);
        scratch = new ScratchCnf(sum.literals(), Proviso.NONE, settings);
        literals = upper ? scratch.inputs : Gates.negated(scratch.inputs);
    }

    public TightenableBound write(BigInteger bound, ClauseSink sink) {
        if (writer.promises(Strength.NEGATIVE_REFUTATION_COMPLETENESS))
            throw new IllegalArgumentException("a bound that can be tightened is at most domain consistent");
        BigInteger asked = upper ? sum.mostWithin(bound) : sum.total().subtract(sum.leastReaching(bound));
        if (asked.signum() < 0) scratch.gates.clause();
        BigInteger limit = asked.max(ZERO);
        Optional<Unary> total = totalizer(limit);
        if (total.isPresent()) limit = BigInteger.valueOf(highestWithin(total.get(), limit.longValue()));
        List<Step> steps = total.isPresent() ? everyValue(total.get(), limit.longValue()) : tare(limit);
        if (!scratch.isWithinCap())
            throw new LimitException(
                    LimitException.Limit.RANGE,
                    "a bound that can be tightened needs more than "
                            + settings.auxiliaries().most() + " auxiliaries here");
        Renaming renaming = scratch.deliver(sink);
        return new TightenableBound(
                sum.valueAt(upper ? limit : sum.total().subtract(limit)),
                upper,
                steps.stream()
                        .map(step -> new Step(step.amount().multiply(sum.factor()), renaming.image(step.literal())))
                        .toList(),
                total.isEmpty());
    }

    private Optional<Unary> totalizer(BigInteger limit) {
        if (literals.length == 0) return Optional.of(new Unary(new long[] {0}, new int[] {Gates.TRUE}));
        if (!SumClauses.fitsLongs(sum.total())) return Optional.empty();
        SumClauses clauses = new SumClauses(scratch.gates, literals, sum.weights());
        long most = Math.max(settings.tuning().get(Tunables.SUM_EVERY_BOUND), writer.affordable(clauses));
        return settings.auxiliaries().defined()
                ? Totalizer.exactSum(clauses.terms(), 0, limit.longValue(), most, scratch.gates)
                : Totalizer.atLeastSum(clauses.terms(), limit.longValue(), most, scratch.gates);
    }

    private static long highestWithin(Unary total, long limit) {
        return IntStream.range(0, total.size())
                .mapToLong(total::value)
                .filter(value -> value <= limit)
                .max()
                .orElseThrow();
    }

    /** The limit is one of the values. */
    private List<Step> everyValue(Unary total, long limit) {
        scratch.gates.clause(-total.atLeast(limit + 1));
        List<Step> steps = new ArrayList<>();
        for (int i = total.size() - 1; i >= 0; i--) {
            if (total.value(i) < limit)
                steps.add(new Step(BigInteger.valueOf(limit - total.value(i)), -total.literal(i + 1)));
        }
        int never = scratch.gates.fresh();
        scratch.gates.clause(-never);
        steps.add(new Step(BigInteger.valueOf(limit + 1), never));
        return steps;
    }

    private List<Step> tare(BigInteger limit) {
        // A tare is no function of the inputs, and its weight hides what is left of the room.
        if (settings.auxiliaries().defined() || writer.promises(Strength.DOMAIN_CONSISTENCY)) throw writer.tooLarge();
        List<Step> steps = IntStream.range(0, limit.add(ONE).bitLength())
                .mapToObj(bit -> new Step(ONE.shiftLeft(bit), scratch.gates.fresh()))
                .toList();
        SumClauses clauses = new SumClauses(
                scratch.gates,
                IntStream.concat(IntStream.of(literals), steps.stream().mapToInt(Step::literal))
                        .toArray(),
                Stream.concat(sum.weights().stream(), steps.stream().map(Step::amount))
                        .toList());
        clauses.require(Gates.TRUE, ZERO, limit, false);
        writer.writeBest(clauses, true);
        return steps;
    }
}
