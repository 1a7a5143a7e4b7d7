package org.bctsat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bctsat.error.SolverException;
import org.bctsat.formula.Formula;
import org.bctsat.sat.ExternalSolver;
import org.bctsat.sat.Sat4jSolver;
import org.bctsat.sat.SatSolver;
import org.bctsat.sat.SolverCommand;
import org.jspecify.annotations.Nullable;

/** Which SAT solver to use. All but {@link #SAT4J} are programs that must be on the {@code PATH}. */
public final class Backend {
    public static final Backend SAT4J = new Backend("sat4j", null);
    public static final Backend CADICAL = new Backend("cadical", SolverCommand.CADICAL);
    public static final Backend KISSAT = new Backend("kissat", SolverCommand.KISSAT);
    public static final Backend MINISAT = new Backend("minisat", SolverCommand.MINISAT);
    public static final Backend PICOSAT = new Backend("picosat", SolverCommand.PICOSAT);
    public static final Backend CRYPTOMINISAT = new Backend("cryptominisat", SolverCommand.CRYPTOMINISAT);

    private final String name;
    private final @Nullable SolverCommand command;

    private Backend(String name, @Nullable SolverCommand command) {
        this.name = name;
        this.command = command;
    }

    /** The solvers that are known by name. */
    public static List<Backend> known() {
        return List.of(SAT4J, CADICAL, KISSAT, MINISAT, PICOSAT, CRYPTOMINISAT);
    }

    /**
     * Any solver that prints "s" and "v" lines, such as {@code "glucose -model {cnf}"}. The line is split at spaces
     * outside quotes, and is never handed to a shell. {@code {cnf}} stands for the DIMACS file, which otherwise comes
     * last, and {@code {answer}} for a file that the solver writes its answer to in place of standard output.
     * {@code {proof}} stands for a file that takes a DRAT proof.
     */
    public static Backend command(String commandLine) {
        return new Backend(commandLine, SolverCommand.parse(commandLine));
    }

    /** Throws {@link SolverException} if the program cannot be found. Worth calling before a long compilation. */
    public void requireInstalled() {
        if (command != null) command.requireInstalled();
    }

    /** Whether it can serve {@link Cnf#solveWithProof}: CaDiCaL, Kissat, or a command with {@code {proof}} in it. */
    public boolean writesProofs() {
        return command != null && command.proving().isPresent();
    }

    ExternalSolver openProving(Formula formula, OptionalLong seed, Consumer<String> progress) {
        SolverCommand proving = Optional.ofNullable(command)
                .flatMap(SolverCommand::proving)
                .orElseThrow(() -> new IllegalStateException("the solver " + name + " writes no proofs"));
        return new ExternalSolver(formula, proving, seed, progress);
    }

    SatSolver open(Formula formula, OptionalLong seed, Consumer<String> progress) {
        return command == null
                ? new Sat4jSolver(formula, seed, progress)
                : new ExternalSolver(formula, command, seed, progress);
    }

    @Override
    public String toString() {
        return name;
    }
}
