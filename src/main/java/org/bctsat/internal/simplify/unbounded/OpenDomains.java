package org.bctsat.internal.simplify.unbounded;

import java.util.List;
import java.util.stream.Collectors;
import org.bctsat.error.LimitException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.model.Model;
import org.bctsat.model.OpenDomain;

/** What users are told about variables for which no bounds follow. */
public final class OpenDomains {
    private static final int NAMES_SHOWN = 3;

    private OpenDomains() {}

    /** For work whose result would be taken to cover all values, such as a CNF for another solver. */
    public static void requireNone(Model model) {
        List<OpenDomain> open = model.openDomains();
        if (!open.isEmpty())
            throw new UnsupportedInputException(
                    open.get(0).place(),
                    noBounds(open)
                            + ", and clauses can cover only finitely many values; declare a range such as 0..1000");
    }

    /** A claim holds for the values that were searched, and may fail for others. */
    public static LimitException unproved(List<OpenDomain> open) {
        return new LimitException(
                LimitException.Limit.UNBOUNDED,
                open.get(0).place() + ": " + noBounds(open)
                        + ", so there may be solutions beyond the values that were searched");
    }

    private static String noBounds(List<OpenDomain> open) {
        List<String> names = open.stream().map(OpenDomain::name).distinct().toList();
        return "no bounds were found for " + names.stream().limit(NAMES_SHOWN).collect(Collectors.joining(", "))
                + (names.size() > NAMES_SHOWN ? " and " + (names.size() - NAMES_SHOWN) + " more" : "");
    }
}
