package org.bctsat.cli;

import java.nio.file.Path;
import java.util.List;
import org.bctsat.ProofReport;
import org.bctsat.model.Constraint;

/** What the commands with --proof have in common. */
final class ProofFiles {
    private ProofFiles() {}

    /** The name of the reference CNF. Fails at once if it or the proof cannot be written. */
    static Path referenceBeside(Path proof, CompilingCommand command) {
        if (Console.isStandardOutput(proof)) throw new UsageException("--proof needs a file, not standard output");
        Path dimacs = Path.of(proof + ".cnf");
        command.requireWritable(proof);
        command.requireWritable(dimacs);
        return dimacs;
    }

    static void describe(ProofReport report, CommandContext context) {
        for (Constraint constraint : report.trusted())
            context.warn("trusted, since the reference CNF holds its clauses as compiled: the " + constraint);
        List<Constraint> uncompiled = report.uncompiled();
        if (!uncompiled.isEmpty())
            context.warn("to keep the proof quick to check, the " + uncompiled.get(0) + " keeps its reference clauses"
                    + (uncompiled.size() > 1 ? ", as do " + (uncompiled.size() - 1) + " more relations" : ""));
    }
}
