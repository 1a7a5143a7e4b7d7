package org.bctsat.internal.encode.encoding;

import java.util.function.Consumer;
import org.bctsat.cnf.ClauseSink;
import org.bctsat.internal.relation.matrix.Matrix;
import org.bctsat.internal.support.runtime.Interrupts;

/** Passes clauses to a sink from one reused array, so that writing a clause allocates nothing. */
public final class ClauseWriter implements ClauseSink {
    private final ClauseSink sink;
    private int[] buffer = new int[64];

    public ClauseWriter(ClauseSink sink) {
        this.sink = sink;
    }

    @Override
    public int newVariable() {
        return sink.newVariable();
    }

    @Override
    public void addClause(int[] literals, int count) {
        sink.addClause(literals, count);
    }

    /** Runs only for a sink that wants to know what the clauses were written from. */
    public void explain(Consumer<StructureSink> structure) {
        if (sink instanceof StructureSink listening) structure.accept(listening);
    }

    int[] newVariables(int count) {
        int[] variables = new int[count];
        for (int i = 0; i < count; i++) variables[i] = sink.newVariable();
        return variables;
    }

    /** The array to fill before {@link #send}, with at least this much room. */
    public int[] buffer(int room) {
        if (buffer.length < room) buffer = new int[room];
        return buffer;
    }

    public void send(int count) {
        sink.addClause(buffer, count);
    }

    void add(int a) {
        buffer[0] = a;
        send(1);
    }

    void add(int a, int b) {
        buffer[0] = a;
        buffer[1] = b;
        send(2);
    }

    void add(int a, int b, int c) {
        buffer[0] = a;
        buffer[1] = b;
        buffer[2] = c;
        send(3);
    }

    /** A clause for each row: its Boolean implies that of one of its columns. */
    public void addSupports(Matrix pairs, int[] rows, int[] columns) {
        Interrupts.check();
        int[] clause = buffer(1 + columns.length);
        for (int row = 0; row < rows.length; row++) {
            clause[0] = -rows[row];
            send(pairs.copyRow(row, columns, clause, 1));
        }
    }
}
