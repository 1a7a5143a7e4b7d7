package org.bctsat.cli;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bctsat.Answer;
import org.bctsat.ModelReader;
import org.bctsat.internal.format.ModelFiles;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how files become a model. */
final class InputFlags {
    private static final int WARNINGS_SHOWN = 20;

    @Option(names = "--forbid", order = 0, paramLabel = "TABLE")
    private List<Path> forbidden = new ArrayList<>();

    @Option(names = "--as-written", order = 59)
    private boolean asWritten;

    @Option(names = "--charset", order = 60, paramLabel = "NAME")
    private @Nullable Charset charset;

    @Option(names = "--max-bytes", order = 61, paramLabel = "N")
    private long maxBytes = InputLimits.DEFAULT.bytes();

    @Option(names = "--max-nesting", order = 62, paramLabel = "N")
    private long maxNesting = InputLimits.DEFAULT.nesting();

    @Option(names = "--max-array-size", order = 63, paramLabel = "N")
    private long maxArraySize = InputLimits.DEFAULT.arraySize();

    @Option(names = "--max-repetitions", order = 64, paramLabel = "N")
    private long maxRepetitions = InputLimits.DEFAULT.repetitions();

    @Option(names = "--max-expression-depth", order = 65, paramLabel = "N")
    private long maxExpressionDepth = InputLimits.DEFAULT.expressionDepth();

    /** The solutions in a file or on standard input. */
    Answer readAnswer(Path file, Model model, CommandContext context) {
        ModelReader settings = new ModelReader()
                .maxBytes(maxBytes)
                .maxNesting(maxNesting)
                .maxArraySize(maxArraySize)
                .maxRepetitions(maxRepetitions)
                .asWritten(asWritten)
                .warnings(context::warn);
        if (charset != null) settings.charset(charset);
        Source source = context.console().source(file);
        return source.read(in -> Answer.read(model, in, source.name(), settings));
    }

    ReadingRules rules(Consumer<String> warnings) {
        InputLimits limits = new InputLimits(maxBytes, maxNesting, maxArraySize, maxRepetitions, maxExpressionDepth);
        return new ReadingRules(limits, charset, asWritten, warnings);
    }

    /** These and the forbidden tables. */
    List<Path> allFiles(List<Path> files) {
        return Stream.concat(files.stream(), forbidden.stream()).toList();
    }

    Model read(List<Path> files, CommandContext context) {
        if (allFiles(files).isEmpty()) throw new UsageException("Missing required parameter: 'FILE'");
        context.requireOneStandardInput(allFiles(files));
        return readSources(files.stream().map(context.console()::source).toList(), context);
    }

    Model readSources(List<Source> sources, CommandContext context) {
        context.progress().accept("reading");
        AtomicLong count = new AtomicLong();
        Consumer<String> warnings = warning -> {
            if (count.incrementAndGet() <= WARNINGS_SHOWN) context.warn(warning);
            else context.progress().log("warning: " + warning);
        };
        Model model = ModelFiles.read(
                sources, forbidden.stream().map(context.console()::source).toList(), rules(warnings));
        if (count.get() > WARNINGS_SHOWN)
            context.warn("there are " + (count.get() - WARNINGS_SHOWN) + " more; --verbose lists them");
        context.progress()
                .log("the model has " + model.variables().size() + " variables and "
                        + model.constraints().size() + " constraints");
        context.answers().expect(model.variables());
        return model;
    }
}
