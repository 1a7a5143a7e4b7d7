package org.bctsat.cli;

import java.util.Objects;
import org.bctsat.Options;
import org.bctsat.Reformulation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how tables are rewritten before they are compiled. */
final class ReformulateFlags {
    @Option(
            names = "--reformulate",
            order = 30,
            paramLabel = "HOW",
            description =
                    "Rewrite the tables of allowed rows first: ${COMPLETION-CANDIDATES}. Default: auto, or none with --no-presolve. Not for check and draw.")
    private @Nullable Reformulation reformulation;

    @Option(
            names = "--join",
            order = 31,
            paramLabel = "K",
            description =
                    "For interleaved: join up to K tables at a time. Default: " + Options.DEFAULT_JOINED_TABLES + ".")
    private @Nullable Long joinedTables;

    @Option(
            names = "--max-cells",
            order = 32,
            paramLabel = "N",
            description = "Leave tables as they are once the rewritten ones have N cells. Default: ${DEFAULT-VALUE}.")
    private long maxCells = Options.DEFAULT_MAX_CELLS;

    void applyTo(Options options, CommandContext context) {
        options.maxCells(maxCells).warnings(warning -> context.warn(warning + "; --max-cells raises the limit"));
        if (reformulation != null) options.reformulation(reformulation);
        if (joinedTables == null) return;
        if (reformulation != Reformulation.INTERLEAVED)
            throw new UsageException("--join is for --reformulate interleaved");
        if (joinedTables < 2) throw new UsageException("--join must be at least 2");
        options.joinedTables((int) Math.min(joinedTables, Integer.MAX_VALUE));
    }

    void refuse(String command) {
        if (Objects.requireNonNullElse(reformulation, Reformulation.NONE) != Reformulation.NONE)
            throw new UsageException(
                    command + " takes each constraint as it is written, so --reformulate does not apply");
    }
}
