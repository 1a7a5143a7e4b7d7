package org.bctsat.internal.encode.auto;

import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.encoding.ClauseTemplate;
import org.bctsat.internal.relation.tree.TreeSizes;

/**
 * A relation's clauses, as one builder has written them.
 *
 * @param method for example {@code circuit of a branching tree}
 * @param tree the sizes of the tree that the clauses come from, if any
 */
public record Choice(ClauseTemplate template, String method, TreeSizes tree) {
    CnfSize size() {
        return template.size();
    }
}
