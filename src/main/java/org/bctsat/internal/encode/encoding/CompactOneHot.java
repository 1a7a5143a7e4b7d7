package org.bctsat.internal.encode.encoding;

import org.bctsat.cnf.CnfSize;
import org.bctsat.internal.encode.formula.LiteralNames;
import org.bctsat.internal.encode.linear.AtMostOne;

/** A literal for each value, exactly one of them true. Two values share one Boolean. */
enum CompactOneHot implements OneHotEncoding {
    SMALLEST(AtMostOne.EXACTLY_ONE),
    FASTEST(AtMostOne.FLAT_EXACTLY_ONE);

    private final AtMostOne exactlyOne;

    CompactOneHot(AtMostOne exactlyOne) {
        this.exactlyOne = exactlyOne;
    }

    @Override
    public CnfSize size(long values) {
        if (values == 2) return new CnfSize(1, 0, 0);
        return new CnfSize(values, 0, 0).plus(exactlyOne.size(values));
    }

    @Override
    public int[] declare(int values, ClauseWriter out) {
        if (values == 2) {
            int second = out.newVariable();
            return new int[] {-second, second};
        }
        int[] booleans = out.newVariables(values);
        exactlyOne.write(booleans, out);
        return booleans;
    }

    @Override
    public void describe(Naming naming, LiteralNames glossary) {
        if (naming.values() == 2) {
            glossary.add(1, (only, truth) -> naming.compare("=", truth ? 1 : 0));
            return;
        }
        glossary.add(naming.values(), (value, truth) -> naming.compare(truth ? "=" : "≠", value));
        glossary.add(
                (int) exactlyOne.size(naming.values()).variables(),
                (link, truth) -> naming.compare(truth ? ">" : "≤", AtMostOne.lastBefore(link)));
    }
}
