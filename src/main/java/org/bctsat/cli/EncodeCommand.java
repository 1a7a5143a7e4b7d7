package org.bctsat.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.bctsat.Cnf;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Write the CNF as DIMACS, with the map from values to literals.",
        footer = {
            "  bctsat encode test-data/roster.xml -o roster.cnf.gz",
            "  bctsat encode test-data/roster.xml --encoding support | cadical"
        })
final class EncodeCommand extends CompilingCommand {
    @Option(
            names = {"-o", "--output"},
            order = 1,
            paramLabel = "OUT",
            converter = Converters.ToFile.class,
            description =
                    "The file to write, compressed if it ends in .gz, .xz, .lzma or .bz2. Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private ProjectFlag project = new ProjectFlag();

    @Override
    int execute(Session session) throws IOException {
        if (output != null && !Console.isStandardOutput(output)) {
            writeFile(output, session);
        } else if (session.json()) {
            throw new UsageException("--json needs -o, or the DIMACS and the JSON would share standard output");
        } else {
            Model model = readModel(session);
            List<Variable> projection = project.variables(model);
            session.compile(model, options(session))
                    .writeDimacs(session.console().out(), projection);
        }
        return ExitCode.ANSWER;
    }

    private void writeFile(Path target, Session session) {
        writeOutput(target, () -> {
            Model model = readModel(session);
            List<Variable> projection = project.variables(model);
            Cnf cnf = session.compile(model, options(session));
            cnf.writeDimacs(target, projection);
            if (session.json()) session.console().print(Json.object(json -> Json.writeSize(cnf.size(), json)) + "\n");
        });
    }
}
