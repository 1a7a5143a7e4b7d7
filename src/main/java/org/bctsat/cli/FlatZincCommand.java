package org.bctsat.cli;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.time.Duration;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.bctsat.Options;
import org.bctsat.Solver;
import org.bctsat.error.LimitException;
import org.bctsat.internal.format.flatzinc.FlatZinc;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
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

    private final FlatZincPrinter printer = new FlatZincPrinter();
    /** The solutions so far, if a wider search may find them again. */
    private final Set<String> listed = new HashSet<>();

    private OptionalLong bestCost = OptionalLong.empty();
    private volatile @Nullable Duration solvingBegan;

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
        note("variables", file.model().variables().size());
        note("propagators", file.model().constraints().size());
        finish(search(file, options, context), context);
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
        if (status != Status.UNSUPPORTED) finish(false, context);
    }

    /** Returns whether the search is complete. If solutions may lie beyond the assumed bounds, it searches again with wider ones. */
    private boolean search(FlatZinc first, Options options, CommandContext context) {
        LimitException unproved = null;
        for (FlatZinc file = first; file != null; file = file.widened().orElse(null)) {
            Model model = file.model();
            bestCost.ifPresent(best -> model.add(model.objectives().get(0).beats(best)));
            try (Solver solver = openSolver(model, options, context)) {
                if (solvingBegan == null) solvingBegan = context.progress().elapsed();
                return model.objective().isPresent() ? optimise(file, solver, context) : list(file, solver, context);
            } catch (LimitException e) {
                if (e.limit() == LimitException.Limit.UNBOUNDED) unproved = e;
                // Wider values have taken the arithmetic past its limit.
                else if (e.limit() == LimitException.Limit.RANGE && unproved != null) break;
                else throw e;
            }
        }
        context.warn(Failure.of(requireNonNull(unproved), "solving").message());
        return false;
    }

    private boolean list(FlatZinc file, Solver solver, CommandContext context) {
        long wanted = limit != null && limit > 0 ? limit : wantsAll() ? Long.MAX_VALUE : 1;
        boolean mayWiden = !file.model().openDomains().isEmpty();
        long found = solver.forEach(wanted, solution -> {
            String text = file.show(solution);
            if (!mayWiden || (listed.size() < wanted && listed.add(text))) printer.print(text, context.console());
        });
        return found < wanted;
    }

    private boolean optimise(FlatZinc file, Solver solver, CommandContext context) {
        solver.optimise(
                solution -> {
                    bestCost = solution.cost();
                    note("objective", solution.cost().orElseThrow());
                    if (wantsAll() || intermediate) printer.print(file.show(solution), context.console());
                    else printer.hold(file.show(solution));
                },
                bound -> note("objectiveBound", bound));
        return true;
    }

    private boolean wantsAll() {
        return all || (limit != null && limit == 0);
    }

    private void finish(boolean isComplete, CommandContext context) {
        Duration now = context.progress().elapsed();
        Duration began = solvingBegan;
        note("initTime", (began == null ? now : began).toMillis() / 1e3);
        if (began != null) note("solveTime", now.minus(began).toMillis() / 1e3);
        printer.finish(isComplete, context.console());
    }

    private void note(String statistic, Object value) {
        if (statistics) printer.note(statistic, value);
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
