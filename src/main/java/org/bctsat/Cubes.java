package org.bctsat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bctsat.internal.format.dimacs.CnfWriter;
import org.bctsat.internal.solve.cubes.Cube;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Assumption;
import org.bctsat.model.Variable;

/** A compiled model in parts that can be solved apart, the largest first. Every solution is in exactly one. */
public final class Cubes {
    private final List<Cube> cubes;
    private final CnfWriter writer;
    private final Set<Variable> projection;
    private final Plan plan;

    Cubes(List<Cube> cubes, CnfWriter writer, Set<Variable> projection, Plan plan) {
        this.projection = projection;
        this.cubes = cubes;
        this.writer = writer;
        this.plan = plan;
    }

    /** At least 1. */
    public int size() {
        return cubes.size();
    }

    /** Each part as what to assume, for instance in {@link Solver#solve}. */
    public List<List<Assumption>> assumptions() {
        return cubes.stream().map(Cube::assumptions).toList();
    }

    /** Writes the clauses once and then the cubes, whole or not at all, and compressed as the name says. */
    public void writeIcnf(Path file) throws IOException {
        OutputFile.write(file, this::writeIcnf);
    }

    /** The stream is flushed and left open. */
    public void writeIcnf(OutputStream out) throws IOException {
        plan.timedWrite(
                () -> writer.writeIcnf(cubes.stream().map(Cube::literals).toList(), out));
    }

    /** Fills a new or empty folder, whole or not at all, with one DIMACS file for each cube: {@code cube-1.cnf} and so on. */
    public void writeDimacs(Path folder) throws IOException {
        plan.timedWrite(() -> OutputFile.writeFolder(folder, draft -> {
            for (int index = 0; index < size(); index++) {
                int[] cube = cubes.get(index).literals();
                OutputFile.write(
                        draft.resolve("cube-" + (index + 1) + ".cnf"), out -> writer.writeCube(cube, projection, out));
            }
        }));
    }
}
