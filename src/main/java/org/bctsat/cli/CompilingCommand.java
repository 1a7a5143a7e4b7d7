package org.bctsat.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.io.IoFailures;
import org.bctsat.io.OutputFile;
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
