package org.bctsat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.solve.ipasir.IpasirSolver;
import org.bctsat.internal.solve.portfolio.BuiltInSolvers;
import org.bctsat.internal.solve.portfolio.Member;
import org.bctsat.internal.solve.propagation.PropagatorChoice;
import org.bctsat.internal.solve.sat.ExternalSolver;
import org.bctsat.internal.solve.sat.Sat4jSolver;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.solve.sat.SolverCommand;

/** Which solver to use. Those from {@link #CADICAL} on are programs that must be on the {@code PATH}. */
public final class Backend {
    /** What kind of solver it is. */
    sealed interface Kind {}

    /** One that works on the flat problem, and needs no CNF of the whole. */
    record BuiltIn(Function<BuiltInSolvers, List<Member>> members, boolean takesSideConstraints) implements Kind {}

    record InProcess(Runnable check, SatOpener opener) implements Kind {}

    record Program(SolverCommand command) implements Kind {}

    record Several(List<Backend> backends) implements Kind {}

    interface SatOpener {
        SatSolver open(Formula formula, OptionalLong seed, Consumer<String> progress);
    }

    /** Races {@link #LAZY} against {@link #AC} or a variant of itself, with more on further {@linkplain Options#threads threads}. */
    public static final Backend PORTFOLIO = new Backend("portfolio", new BuiltIn(BuiltInSolvers::portfolio, true));
    /** The learning engine alone: clause learning, with propagators that explain themselves. */
    public static final Backend LAZY = new Backend("lazy", new BuiltIn(BuiltInSolvers::lazy, true));
    /** Search that maintains arc consistency, with the fastest propagator for each relation. It needs no CNF. */
    public static final Backend AC = search("ac", PropagatorChoice.FASTEST);
    /** Like {@link #AC}, but always on the trees that the four rules leave. */
    public static final Backend AC_TREE = search("ac-tree", PropagatorChoice.REDUCED_TREE);
    /** Like {@link #AC}, but with HTAC on every relation whose rows can be listed. */
    public static final Backend AC_ROWS = search("ac-rows", PropagatorChoice.ROWS);
    /** Like {@link #AC}, but with AC5TCOpt-Sparse on every relation whose rows can be listed. */
    public static final Backend AC_SPARSE = search("ac-sparse", PropagatorChoice.SPARSE_TABLE);

    public static final Backend SAT4J = new Backend("sat4j", new InProcess(() -> {}, Sat4jSolver::new));
    public static final Backend CADICAL = new Backend("cadical", new Program(SolverCommand.CADICAL));
    public static final Backend KISSAT = new Backend("kissat", new Program(SolverCommand.KISSAT));
    public static final Backend MINISAT = new Backend("minisat", new Program(SolverCommand.MINISAT));
    public static final Backend PICOSAT = new Backend("picosat", new Program(SolverCommand.PICOSAT));
    public static final Backend CRYPTOMINISAT = new Backend("cryptominisat", new Program(SolverCommand.CRYPTOMINISAT));

    private final String name;
    private final Kind kind;

    private Backend(String name, Kind kind) {
        this.name = name;
        this.kind = kind;
    }

    /** The solvers that are known by name. */
    public static List<Backend> known() {
        return List.of(
                PORTFOLIO,
                LAZY,
                AC,
                AC_TREE,
                AC_ROWS,
                AC_SPARSE,
                SAT4J,
                CADICAL,
                KISSAT,
                MINISAT,
                PICOSAT,
                CRYPTOMINISAT);
    }

    /**
     * Any solver that prints "s" and "v" lines, such as {@code "glucose -model {cnf}"}. The line is split at spaces
     * outside quotes, and is never handed to a shell. {@code {cnf}} stands for the DIMACS file, which otherwise comes
     * last, and {@code {answer}} for a file that the solver writes its answer to in place of standard output.
     * {@code {proof}} stands for a file that takes a DRAT proof.
     */
    public static Backend command(String commandLine) {
        return new Backend(commandLine, new Program(SolverCommand.parse(commandLine)));
    }

    /**
     * A SAT solver in a shared library with the IPASIR interface. It keeps what it learns from one question to the next.
     * It runs in a Java process of its own, and needs JNA on the class path.
     */
    public static Backend library(Path file) {
        return new Backend(
                file.toString(),
                new InProcess(
                        () -> IpasirSolver.requireInstalled(file),
                        (formula, seed, progress) -> new IpasirSolver(file, formula, seed)));
    }

    /** Gives each question to all of these at once, and takes the first answer. They share solutions and bounds. */
    public static Backend race(List<Backend> backends) {
        List<Backend> each = backends.stream()
                .flatMap(backend -> backend.parts().stream())
                .distinct()
                .toList();
        if (each.isEmpty()) throw new IllegalArgumentException("a race needs at least one solver");
        return each.size() == 1
                ? each.get(0)
                : new Backend(each.stream().map(Backend::toString).collect(Collectors.joining(",")), new Several(each));
    }

    /** Throws {@link SolverException} if a program or library cannot be found. Worth calling before a long compilation. */
    public void requireInstalled() {
        for (Backend part : parts()) {
            if (part.kind instanceof Program program) program.command.requireInstalled();
            if (part.kind instanceof InProcess solver) solver.check.run();
        }
    }

    /** Whether it can serve a {@link Prover}: {@link #PORTFOLIO}, {@link #LAZY}, CaDiCaL, Kissat, or a command with {@code {proof}} in it. */
    public boolean writesProofs() {
        return equals(PORTFOLIO) || equals(LAZY) || proving().isPresent();
    }

    /** Whether it can answer without any CNF, which {@link Bctsat#solver} then saves compiling. */
    public boolean searchesTrees() {
        return parts().stream().anyMatch(part -> part.kind instanceof BuiltIn);
    }

    Kind kind() {
        return kind;
    }

    /** Those of a race, or itself. */
    List<Backend> parts() {
        return kind instanceof Several several ? several.backends : List.of(this);
    }

    ExternalSolver openProving(Formula formula, OptionalLong seed, Consumer<String> progress) {
        SolverCommand command =
                proving().orElseThrow(() -> new IllegalStateException("the solver " + name + " writes no proofs"));
        return new ExternalSolver(formula, command, seed, progress);
    }

    /** For a single SAT solver. */
    SatSolver open(Formula formula, OptionalLong seed, Consumer<String> progress) {
        return kind instanceof Program program
                ? new ExternalSolver(formula, program.command, seed, progress)
                : ((InProcess) kind).opener.open(formula, seed, progress);
    }

    @Override
    public String toString() {
        return name;
    }

    private Optional<SolverCommand> proving() {
        return kind instanceof Program program ? program.command.proving() : Optional.empty();
    }

    private static Backend search(String name, PropagatorChoice choice) {
        return new Backend(name, new BuiltIn(solvers -> solvers.arcConsistency(choice), false));
    }
}
