package org.bctsat.tree;

import org.bctsat.runtime.Interrupts;

/**
 * Rule 2 (Wang 2022, §8.2.1): removes a hidden x whose only neighbours are y and z. All that x does is witness that a
 * value of y and one of z fit, and the composed relation says the same.
 */
final class BypassHiddenVariables implements ReductionRule {
    @Override
    public void apply(Tree tree) {
        for (Node x : tree.hidden()) {
            if (x.arcs().size() != 2) continue;
            Interrupts.check();
            Arc fromY = x.arcs().get(0).reverse();
            Arc toZ = x.arcs().get(1);
            long y = fromY.from().size();
            long z = toZ.to().size();
            // A tie goes ahead (§8.4): it saves a variable for free.
            if (y * z > x.size() * (y + z)) continue;
            fromY.disconnect();
            toZ.disconnect();
            Arc.connect(fromY.from(), toZ.to(), fromY.matrix().compose(toZ.matrix()));
        }
        tree.dropDetached();
    }
}
