package org.bctsat.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.internal.format.Format;
import org.bctsat.internal.format.dimacs.DimacsFile;
import org.bctsat.internal.format.flatzinc.FlatZinc;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads a model and compiles it. */
abstract class CompilingCommand extends Subcommand {
    /** Writes the file that -o names. */
    interface Output {
        void write() throws IOException;
    }

    @Parameters(
            paramLabel = "FILE",
            description =
                    "An XCSP3 or FlatZinc instance, tables (CSV, TSV or .xlsx), or both; plain or compressed; - for standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    InputFlags input = new InputFlags();

    @Mixin
    private CompileFlags flags = new CompileFlags();

    @Mixin
    ReformulateFlags reformulate = new ReformulateFlags();

    /** One model from all the input files. */
    Model readModel(CommandContext context) {
        return input.read(files, context);
    }

    /** All that is read, forbidden tables too. */
    List<Path> inputFiles() {
        return input.allFiles(files);
    }

    /** A model from files that a flag names. */
    Model readModel(List<Path> others, CommandContext context) {
        context.requireOneStandardInput(
                Stream.concat(files.stream(), others.stream()).toList());
        return input.read(others, context);
    }

    FlatZinc readFlatZinc(CommandContext context) {
        if (files.size() != 1 || input.allFiles(files).size() > 1) throw new UsageException("give one FlatZinc file");
        Source source = context.console().source(files.get(0));
        ReadingRules rules = input.rules(context::warn);
        return source.within(rules.limits()).read(in -> FlatZinc.readToSolve(in, source.name(), rules));
    }

    /** For a command that also takes a DIMACS file, which it is given open and with its name. */
    <T> T readModelOrDimacs(
            CommandContext context, Function<Model, T> onModel, BiFunction<InputStream, String, T> onDimacs) {
        if (files.size() != 1 || input.allFiles(files).size() > 1) return onModel.apply(readModel(context));
        Source source = context.console().source(files.get(0));
        return source.read(raw -> {
            BufferedInputStream in = new BufferedInputStream(raw);
            if (Format.isTable(source.name()) || !DimacsFile.comesNext(in))
                return onModel.apply(input.readSources(List.of(Source.of(source.name(), in)), context));
            if (!encodings().equals(List.of(Encoding.AUTO)))
                throw new UsageException(source.name() + " is CNF already, so --encoding does not apply");
            return onDimacs.apply(in, source.name());
        });
    }

    List<Encoding> encodings() {
        return flags.encodings();
    }

    /** What check and propagate ask of auto. Empty under a named encoding, which has the strength that it has. */
    Optional<CompileFlags.StrengthChoice> strengthToInspect() {
        return encodings().equals(List.of(Encoding.AUTO)) ? Optional.of(flags.strengthToInspect()) : Optional.empty();
    }

    Options options(CommandContext context) {
        if (encodings().size() > 1) throw new UsageException("only check takes --encoding all");
        return options(encodings().get(0), context);
    }

    Options options(Encoding encoding, CommandContext context) {
        Options options = flags.options(encoding, context);
        reformulate.applyTo(options, context);
        return options;
    }

    /** Looks at the target before any time goes into the work, and names it in a failure. */
    void writeOutput(Path target, Output output) {
        requireWritable(target);
        try {
            output.write();
        } catch (IOException e) {
            throw UsageException.cannotWrite(target, e);
        }
    }

    void requireWritable(Path target) {
        try {
            OutputFile.requireWritable(target);
            for (Path file : inputFiles()) {
                Path read = Console.isStandardStream(file) ? Path.of("/dev/stdin") : file;
                if (Files.isRegularFile(target) && Files.exists(read) && Files.isSameFile(read, target))
                    throw new UsageException(target + ": the output would replace the input");
            }
        } catch (IOException e) {
            throw UsageException.cannotWrite(target, e);
        }
    }

    /** The name of the reference CNF. Fails at once if it or the proof cannot be written. */
    Path referenceBeside(Path proof) {
        if (Console.isStandardOutput(proof)) throw new UsageException("--proof needs a file, not standard output");
        Path dimacs = Path.of(proof + ".cnf");
        requireWritable(proof);
        requireWritable(dimacs);
        return dimacs;
    }
}
