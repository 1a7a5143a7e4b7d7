package org.bctsat.internal.proof.reference;

import java.util.List;
import java.util.function.Consumer;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Domain;

/** All combinations of values from some domains. */
final class Tuples {
    private Tuples() {}

    static double count(List<Domain> domains) {
        return domains.stream().mapToDouble(domain -> (double) domain.size()).reduce(1, (a, b) -> a * b);
    }

    /** In dictionary order, in one reused array. */
    static void forEach(List<Domain> domains, Consumer<int[]> action) {
        int[] tuple = new int[domains.size()];
        for (long number = 0, count = (long) count(domains); number < count; number++) {
            Interrupts.check();
            long rest = number;
            for (int i = tuple.length - 1; i >= 0; i--) {
                tuple[i] = domains.get(i).valueAt(rest % domains.get(i).size());
                rest /= domains.get(i).size();
            }
            action.accept(tuple);
        }
    }
}
