package org.bctsat.internal.simplify.flatten;

import static org.bctsat.internal.simplify.flatten.Booleans.TRUE;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Call;
import org.bctsat.model.Expression;
import org.bctsat.model.Membership;
import org.bctsat.model.Variable;

/** What a side constraint was made of, and the strength that follows from that. */
public final class Recipe {
    private final Set<Method> methods = EnumSet.noneOf(Method.class);
    private long pieces;
    private long wholes;
    private boolean guarded;

    /** Notes a piece that holds where the guard is true. */
    public void add(Method method, int guard) {
        methods.add(method);
        pieces++;
        guarded |= guard != TRUE;
    }

    /** Adds the pieces of a later stage. */
    public Recipe plus(Recipe later) {
        methods.addAll(later.methods);
        pieces += later.pieces;
        guarded |= later.guarded;
        return this;
    }

    /** Notes a flat constraint. Its pieces are added when it is encoded. */
    void addWhole() {
        wholes++;
    }

    /** For c and its negation under opposite guards: if each is one piece, the two propagate as one would. */
    void addOpposites(Runnable both) {
        long before = pieces + wholes;
        both.run();
        if (pieces + wholes == before + 2) pieces--;
    }

    /** What is promised for the condition, given what the encoding of tables and diagrams promises. */
    public Set<Strength> strength(Expression condition, Set<Strength> ofDiagrams) {
        boolean compiled = methods.stream().anyMatch(Method::isCompiled);
        boolean oneTable = pieces == 1 && !guarded && methods.contains(Method.TABULATED);
        boolean whole = pieces <= 1
                && reaches(Method.Reach.DOMAINS)
                && (!guarded || methods.stream().allMatch(Method::refutesGuard))
                && (oneTable || occurrences(condition) == condition.variables().size());
        if (!compiled || ofDiagrams.contains(Strength.DOMAIN_CONSISTENCY)) {
            if (whole) return Strength.upTo(Strength.DOMAIN_CONSISTENCY);
            // A variable that occurs twice in a diagram keeps that from settling its guard.
            boolean settles = !compiled
                    || !guarded
                    || occurrences(condition) == condition.variables().size();
            return settles && reaches(Method.Reach.ASSIGNMENTS) ? Strength.upTo(Strength.WEAK_CONSISTENCY) : Set.of();
        }
        return whole && ofDiagrams.contains(Strength.WEAK_CONSISTENCY)
                ? Strength.upTo(Strength.WEAK_CONSISTENCY)
                : Set.of();
    }

    private boolean reaches(Method.Reach reach) {
        return methods.stream().allMatch(method -> method.reach().compareTo(reach) >= 0);
    }

    /** How often variables are mentioned. */
    static long occurrences(Expression expression) {
        if (expression instanceof Call call)
            return call.arguments().stream().mapToLong(Recipe::occurrences).sum();
        if (expression instanceof Membership member)
            return member.tuple().stream().mapToLong(Recipe::occurrences).sum();
        return expression instanceof Variable ? 1 : 0;
    }

    @Override
    public String toString() {
        return methods.isEmpty()
                ? "no clauses"
                : methods.stream().map(Method::toString).collect(Collectors.joining(", "));
    }
}
