package org.bctsat.cli;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.bctsat.Bctsat;
import org.bctsat.Cnf;
import org.bctsat.Cubes;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.ProofReport;
import org.bctsat.Prover;
import org.bctsat.ValueLiterals;
import org.bctsat.internal.format.json.LiteralMap;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a model as DIMACS, WCNF or cubes. */
final class EncodeCommand extends CompilingCommand {
    /** A file, or standard output. */
    private interface Target {
        void write(IOConsumer<OutputStream> content) throws IOException;
    }

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT")
    private @Nullable Path output;

    @Option(names = "--cnf")
    private boolean plain;

    @Option(names = "--cubes", paramLabel = "N")
    private @Nullable Long mostCubes;

    @Option(names = "--folder", paramLabel = "FOLDER")
    private @Nullable File folder;

    @Option(names = "--literals", paramLabel = "MAP")
    private @Nullable Path literals;

    @Option(names = "--first-variable", paramLabel = "N")
    private @Nullable Long firstVariable;

    @Option(names = "--proof", paramLabel = "FILE")
    private @Nullable Path proof;

    @Mixin
    private ObjectiveFlags objectives = new ObjectiveFlags();

    @Mixin
    private ProjectFlag project = new ProjectFlag();

    /** The size of what has been written, for --json. */
    private Json summary = new Json();

    @Override
    int execute(CommandContext context) throws IOException {
        if (literals == null && firstVariable != null) throw new UsageException("--first-variable needs --literals");
        if (literals != null && (mostCubes != null || folder != null || project.isGiven()))
            throw new UsageException("--literals does not go with --cubes, --folder or --project");
        if (proof != null && (literals != null || mostCubes != null || folder != null || project.isGiven()))
            throw new UsageException("--proof does not go with --literals, --cubes, --folder or --project");
        if (folder != null) {
            writeFolder(folder.toPath(), context);
        } else if (output != null && !Console.isStandardOutput(output)) {
            Path file = output;
            writeOutput(file, () -> encode(context, content -> OutputFile.write(file, content)));
        } else if (context.json()) {
            throw new UsageException("--json needs -o, or the DIMACS and the JSON would share standard output");
        } else {
            encode(context, content -> content.accept(context.console().out()));
        }
        context.print("", summary);
        return ExitCode.ANSWER;
    }

    @Override
    Model readModel(CommandContext context) {
        return objectives.applyTo(super.readModel(context), context);
    }

    @Override
    List<Path> inputFiles() {
        return Stream.concat(super.inputFiles().stream(), Stream.ofNullable(literals))
                .toList();
    }

    private void writeFolder(Path target, CommandContext context) {
        if (mostCubes == null) throw new UsageException("--folder needs --cubes");
        if (output != null) throw new UsageException("give -o or --folder, not both");
        long most = mostCubes;
        IoFailures.write(target, () -> {
            OutputFile.requireEmptyFolder(target);
            split(most, context).writeDimacs(target);
        });
    }

    private void encode(CommandContext context, Target target) throws IOException {
        if (literals != null) embed(literals, context, target);
        else if (mostCubes != null) target.write(split(mostCubes, context)::writeIcnf);
        else if (proof != null) prove(proof, context, target);
        else encodeWhole(context, target);
    }

    private void prove(Path file, CommandContext context, Target target) throws IOException {
        Path dimacs = referenceBeside(file);
        for (Path other : List.of(file, dimacs)) {
            if (output != null && isSameFile(output, other))
                throw new UsageException("-o and --proof would both write " + other);
        }
        Prover prover = new Prover(warnOfObjective(readModel(context), "--proof leaves", context), options(context));
        target.write(out -> {
            ProofReport report = prover.encode(out, dimacs, file);
            context.warn(report);
            summary = Json.of(report.size());
        });
    }

    private void encodeWhole(CommandContext context, Target target) throws IOException {
        Model model = readModel(context);
        List<Variable> projection = project.variables(model);
        Cnf cnf = context.compile(model, options(context));
        summary = Json.of(cnf.size());
        boolean reference = encodings().contains(Encoding.REFERENCE);
        if (reference) warnOfObjective(model, "the reference encoding leaves", context);
        if (plain || reference || model.objective().isEmpty()) target.write(out -> cnf.writeDimacs(out, projection));
        else if (projection.equals(model.projection())) target.write(cnf::writeWcnf);
        else throw new UsageException("WCNF has no place for --project; add --cnf");
    }

    private void embed(Path file, CommandContext context, Target target) throws IOException {
        refuseReformulation("encode --literals");
        context.requireOneStandardInput(inputFiles());
        Options options = options(context);
        Model model = readModel(context);
        LiteralMap map = LiteralMap.read(context.console().source(file), model);
        long first = firstVariable == null ? map.highest() + 1L : firstVariable;
        if (first <= map.highest() || first > Integer.MAX_VALUE)
            throw new UsageException("--first-variable must be above the map's highest Boolean, " + map.highest()
                    + ", and at most " + Integer.MAX_VALUE);

        warnOfObjective(model, "--literals leaves", context);
        ValueLiterals given = ValueLiterals.of(map::column);
        target.write(out -> summary = Json.of(Bctsat.writeClauses(model, given, (int) first, out, options)));
    }

    private Cubes split(long most, CommandContext context) {
        Model model = readModel(context);
        List<Variable> projection = project.variables(model);
        Cnf cnf = context.compile(model, options(context));
        Cubes cubes = cnf.cubes((int) Math.min(most, Integer.MAX_VALUE), projection);
        warnOfObjective(model, "cubes leave", context);
        if (cubes.size() < most)
            context.warn("looking ahead leaves only " + cubes.size() + " of the " + most + " cubes");
        summary = Json.of(cnf.size()).put("cubes", cubes.size());
        return cubes;
    }

    private Model warnOfObjective(Model model, String whatLeaves, CommandContext context) {
        if (model.objective().isPresent() && !plain) context.warn(whatLeaves + " the objective out");
        return model;
    }
}
