package org.bctsat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Constraint;

/**
 * What the strength checker found, for a whole model, for one of its relations, or for plain clauses.
 *
 * @param levels those that were asked for, weakest first
 * @param equivalence whether the clauses admit exactly the tuples that they should; empty if nothing was said about what they mean
 * @param size of the CNF; empty if a limit ended the compilation
 * @param constraints those that the findings are about
 * @param relations for a model, the report on each distinct relation. A level that fails for one may be left unknown for others
 * @param notes limits that were met, and relations that are promised less than their encoding usually gives
 */
public record StrengthReport(
        Map<Strength, Finding> levels,
        Optional<Finding> equivalence,
        Optional<CnfSize> size,
        List<Constraint> constraints,
        List<StrengthReport> relations,
        List<String> notes) {
    public StrengthReport {
        levels = Collections.unmodifiableMap(new TreeMap<>(levels));
        constraints = List.copyOf(constraints);
        relations = List.copyOf(relations);
        notes = List.copyOf(notes);
    }

    public Finding finding(Strength level) {
        Finding finding = levels.get(level);
        if (finding == null) throw new IllegalArgumentException(level + " was not asked for");
        return finding;
    }

    /** How many of the findings are unknown. */
    long unknowns() {
        return Stream.concat(levels.values().stream(), equivalence().stream())
                .filter(finding -> finding.verdict() == Verdict.UNKNOWN)
                .count();
    }
}
