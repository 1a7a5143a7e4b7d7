package org.bctsat.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bctsat.DimacsCnf;
import org.bctsat.Encoding;
import org.bctsat.Finding;
import org.bctsat.Repair;
import org.bctsat.StrengthChecker;
import org.bctsat.StrengthReport;
import org.bctsat.ValueLiterals;
import org.bctsat.Verdict;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Proves or refutes what a CNF means, and how strongly it propagates. */
final class CheckCommand extends InspectingCommand {
    /** The budget covers starting the JVM and printing too, which the checker cannot see. */
    private static final Duration RESERVE = Duration.ofSeconds(1);
    /** Only work that ignores interrupts, such as a read from a silent pipe, gets this far past the budget. */
    private static final Duration OVERRUN = Duration.ofSeconds(2);

    @Option(names = "--level", paramLabel = "LEVEL")
    private List<Strength> levels = new ArrayList<>();

    @Option(names = "--against", paramLabel = "MODEL")
    private List<Path> against = new ArrayList<>();

    @Option(names = "--literals", paramLabel = "MAP.json")
    private @Nullable Path literals;

    @Option(names = "--repair", paramLabel = "OUT.cnf")
    private @Nullable Path repaired;

    @Override
    int execute(CommandContext context) {
        refuseReformulation("check");
        if (literals != null && against.isEmpty())
            throw new UsageException("--literals needs --against, the model that it speaks of");
        if (repaired != null && levels.isEmpty()) throw new UsageException("--repair needs the --level to reach");
        List<StrengthReport> reports = readModelOrDimacs(
                context, model -> checkModel(model, context), cnf -> List.of(checkDimacs(cnf, context)));
        if (levels.isEmpty()) return ExitCode.ANSWER;
        Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
        for (StrengthReport report : reports) {
            report.levels().values().forEach(finding -> verdicts.add(finding.verdict()));
            // Equivalence that nobody asked for by name counts only if it fails.
            report.equivalence()
                    .map(Finding::verdict)
                    .filter(verdict -> verdict == Verdict.FAILS || !against.isEmpty())
                    .ifPresent(verdicts::add);
        }
        if (verdicts.contains(Verdict.FAILS)) return ExitCode.VIOLATION;
        if (!verdicts.contains(Verdict.UNKNOWN)) return ExitCode.ANSWER;
        context.console().message("a verdict is still unknown, for lack of time or room; --timeout raises the budget");
        return ExitCode.LIMIT;
    }

    @Override
    List<Path> inputFiles() {
        return Stream.of(super.inputFiles().stream(), against.stream(), Stream.ofNullable(literals))
                .flatMap(files -> files)
                .toList();
    }

    @Override
    Duration hardTimeout() {
        return budget().plus(OVERRUN);
    }

    private StrengthReport checkDimacs(DimacsCnf given, CommandContext context) {

        DimacsCnf cnf = given;
        if (!against.isEmpty()) {
            Model model = readModel(against, context);
            cnf = literals == null ? cnf.against(model) : cnf.against(model, ValueLiterals.read(literals, model));
        }
        return repaired == null
                ? print(checker(context).check(cnf), Optional.empty(), context)
                : repair(cnf, repaired, context);
    }

    private StrengthReport repair(DimacsCnf cnf, Path target, CommandContext context) {
        if (Console.isStandardStream(target))
            throw new UsageException("--repair needs a file, since the verdicts go to standard output");
        requireWritable(target);
        Repair repair = checker(context).repair(cnf);
        writeOutput(target, () -> repair.cnf().write(target));
        String wrote = "Wrote " + target + ", with " + Text.count(repair.added().size(), "clause") + " added.";
        context.print(
                StrengthReports.text(repair.report(), wrote),
                StrengthReports.json(repair.report()).put("added", repair.added()));
        return repair.report();
    }

    private List<StrengthReport> checkModel(Model model, CommandContext context) {

        if (!against.isEmpty())
            throw new UsageException(
                    "--against is for DIMACS files; a model's CNF is always set against its constraints");
        if (repaired != null)
            throw new UsageException("--repair is for DIMACS files; for a model, ask encode for a --strength");
        List<Encoding> encodings = encodings();
        if (encodings.size() == 1) return List.of(print(checker(context).check(model), strengthToInspect(), context));
        List<StrengthReport> reports = checker(context)
                .compare(
                        model,
                        encodings.stream()
                                .map(encoding -> options(encoding, context))
                                .toList());
        Map<Encoding, StrengthReport> byEncoding = new LinkedHashMap<>();
        Json json = new Json();
        for (int i = 0; i < reports.size(); i++) {
            byEncoding.put(encodings.get(i), reports.get(i));
            json.put(encodings.get(i).toString(), StrengthReports.json(reports.get(i)));
        }
        context.print(StrengthReports.matrix(byEncoding), Json.of("encodings", json));
        return reports;
    }

    /** With what the process has left of the budget. */
    private StrengthChecker checker(CommandContext context) {
        Duration usable = Collections.max(List.of(budget().minus(RESERVE), budget().dividedBy(2)));
        Duration left = Collections.max(List.of(usable.minus(context.progress().elapsed()), Duration.ofNanos(1)));
        return new StrengthChecker(options(encodings().get(0), context).timeout(left), levels.toArray(Strength[]::new));
    }

    private Duration budget() {
        return Objects.requireNonNullElse(super.hardTimeout(), StrengthChecker.DEFAULT_BUDGET);
    }

    private static StrengthReport print(
            StrengthReport report, Optional<StrengthChoice> strength, CommandContext context) {
        context.print(
                StrengthReports.text(report)
                        + strength.map(StrengthChoice::sentence).orElse(""),
                StrengthReports.json(report).put("strength", strength));
        return report;
    }
}
