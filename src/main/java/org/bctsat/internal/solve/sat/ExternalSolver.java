package org.bctsat.internal.solve.sat;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.bctsat.error.SolverException;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.ClauseChecker;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.format.dimacs.DimacsWriter;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.TemporaryFiles;
import org.bctsat.internal.support.runtime.Cleanup;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Any program that reads DIMACS. The formula is written once; for each call the added clauses and the assumptions
 * are written after it, and the header is patched. No model is believed before it has been checked.
 */
public final class ExternalSolver implements SatSolver {
    private final Formula formula;
    private final SolverCommand command;
    private final OptionalLong seed;
    private final Consumer<String> progress;
    private final List<int[]> added = new ArrayList<>();
    private int variables;
    private @Nullable Cleanup<Path> folder;
    /** In bytes, with the header; 0 until the formula has been written whole. */
    private long formulaLength;

    public ExternalSolver(Formula formula, SolverCommand command, OptionalLong seed, Consumer<String> progress) {
        command.requireInstalled();
        this.formula = formula;
        this.command = command;
        this.seed = seed;
        this.progress = progress;
        variables = Math.toIntExact(formula.size().variables());
    }

    @Override
    public int newVariable() {
        return ++variables;
    }

    @Override
    public void addClause(int[] literals, int count) {
        added.add(Arrays.copyOf(literals, count));
    }

    @Override
    public Optional<Assignment> solve(int[] assumptions) {
        List<int[]> extra = new ArrayList<>(added);
        for (int literal : assumptions) extra.add(new int[] {literal});
        try {
            if (folder == null) folder = TemporaryFiles.newFolder();
            Path cnf = cnfFile();
            write(cnf, extra);
            progress.accept("solving: " + command.program());
            Optional<Assignment> model = new SolverProcess(command, folder.get()).run(cnf, variables, seed);
            model.ifPresent(assignment -> check(assignment, extra));
            return model;
        } catch (IOException e) {
            throw cannotRun(e);
        } catch (UncheckedIOException e) {
            throw cannotRun(requireNonNull(e.getCause()));
        }
    }

    /** Where a {@linkplain SolverCommand#proving() proving} solver has left the proof of its last answer, until closed. */
    public Path proof() {
        Path proof = SolverCommand.proofOf(cnfFile());
        if (!Files.exists(proof))
            throw new SolverException("the solver " + command.program() + " said UNSATISFIABLE but wrote no proof");
        return proof;
    }

    @Override
    public void close() {
        if (folder != null) folder.close();
    }

    private Path cnfFile() {
        return requireNonNull(folder).get().resolve("formula.cnf");
    }

    private void write(Path cnf, List<int[]> extra) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(cnf.toFile(), "rw")) {
            // Of fixed width, so that it can be overwritten. Solvers accept padding in front of a number.
            file.writeBytes(String.format(
                    Locale.ROOT, "p cnf %10d %19d\n", variables, formula.size().clauses() + extra.size()));
            DimacsWriter writer = new DimacsWriter(new FileOutputStream(file.getFD()));
            if (formulaLength == 0) {
                formula.emit(writer);
                writer.flush();
                formulaLength = file.getFilePointer();
            }
            file.seek(formulaLength);
            extra.forEach(writer::addClause);
            writer.flush();
            file.setLength(file.getFilePointer());
        }
    }

    private void check(Assignment model, List<int[]> extra) {
        ClauseChecker checker = new ClauseChecker(model);
        formula.emit(checker);
        extra.forEach(checker::addClause);
        checker.firstViolated().ifPresent(clause -> {
            throw new SolverException(
                    "the solver " + command.program() + " printed a wrong model: it violates clause " + clause);
        });
    }

    private SolverException cannotRun(IOException cause) {
        Interrupts.check();
        return new SolverException("cannot run the solver " + command.program() + " on a file in "
                + System.getProperty("java.io.tmpdir") + ": " + IoFailures.reason(cause));
    }
}
