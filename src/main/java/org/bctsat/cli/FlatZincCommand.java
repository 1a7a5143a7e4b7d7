package org.bctsat.cli;

import java.math.BigInteger;
import java.time.Duration;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.internal.command.FlatZincSearch;
import org.bctsat.internal.format.flatzinc.FlatZinc;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** Solves FlatZinc, with the flags and the output that MiniZinc expects. */
final class FlatZincCommand extends SolvingCommand {
    @Option(names = "-a")
    private boolean all;

    @Option(names = "-n", paramLabel = "N", converter = ToCountOrZero.class)
    private @Nullable Long limit;

    @Option(names = "-i")
    private boolean intermediate;

    @Option(names = "-f")
    boolean free;

    @Option(names = "-s")
    private boolean statistics;

    @Option(names = "-t", paramLabel = "MS", converter = ToCountOrZero.class)
    private long milliseconds;

    @Option(names = "-p", paramLabel = "N", converter = ToCountOrZero.class)
    private long threads;

    /** MiniZinc passes it as an unsigned 64-bit number. */
    @Option(names = "-r", paramLabel = "N")
    private @Nullable BigInteger seed;

    private @Nullable FlatZincPrinter printer;

    @Override
    int execute(CommandContext context) {
        if (context.json()) throw new UsageException("flatzinc prints only what MiniZinc reads; solve takes --json");
        Options options = solvingOptions(context);
        if (threads > 0) options.threads((int) Math.min(threads, Integer.MAX_VALUE));
        if (seed != null) options.seed(seed.longValue());
        Source source = loneSource(context);
        if (source == null) throw new UsageException("give one FlatZinc file");
        ReadingRules rules = input.rules(context::warn);
        FlatZinc file = source.within(rules.limits()).read(in -> FlatZinc.readToSolve(in, source.name(), rules));
        FlatZincPrinter out = printer(context);
        out.note("variables", file.model().variables().size());
        out.note("propagators", file.model().constraints().size());
        long wanted = limit != null && limit > 0 ? limit : wantsAll() ? Long.MAX_VALUE : 1;
        try {
            out.finish(new FlatZincSearch(wanted, out).run(file, model -> {
                Solver solver = openSolver(model, options, context);
                out.beginSolving();
                return solver;
            }));
        } catch (LimitException e) {
            if (e.limit() != LimitException.Limit.UNBOUNDED) throw e;
            context.warn(Failure.of(e, "solving").message());
            out.finish(false);
        }
        return ExitCode.ANSWER;
    }

    @Override
    @Nullable
    Duration hardTimeout() {
        return milliseconds == 0 ? super.hardTimeout() : Duration.ofMillis(milliseconds);
    }

    @Override
    boolean alwaysGivesStatus() {
        return true;
    }

    /** MiniZinc takes any other exit code for a crash. */
    @Override
    Failure failure(Throwable cause, CommandContext context) {
        boolean timedOut = cause instanceof LimitException reached && reached.limit() == LimitException.Limit.TIME;
        return timedOut ? new Failure(ExitCode.ANSWER, "", Status.UNKNOWN) : super.failure(cause, context);
    }

    @Override
    void printStatus(Status status, CommandContext context) {
        if (status != Status.UNSUPPORTED) printer(context).finish(false);
    }

    private boolean wantsAll() {
        return all || (limit != null && limit == 0);
    }

    /** A time-out may need it before the work does. */
    private synchronized FlatZincPrinter printer(CommandContext context) {
        if (printer == null) printer = new FlatZincPrinter(context, wantsAll() || intermediate, statistics);
        return printer;
    }

    /** MiniZinc's solvers take 0 for "no limit". */
    static final class ToCountOrZero implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) throws Exception {
            return text.equals("0")
                    ? Long.valueOf(0)
                    : Converters.of(Converters::count).convert(text);
        }
    }
}
