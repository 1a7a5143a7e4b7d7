package org.bctsat.internal.solve.ipasir;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.bctsat.internal.encode.formula.Assignment;
import org.bctsat.internal.encode.formula.CountingSink;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.solve.sat.SatSolver;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * A solver from a shared library, which keeps what it has learnt from one call to the next. If its process had to be
 * ended, the next call starts another and gives it all the clauses again.
 */
public final class IpasirSolver implements SatSolver {
    private final Path library;
    private final Formula formula;
    private final OptionalLong seed;
    private final List<int[]> added = new ArrayList<>();
    private volatile @Nullable HostProcess host;
    private volatile boolean closed;
    private int variables;
    /** How many of the added clauses the process has. */
    private int sent;

    private BitSet failed = new BitSet();

    public IpasirSolver(Path library, Formula formula, OptionalLong seed) {
        this.library = library;
        this.formula = formula;
        this.seed = seed;
        variables = Math.toIntExact(formula.size().variables());
    }

    /** Throws {@link org.bctsat.error.SolverException} if the library's file or JNA is missing. */
    public static void requireInstalled(Path library) {
        HostProcess.classPath(library);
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
        Interrupts.check();
        HostProcess process = host;
        if (process == null || !process.isOpen()) process = start();
        for (; sent < added.size(); sent++) process.send(IpasirHost.ADD, added.get(sent), added.get(sent).length);
        process.send(IpasirHost.SOLVE, assumptions, assumptions.length);
        String[] reply = process.reply().split(" ", 2);
        int answer = Integer.parseInt(reply[0]);
        BitSet set = BitSet.valueOf(Base64.getDecoder().decode(reply[1]));
        if (answer == IpasirHost.SATISFIABLE) return Optional.of(new Assignment(set));
        if (answer != IpasirHost.UNSATISFIABLE)
            throw HostProcess.failure(library, "gave no answer, but returned " + answer);
        failed = set;
        return Optional.empty();
    }

    @Override
    public int[] core(int[] assumptions) {
        return failed.stream().map(place -> assumptions[place]).toArray();
    }

    /** Also ends a call that another thread is in. */
    @Override
    public void close() {
        closed = true;
        HostProcess process = host;
        if (process != null) process.close();
    }

    private HostProcess start() {
        HostProcess process = new HostProcess(library, seed);
        host = process;
        sent = 0;
        try {
            if (closed) throw new IllegalStateException("the solver has been closed");
            String greeting = process.reply();
            if (!greeting.equals(IpasirHost.READY)) throw HostProcess.failure(library, greeting);
            formula.emit(CountingSink.of((literals, count) -> process.send(IpasirHost.ADD, literals, count)));
            return process;
        } catch (RuntimeException | Error e) {
            process.close();
            throw e;
        }
    }
}
