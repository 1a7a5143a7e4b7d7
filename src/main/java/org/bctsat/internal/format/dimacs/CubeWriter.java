package org.bctsat.internal.format.dimacs;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import java.util.Set;
import org.bctsat.internal.encode.formula.Formula;
import org.bctsat.internal.encode.formula.ValueMap;
import org.bctsat.model.Variable;

/** Writes a formula with cubes: conjunctions of literals under which it is to be solved. Streams are left open. */
public record CubeWriter(Formula formula, ValueMap values, Set<Variable> projection, String encoding) {
    /** The value map, {@code p inccnf}, the clauses, and an "a" line for each cube. */
    public void writeIcnf(List<int[]> cubes, OutputStream out) throws IOException {
        Writer text = DimacsWriter.text(out);
        ValueMapWriter.write(values, encoding, text);
        text.write("c size " + formula.size().variables() + " " + formula.size().clauses() + "\n");
        text.write("p inccnf\n");
        DimacsWriter.writeClauses(formula, text, out);
        for (int[] cube : cubes) {
            text.write("a ");
            for (int literal : cube) text.write(literal + " ");
            text.write("0\n");
        }
        text.flush();
    }

    /** A whole DIMACS file that ends in a unit clause for each literal of the cube. */
    public void writeDimacs(int[] cube, OutputStream out) throws IOException {
        DimacsWriter.write(new WithUnits(formula, cube), values, projection, encoding, out);
    }
}
