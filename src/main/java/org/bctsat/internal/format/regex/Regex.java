package org.bctsat.internal.format.regex;

import java.util.List;
import org.bctsat.model.Domain;

/** A parsed regular expression. It may be very deep, so nothing may walk it recursively, not even equals. */
sealed interface Regex {
    /** One part after the other or, if it is a choice, any one of them. */
    record Compound(List<Regex> parts, boolean isChoice, double length) implements Regex {
        static Regex of(List<Regex> parts, boolean isChoice) {
            double length = parts.stream().mapToDouble(Regex::length).sum();
            return parts.size() == 1 ? parts.get(0) : new Compound(List.copyOf(parts), isChoice, length);
        }
    }

    /** The number of labels once the repetitions are written out. A double, since nested counts multiply. */
    double length();

    /** One value of a set. */
    record Label(Domain values) implements Regex {
        @Override
        public double length() {
            return 1;
        }
    }

    /** The body, from {@code least} to {@code most} times. */
    record Repeat(Regex body, long least, long most, double length) implements Regex {
        static final long UNBOUNDED = Long.MAX_VALUE;

        static Regex of(Regex body, long least, long most) {
            if (least == 1 && most == 1) return body;
            // (a?){n} is a{0,n}. Written out as it stands, each copy would need a transition to every later one.
            if (body instanceof Repeat inner && inner.least == 0 && inner.most > 0 && most > 0) {
                boolean endless = inner.most == UNBOUNDED || most == UNBOUNDED;
                long product = (long) Math.min((double) inner.most * most, UNBOUNDED / 2.0);
                return plain(inner.body, 0, endless ? UNBOUNDED : product);
            }
            return plain(body, least, most);
        }

        private static Repeat plain(Regex body, long least, long most) {
            // An inner quantifier counts too, or a long run of them could be copied for free.
            double copies = Math.max(1, most == UNBOUNDED ? least : most);
            return new Repeat(body, least, most, (body instanceof Repeat ? body.length() + 1 : body.length()) * copies);
        }
    }
}
