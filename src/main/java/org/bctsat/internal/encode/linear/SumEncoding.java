package org.bctsat.internal.encode.linear;

import java.util.function.ObjIntConsumer;
import org.bctsat.internal.simplify.flatten.Method;

/**
 * A way to write that terms, each from 0 up, add up to at most a limit. It is planned before it is written.
 *
 * @param clauses at most so many, and seldom far fewer
 */
public record SumEncoding(Method method, long clauses, ObjIntConsumer<Gates> writer) {
    /** The limit holds where the guard is true. */
    public void write(int guard, Gates gates) {
        gates.note(method, guard);
        writer.accept(gates, guard);
    }
}
