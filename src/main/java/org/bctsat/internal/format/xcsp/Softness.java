package org.bctsat.internal.format.xcsp;

import java.util.List;
import java.util.OptionalLong;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Constraint;
import org.bctsat.model.Expression;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;

/** The attributes {@code type="soft"} and {@code violationCost}, which let a constraint be violated at a fixed cost. */
record Softness(OptionalLong cost) {
    static final Softness HARD = new Softness(OptionalLong.empty());

    /** Only straight after entering an element. */
    static boolean isStated(XmlCursor xml) {
        return "soft".equals(xml.attribute("type"));
    }

    /** Only straight after entering an element. */
    static Softness read(XmlCursor xml) {
        if (!isStated(xml)) return HARD;
        String text = xml.attribute("violationCost");
        if (text == null) throw xml.place().unsupported("a soft constraint without violationCost");
        long cost = XcspLexer.parseInteger(text);
        if (cost < 0 || cost >= XcspLexer.HUGE)
            throw xml.place().error("violationCost must be an integer from 0 up, not " + Place.quote(text));
        return new Softness(OptionalLong.of(cost));
    }

    /** The parts of one element cost once together. */
    void add(List<Constraint> parts, Origin origin, Model model) {
        if (cost.isEmpty()) {
            for (Constraint part : parts) model.add(part, origin);
        } else {
            String name = origin.kind() + origin.id().map(id -> " " + id).orElse("") + " at line " + origin.line();
            Expression all =
                    Expressions.all(parts.stream().map(Constraint::asExpression).toList());
            model.addSoft(new Constraint(name, origin.kind(), all), cost.getAsLong());
        }
    }
}
