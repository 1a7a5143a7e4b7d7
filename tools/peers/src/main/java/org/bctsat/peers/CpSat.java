package org.bctsat.peers;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.protobuf.TextFormat;
import java.util.List;
import java.util.StringJoiner;

/** {@code CpSat FILE SEED [PARAMETER...]}, where a parameter is one of CP-SAT's own, such as {@code num_workers:1}. */
public final class CpSat {
    private CpSat() {}

    public static void main(String[] args) throws Exception {
        Loader.loadNativeLibraries();
        CpSolver solver = new CpSolver();
        solver.getParameters().setRandomSeed(Integer.parseInt(args[1]));
        TextFormat.merge(String.join(" ", List.of(args).subList(2, args.length)), solver.getParameters());
        Translation translation = new Translation();
        try {
            translation.loadInstance(args[0]);
        } catch (UnsupportedOperationException e) {
            System.err.println("peers: " + args[0] + ": " + e.getMessage());
            System.out.println("s UNSUPPORTED");
            System.exit(2);
        }
        CpSolverStatus status = solver.solve(translation.model());
        switch (status) {
            case OPTIMAL, FEASIBLE -> printSolution(translation, solver);
            case INFEASIBLE -> System.out.println("s UNSATISFIABLE");
            case UNKNOWN -> System.out.println("s UNKNOWN");
            default -> throw new IllegalStateException(status + ": " + solver.getSolutionInfo());
        }
    }

    private static void printSolution(Translation translation, CpSolver solver) {
        StringJoiner names = new StringJoiner(" ", "<list> ", " </list>");
        StringJoiner values = new StringJoiner(" ", "<values> ", " </values>");
        translation.variables().forEach((name, variable) -> {
            names.add(name);
            values.add(Long.toString(solver.value(variable)));
        });
        System.out.println("s SATISFIABLE");
        System.out.println("v <instantiation> " + names + " " + values + " </instantiation>");
    }
}
