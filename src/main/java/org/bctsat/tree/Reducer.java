package org.bctsat.tree;

import java.util.List;

/** An order in which to apply the rules. */
public record Reducer(List<ReductionRule> rules) {
    public static final Reducer NONE = new Reducer(List.of());

    /** Algorithm 8.1 (Wang 2022). Running it twice gains nothing. */
    public static final Reducer BY_AREA = new Reducer(List.of(
            new RemoveHiddenLeaves(),
            new BypassHiddenVariables(),
            new ReconstructHiddenVariables(),
            new BypassHiddenVariables(),
            new MergeHiddenVariables(),
            new ReconstructHiddenVariables(),
            new BypassHiddenVariables()));

    public void reduce(Tree tree) {
        for (ReductionRule rule : rules) rule.apply(tree);
    }
}
