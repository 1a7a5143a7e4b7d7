package org.bctsat.cli;

import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names the inputs of a DIMACS file. */
final class DimacsInputsFlag {
    /** Literals are 32-bit numbers, and some of their bits are taken. */
    private static final int MOST_INPUTS = 1 << 28;

    @Option(
            names = "--inputs",
            paramLabel = "VARIABLES",
            description = "For a DIMACS file, such as 1..8,12. Default: its 'c p show' line.")
    private @Nullable Domain inputs;

    /** None if the flag was not given. */
    int[] values() {
        if (inputs == null) return new int[0];
        if (inputs.size() > MOST_INPUTS)
            throw new UsageException(
                    "--inputs names " + inputs.size() + " variables, which is more than a CNF can have");
        return inputs.values().toArray();
    }

    /** For when the file is a model. */
    void refuse() {
        if (inputs != null)
            throw new UsageException("--inputs is for DIMACS files; the inputs of a constraint are its variables");
    }
}
