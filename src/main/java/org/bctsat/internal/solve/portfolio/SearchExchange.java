package org.bctsat.internal.solve.portfolio;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.stream.IntStream;
import org.bctsat.internal.solve.cdcl.Literals;
import org.bctsat.internal.solve.engine.ClauseExchange;
import org.bctsat.internal.solve.propagation.Domains;
import org.bctsat.internal.solve.propagation.Network;
import org.bctsat.internal.solve.search.Search;

/** Translates between the search's literals and the engines', so that it can take part in a {@link ClauseExchange}. */
final class SearchExchange {
    private final ClauseExchange exchange;
    private final ClauseExchange.Reader reader;
    private final Network network;
    private final Search search;

    /** By an engine's literal, the search's. */
    private final Int2IntOpenHashMap inward = new Int2IntOpenHashMap();

    /** By variable, the size that its domain had when its losses were last passed on. */
    private final int[] sizes;

    SearchExchange(ClauseExchange exchange, Network network, Search search) {
        this.exchange = exchange;
        this.network = network;
        this.search = search;
        reader = exchange.new Reader();
        sizes = IntStream.range(0, network.domains().count())
                .map(network.domains()::capacity)
                .toArray();
        inward.defaultReturnValue(Literals.NONE);
    }

    /** Between two runs of the search. */
    void trade() {
        int[][] outward = exchange.classLiterals().orElse(null);
        if (outward == null) return;
        if (inward.isEmpty()) learnNumbering(outward);
        Domains domains = network.domains();
        for (int variable = 0; variable < sizes.length; variable++) {
            for (int value = 0; domains.size(variable) < sizes[variable] && value < outward[variable].length; value++) {
                if (!domains.contains(variable, value)) reader.offer(new int[] {outward[variable][value] ^ 1});
            }
            sizes[variable] = domains.size(variable);
        }
        for (int[] clause : reader.take()) {
            int[] own = IntStream.of(clause).map(inward::get).toArray();
            if (IntStream.of(own).allMatch(literal -> literal != Literals.NONE)) search.addClause(own);
        }
    }

    private void learnNumbering(int[][] outward) {
        for (int variable = 0; variable < outward.length; variable++) {
            for (int value = 0; value < outward[variable].length; value++) {
                inward.put(outward[variable][value], network.clauses().literal(variable, value));
                inward.put(outward[variable][value] ^ 1, network.clauses().literal(variable, value) ^ 1);
            }
        }
    }
}
