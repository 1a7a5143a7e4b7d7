package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FilenameUtils;
import org.bctsat.Bctsat;
import org.bctsat.Options;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Constraint;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "Draw a constraint's diagram, and its tree before and after reduction.",
        footer = {
            "  bctsat draw test-data/running-example.xml -o example.svg",
            "  bctsat draw test-data/pentominoes.xml --constraint tile3 -o tile.dot"
        })
final class DrawCommand extends CompilingCommand {
    private static final List<String> DOT_SUFFIXES = List.of("dot", "gv");
    private static final List<String> PICTURE_SUFFIXES = List.of("svg", "png", "pdf");

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description =
                    "A .dot file or, through Graphviz, a .svg, .png or .pdf file. Default: DOT on standard output.")
    private @Nullable Path output;

    @Option(
            names = "--constraint",
            paramLabel = "WHICH",
            description = "Its id, the name of its CSV file, or its number. Default: 1.")
    private String which = "1";

    @Override
    int execute(CommandContext context) {
        reformulate.refuse("draw");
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
            byte[] content = DOT_SUFFIXES.contains(suffix) ? dot.getBytes(UTF_8) : Graphviz.render(dot, suffix);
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
}
