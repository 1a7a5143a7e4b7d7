package org.bctsat.cli;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.bctsat.Bctsat;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.dimacs.DimacsFile;
import org.bctsat.io.IoFailures;
import org.bctsat.io.OutputFile;
import org.bctsat.io.Source;
import org.bctsat.model.Model;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command that reads a model and compiles it. */
@SuppressWarnings("NullAway.Init") // picocli sets the file before a command runs.
abstract class CompilingCommand extends Subcommand {
    /** Writes the file that -o names. */
    interface Output {
        void write() throws IOException;
    }

    @Parameters(
            index = "0",
            paramLabel = "FILE",
            description = "An XCSP3 file, plain or compressed; - for standard input.")
    Path file;

    @Mixin
    private CompileFlags flags = new CompileFlags();

    /** One model from all the input files. */
    Model readModel(Session session) {
        return session.read(file);
    }

    /** For a command that also takes a DIMACS file, which it is given open and with its name. */
    <T> T readModelOrDimacs(Session session, Function<Model, T> onModel, BiFunction<InputStream, String, T> onDimacs) {
        Source source = session.console().source(file);
        return source.read(raw -> {
            BufferedInputStream in = new BufferedInputStream(raw);
            return DimacsFile.comesNext(in)
                    ? onDimacs.apply(in, source.name())
                    : onModel.apply(Bctsat.read(in, source.name()));
        });
    }

    List<Encoding> encodings() {
        return flags.encodings();
    }

    Options options(Session session) {
        if (encodings().size() > 1) throw new UsageException("only check takes --encoding all");
        return options(encodings().get(0), session);
    }

    Options options(Encoding encoding, Session session) {
        return flags.options(encoding, session);
    }

    /** Looks at the target before any time goes into the work, and names it in a failure. */
    void writeOutput(Path target, Output output) {
        try {
            OutputFile.requireWritable(target);
            Path input = Console.isStandardStream(file) ? Path.of("/dev/stdin") : file;
            if (Files.isRegularFile(target) && Files.exists(input) && Files.isSameFile(input, target)) {
                throw new UsageException(target + ": the output would replace the input");
            }
            output.write();
        } catch (IOException e) {
            throw new UsageException(target + ": cannot be written: " + IoFailures.reason(e));
        }
    }
}
