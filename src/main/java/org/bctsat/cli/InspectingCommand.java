package org.bctsat.cli;

import java.io.BufferedInputStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.bctsat.DimacsCnf;
import org.bctsat.Encoding;
import org.bctsat.cli.Converters.StrengthChoice;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.format.Format;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that looks into clauses: those of a model, or anyone's in a DIMACS file. */
abstract class InspectingCommand extends CompilingCommand {
    /** Literals are 32-bit numbers, and some of their bits are taken. */
    private static final int MOST_INPUTS = 1 << 28;

    @Option(names = "--inputs", paramLabel = "VARIABLES")
    private @Nullable Domain inputs;

    <T> T readModelOrDimacs(CommandContext context, Function<Model, T> onModel, Function<DimacsCnf, T> onDimacs) {
        Source source = loneSource(context);
        if (source == null) return onModel.apply(withoutInputs(readModel(context)));
        return source.read(raw -> {
            BufferedInputStream in = new BufferedInputStream(raw);
            if (Format.of(in, source.name()) != Format.DIMACS)
                return onModel.apply(withoutInputs(input.readSources(List.of(Source.of(source.name(), in)), context)));
            if (!encodings().equals(List.of(Encoding.AUTO)))
                throw new UsageException(source.name() + " is CNF already, so --encoding does not apply");
            if (inputs != null && inputs.size() > MOST_INPUTS)
                throw new UsageException(
                        "--inputs names " + inputs.size() + " variables, which is more than a CNF can have");
            DimacsCnf cnf = DimacsCnf.read(in, source.name());
            return onDimacs.apply(
                    inputs == null ? cnf : cnf.withInputs(inputs.values().toArray()));
        });
    }

    Model withoutInputs(Model model) {
        if (inputs != null)
            throw new UsageException("--inputs is for DIMACS files; the inputs of a constraint are its variables");
        return model;
    }

    /** What to ask of auto. Empty under a named encoding, which has the strength that it has. */
    Optional<StrengthChoice> strengthToInspect() {
        if (!encodings().equals(List.of(Encoding.AUTO))) return Optional.empty();
        return Optional.of(strength == null ? new StrengthChoice(Strength.DOMAIN_CONSISTENCY) : strength);
    }
}
