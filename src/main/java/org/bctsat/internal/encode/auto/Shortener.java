package org.bctsat.internal.encode.auto;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.bctsat.internal.support.literal.LiteralCodes;

/**
 * Rids a clause of constants and repeats, and uses that a variable has exactly one value: a clause that lists all its
 * values is dropped, and one that lists all but one denies that one instead. Unit propagation loses nothing by this.
 */
final class Shortener {
    private static final int NONE = -1;

    private final boolean forCompleteAssignments;
    private final Consumer<IntArrayList> out;
    private final List<int[]> domains = new ArrayList<>();
    private final IntArrayList clause = new IntArrayList();

    /** By domain, how many of its values the clause lists. */
    private final IntArrayList listed = new IntArrayList();

    // Both by the slot of a literal.
    private int[] domainOf = {};
    private int[] lastSeenIn = {};
    private int serial;

    /**
     * @param forCompleteAssignments whether a clause may also be split, into one for each value that it leaves out.
     *     These fire only once the variable has its value.
     */
    Shortener(boolean forCompleteAssignments, Consumer<IntArrayList> out) {
        this.forCompleteAssignments = forCompleteAssignments;
        this.out = out;
    }

    /** A literal counts only for the last domain that it was added in. */
    void addDomain(int[] literals) {
        if (literals.length < 3) return;
        for (int literal : literals) {
            int slot = slot(literal);
            domainOf[slot] = domains.size();
        }
        domains.add(literals);
        listed.add(0);
    }

    void shorten(int[] literals, int length) {
        if (!collect(literals, length)) return;
        int domain = mostCompleteDomain();
        if (domain == NONE) {
            out.accept(clause);
            return;
        }
        int rest = 0;
        for (int i = 0; i < clause.size(); i++) {
            if (domainOf[slot(clause.getInt(i))] != domain) clause.set(rest++, clause.getInt(i));
        }
        for (int value : domains.get(domain)) {
            if (contains(value)) continue;
            clause.size(rest);
            if (!contains(-value)) clause.add(-value);
            out.accept(clause);
        }
    }

    /** False if the clause is always true. */
    private boolean collect(int[] literals, int length) {
        serial++;
        clause.clear();
        for (int i = 0; i < length; i++) {
            int literal = literals[i];
            if (literal == ClauseDraft.TRUE || contains(-literal)) return false;
            if (literal == -ClauseDraft.TRUE || contains(literal)) continue;
            lastSeenIn[slot(literal)] = serial;
            clause.add(literal);
        }
        return true;
    }

    /** The one whose missing values make the fewest literals, if that is fewer than the clause has. */
    private int mostCompleteDomain() {
        int[] counts = listed.elements();
        for (int i = 0; i < clause.size(); i++) {
            int domain = domainOf[slot(clause.getInt(i))];
            if (domain != NONE) counts[domain]++;
        }
        int best = NONE;
        long fewest = clause.size();
        for (int i = 0; i < clause.size(); i++) {
            int domain = domainOf[slot(clause.getInt(i))];
            if (domain == NONE || counts[domain] == 0) continue;
            int missing = domains.get(domain).length - counts[domain];
            long literals = (long) missing * (clause.size() - counts[domain] + 1);
            counts[domain] = 0;
            if (literals < fewest && (missing < 2 || forCompleteAssignments)) {
                best = domain;
                fewest = literals;
            }
        }
        return best;
    }

    private boolean contains(int literal) {
        int slot = slot(literal);
        return lastSeenIn[slot] == serial;
    }

    /** Makes room for the literal and its negation. */
    private int slot(int literal) {
        int slot = LiteralCodes.of(literal);
        if (slot >= domainOf.length) {
            int known = domainOf.length;
            domainOf = Arrays.copyOf(domainOf, 2 * slot + 2);
            lastSeenIn = Arrays.copyOf(lastSeenIn, 2 * slot + 2);
            Arrays.fill(domainOf, known, domainOf.length, NONE);
        }
        return slot;
    }
}
