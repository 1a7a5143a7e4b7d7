package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.error.SolverException;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.internal.support.io.TemporaryFiles;
import org.bctsat.internal.support.runtime.ChildProcess;
import org.bctsat.internal.support.runtime.Cleanup;
import org.bctsat.model.Constraint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Draws a constraint's diagram and trees. */
final class DrawCommand extends CompilingCommand {
    private static final List<String> DOT_SUFFIXES = List.of("dot", "gv");
    private static final List<String> PICTURE_SUFFIXES = List.of("svg", "png", "pdf");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT")
    private @Nullable Path output;

    @Option(names = "--constraint", paramLabel = "WHICH")
    private String which = "1";

    @Override
    int execute(CommandContext context) {
        refuseReformulation("draw");
        if (context.json()) throw new UsageException("a drawing has no JSON form");
        if (output == null || Console.isStandardOutput(output)) {
            context.console().print(draw(context));
            return ExitCode.ANSWER;
        }
        Path target = output;
        String suffix = FilenameUtils.getExtension(target.toString()).toLowerCase(Locale.ROOT);
        if (!DOT_SUFFIXES.contains(suffix) && !PICTURE_SUFFIXES.contains(suffix)) {
            throw new UsageException(target + ": the name must end in .dot, .gv, .svg, .png or .pdf");
        }
        writeOutput(target, () -> {
            String dot = draw(context);
            byte[] content = DOT_SUFFIXES.contains(suffix) ? dot.getBytes(UTF_8) : render(dot, suffix);
            OutputFile.write(target, out -> out.write(content));
        });
        return ExitCode.ANSWER;
    }

    private String draw(CommandContext context) {
        Options options = options(context);
        Constraint constraint = choose(readModel(context).constraints());
        if (constraint.isSideConstraint())
            throw new UsageException(
                    "the " + constraint.name() + " has no tree; --constraint picks a table, MDD or automaton");
        context.progress().accept("drawing");
        return Bctsat.draw(constraint, options);
    }

    private Constraint choose(List<Constraint> constraints) {
        for (int i = 0; i < constraints.size(); i++) {
            Constraint constraint = constraints.get(i);
            if (which.equals(Integer.toString(i + 1))
                    || constraint.name().contains(" " + which + " at line ")
                    || constraint.name().equals("table " + which)) return constraint;
        }
        throw new UsageException(
                "the model has no constraint '" + which + "'; it has " + constraints.size() + ", numbered from 1");
    }

    /** Turns DOT into a picture with Graphviz's {@code dot}. */
    private static byte[] render(String dot, String format) throws IOException {
        try (Cleanup<Path> folder = TemporaryFiles.newFolder()) {
            File picture = folder.get().resolve("picture").toFile();
            File errors = folder.get().resolve("errors").toFile();
            ProcessBuilder builder = new ProcessBuilder("dot", "-T" + format)
                    .redirectInput(Files.writeString(folder.get().resolve("graph"), dot)
                            .toFile())
                    .redirectOutput(picture)
                    .redirectError(errors);
            if (run(builder) != 0)
                throw new SolverException(
                        "Graphviz failed: " + new String(Files.readAllBytes(errors.toPath()), UTF_8).strip());
            return Files.readAllBytes(picture.toPath());
        }
    }

    private static int run(ProcessBuilder builder) {
        try {
            return ChildProcess.run(builder);
        } catch (IOException e) {
            throw new SolverException("cannot run Graphviz's dot; install Graphviz, or write a .dot file instead");
        }
    }
}
