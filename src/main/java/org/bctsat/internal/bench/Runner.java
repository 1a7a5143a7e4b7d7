package org.bctsat.internal.bench;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.Bctsat;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.BctsatException;
import org.bctsat.error.SolverException;
import org.bctsat.internal.format.json.JsonReader;
import org.bctsat.internal.format.json.JsonValue;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.TemporaryFiles;
import org.bctsat.internal.support.runtime.ChildProcess;
import org.bctsat.internal.support.runtime.Cleanup;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Objective;

/**
 * Times one run. Checking its solution and measuring its CNF come afterwards, in processes of their own, so that this
 * JVM has no garbage to collect and no code to compile beside a process that is being timed.
 */
public final class Runner {
    private static final String FILE = "{file}";
    /** Solvers exit with 0, or as SAT solvers do. */
    private static final Set<Integer> ANSWER_CODES = Set.of(0, 10, 20, 30);
    /** They also exit with 0 on giving up; bctsat then exits with 3. */
    private static final Set<Integer> GIVING_UP_CODES = Set.of(0, 3);

    private static final int VIOLATION_CODE = 1;

    /** In the verdict of verify. Which soft constraints are violated is left out, since two optima may differ in that. */
    private static final Pattern COSTS = Pattern.compile("cost(?: -?[\\d.]+)+");
    /** However short the limit, a solution gets this long to be checked. */
    private static final Duration LEAST_CHECKING_TIME = Duration.ofMinutes(1);

    private final OwnProgram bctsat;
    private final Duration limit;
    private final UnaryOperator<List<String>> statsFlags;
    /** By the arguments of stats, since neither the seed nor the solver changes a CNF. */
    private final Map<List<String>, Optional<CnfSize>> sizes = new HashMap<>();

    private final Map<Instance, Optional<Boolean>> maximising = new HashMap<>();

    /** The operator keeps those flags of {@code solve} that {@code stats} takes too. */
    public Runner(OwnProgram bctsat, Duration limit, UnaryOperator<List<String>> statsFlags) {
        this.bctsat = bctsat;
        this.limit = limit;
        this.statsFlags = statsFlags;
    }

    Duration limit() {
        return limit;
    }

    String build(Configuration configuration) {
        return configuration.kind() == Configuration.Kind.FLAGS ? bctsat.build() : "";
    }

    Run run(Configuration configuration, Trial trial) {
        try (Cleanup<Path> temporary = TemporaryFiles.newFolder()) {
            Path folder = temporary.get();
            boolean own = configuration.kind() == Configuration.Kind.FLAGS;
            List<String> command = own ? solve(configuration, trial, folder) : expand(configuration, trial);
            Execution execution = Execution.of(command, limit, folder);
            Run.Ending ending = ending(execution);
            List<CostTrace.Improvement> costs = execution.costs(ending.time());
            // A solver that is stopped prints its best solution, unless it is killed in the middle of that.
            boolean leftSolution = !costs.isEmpty()
                    && !execution
                            .lines(line -> line.startsWith("v") && line.endsWith("</instantiation>"))
                            .isEmpty();
            if (ending.outcome().hasSolution() || (leftSolution && ending.outcome() != Outcome.ERROR))
                ending = check(execution, ending, trial.instance(), folder);
            ending = withCosts(ending, costs, trial.instance());
            Optional<CnfSize> size = own ? size(configuration, trial.instance(), folder) : Optional.empty();
            return new Run(trial, configuration, build(configuration), limit, ending, size.orElse(null));
        } catch (IOException e) {
            Interrupts.check();
            throw new SolverException(configuration.name() + " cannot be run: " + IoFailures.reason(e));
        }
    }

    private List<String> solve(Configuration configuration, Trial trial, Path folder) {
        List<String> arguments =
                new ArrayList<>(List.of("solve", trial.instance().argument()));
        arguments.addAll(configuration.words());
        if (trial.seed() != Trial.NO_SEED) arguments.addAll(List.of("--seed", Integer.toString(trial.seed())));
        return bctsat.command(folder, arguments);
    }

    private List<String> expand(Configuration configuration, Trial trial) {
        List<String> words = new ArrayList<>(configuration.words());
        if (words.stream().noneMatch(word -> word.contains(FILE))) words.add(FILE);
        // The file comes last, so that nothing in its name is replaced.
        words.replaceAll(word -> word.replace("{seed}", Integer.toString(trial.seed()))
                .replace(FILE, trial.instance().argument()));
        return words;
    }

    private Run.Ending ending(Execution execution) throws IOException {
        if (execution.exit().isEmpty()) return new Run.Ending(Outcome.TIMEOUT, limit, false, "");
        ChildProcess.Exit exit = execution.exit().get();
        List<String> statuses = execution.lines(line -> line.matches("s\\s+[A-Z][A-Z ]{0,30}"));
        String status = statuses.size() == 1 ? statuses.get(0).substring(1).strip() : "";
        // A cost without "optimum" means that the search was cut short.
        if (status.equals("SATISFIABLE")
                && !execution.lines(line -> line.matches("o\\s+-?\\d+\\b.*")).isEmpty()) status = "UNKNOWN";
        Outcome outcome = switch (status) {
            case "OPTIMUM FOUND" -> ANSWER_CODES.contains(exit.code()) ? Outcome.OPTIMUM : Outcome.ERROR;
            case "SATISFIABLE", "UNSATISFIABLE" ->
                ANSWER_CODES.contains(exit.code()) ? Outcome.valueOf(status) : Outcome.ERROR;
            case "UNKNOWN" -> GIVING_UP_CODES.contains(exit.code()) ? Outcome.UNKNOWN : Outcome.ERROR;
            case "UNSUPPORTED" -> Outcome.UNSUPPORTED;
            default -> Outcome.ERROR;
        };
        String note = outcome.isAnswer() ? "" : execution.lastWords();
        if (outcome == Outcome.ERROR) {
            note = (statuses.isEmpty() ? "no s line" : String.join(" and ", statuses)) + ", exit code " + exit.code()
                    + (note.isEmpty() || statuses.contains(note) ? "" : "; " + note);
        }
        long millis = Math.max(1, Math.min(exit.elapsed().toMillis(), limit.toMillis()));
        return new Run.Ending(outcome, Duration.ofMillis(millis), false, note);
    }

    private Run.Ending check(Execution solver, Run.Ending claimed, Instance instance, Path folder) throws IOException {
        Duration time = claimed.time();
        if (solver.lines(line -> line.startsWith("v ") || line.startsWith("v\t"))
                .isEmpty()) return new Run.Ending(claimed.outcome(), time, false, "not checked: no v line");
        List<String> arguments =
                List.of("verify", instance.argument(), solver.output().toString(), "--quiet");
        Duration patience = limit.compareTo(LEAST_CHECKING_TIME) > 0 ? limit : LEAST_CHECKING_TIME;
        Execution verify = Execution.of(bctsat.command(folder, arguments), patience, folder);
        if (verify.endedWith(0)) {
            Matcher cost = COSTS.matcher(String.join("", verify.lines(line -> line.startsWith("OK: "))));
            return new Run.Ending(claimed.outcome(), time, true, cost.find() ? cost.group() : "");
        }
        // A JVM that cannot start has the same exit code, so the verdict itself must be there.
        List<String> verdict = verify.lines(line -> line.startsWith("INVALID: "));
        if (verify.endedWith(VIOLATION_CODE) && !verdict.isEmpty())
            return new Run.Ending(Outcome.WRONG, time, false, verdict.get(0).substring("INVALID: ".length()));
        String reason = verify.exit().isEmpty()
                ? "it took too long"
                : verify.lastWords().replace(solver.output().toString(), "the output");
        return new Run.Ending(claimed.outcome(), time, false, "not checked: " + reason);
    }

    /** Holds the reported costs against that of the checked solution. */
    private Run.Ending withCosts(Run.Ending ending, List<CostTrace.Improvement> reported, Instance instance) {
        Optional<BigDecimal> checked = ending.checkedCost();
        List<CostTrace.Improvement> costs = new ArrayList<>(reported);
        if (checked.isPresent() && ending.outcome() != Outcome.TIMEOUT)
            costs.add(new CostTrace.Improvement(checked.get(), ending.time()));
        if (costs.isEmpty() || ending.outcome() == Outcome.WRONG) return ending;
        // Where the file does not say, the way that the costs went does.
        BigDecimal last = costs.get(costs.size() - 1).cost();
        boolean maximises = maximising
                .computeIfAbsent(instance, Runner::maximises)
                .orElse(last.compareTo(costs.get(0).cost()) > 0);
        CostTrace trace = CostTrace.of(maximises, costs);
        BigDecimal best = trace.best().orElseThrow();
        if (checked.isEmpty() || !CostTrace.isBetter(maximises, best, checked.get())) return ending.with(trace);
        String note = "it reports cost " + best + ", but its solution costs " + checked.get();
        return ending.outcome() == Outcome.TIMEOUT
                ? new Run.Ending(Outcome.TIMEOUT, ending.time(), false, "not checked: " + note, trace)
                : new Run.Ending(Outcome.WRONG, ending.time(), false, note);
    }

    private static Optional<Boolean> maximises(Instance instance) {
        try {
            return Bctsat.read(Path.of(instance.file())).objective().map(Objective::maximises);
        } catch (BctsatException onlyOthersReadIt) {
            return Optional.empty();
        }
    }

    private Optional<CnfSize> size(Configuration configuration, Instance instance, Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("stats", instance.argument(), "--json"));
        arguments.addAll(statsFlags.apply(configuration.words()));
        Optional<CnfSize> size = sizes.get(arguments);
        if (size == null) {
            Execution stats = Execution.of(bctsat.command(folder, arguments), limit, folder);
            size = stats.endedWith(0) ? Optional.of(readSize(stats.output())) : Optional.empty();
            sizes.put(arguments, size);
        }
        return size;
    }

    private static CnfSize readSize(Path json) throws IOException {
        JsonValue stats =
                JsonReader.ofFile(Files.readString(json), "the output of stats").value();
        ToLongFunction<String> number = key -> stats.required(key).wholeNumber(0, Long.MAX_VALUE);
        return new CnfSize(
                number.applyAsLong("variables"), number.applyAsLong("clauses"), number.applyAsLong("literals"));
    }
}
