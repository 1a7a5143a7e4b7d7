package org.bctsat.cli;

import org.bctsat.internal.format.csv.CsvWriter;
import picocli.CommandLine.Option;

/** The flags of the commands that print solutions. */
final class AnswerFlags {
    @Option(names = "--csv", order = 88)
    private boolean csv;

    @Option(names = "--tsv", order = 89)
    private boolean tsv;

    /** Call before anything is printed. */
    void applyTo(CommandContext context) {
        if ((csv && tsv) || ((csv || tsv) && context.json()))
            throw new UsageException("give only one of --csv, --tsv and --json");
        if (csv || tsv) context.answers().printAs(csv ? CsvWriter.CSV : CsvWriter.TSV);
    }
}
