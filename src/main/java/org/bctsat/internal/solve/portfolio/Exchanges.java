package org.bctsat.internal.solve.portfolio;

import java.util.Map;
import java.util.WeakHashMap;
import org.bctsat.internal.solve.engine.ClauseExchange;
import org.bctsat.internal.solve.query.Incumbent;

/** The clause exchanges of one problem. What is learnt while optimising rests on the best cost, and holds for that run only. */
final class Exchanges {
    final ClauseExchange forQuestions = new ClauseExchange();

    private final Map<Incumbent, ClauseExchange> byRun = new WeakHashMap<>();

    synchronized ClauseExchange forRun(Incumbent incumbent) {
        return byRun.computeIfAbsent(incumbent, run -> new ClauseExchange());
    }
}
