package org.bctsat.internal.solve.engine;

import java.util.Arrays;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.Cdcl;
import org.bctsat.internal.solve.cdcl.LearntClauses;
import org.bctsat.internal.support.tuning.Tunables;

/** Where the engines of one problem leave their best learnt clauses for each other. For any threads. */
public final class ClauseExchange {

    /** An engine that falls further behind than this misses some. */
    private static final int CAPACITY = 1 << 14;

    private record Offer(Object source, int[] literals) {}

    private final Offer[] ring = new Offer[CAPACITY];
    private volatile long offered;

    /** The engine gives its clauses from now on, and if it imports, takes those of the others. */
    public void connect(Engine engine, boolean imports) {
        if (engine.cdcl().tuning().get(Tunables.EXCHANGE)) engine.cdcl().trade(new Trader(engine, imports));
    }

    /** One engine's place in the exchange. */
    private final class Trader implements LearntClauses {
        private final Cdcl cdcl;
        private final int commonBooleans;
        private final boolean imports;
        private final int mostLiterals;
        private final int mostGlue;
        private int facts;
        private long read;

        Trader(Engine engine, boolean imports) {
            this.imports = imports;
            cdcl = engine.cdcl();
            commonBooleans = engine.commonBooleans();
            mostLiterals = cdcl.tuning().get(Tunables.SHARED_LITERALS);
            mostGlue = cdcl.tuning().get(Tunables.SHARED_GLUE);
        }

        @Override
        public void learnt(int[] literals, int count, int glue) {
            BooleanTrail trail = cdcl.trail();
            for (; facts < trail.startOf(1); facts++) offerIfCommon(new int[] {trail.literalAt(facts)});
            if (count > 1 && count <= mostLiterals && glue <= mostGlue) offerIfCommon(Arrays.copyOf(literals, count));
        }

        @Override
        public boolean hasNews() {
            return imports && read < offered;
        }

        @Override
        public void deliver() {
            synchronized (ring) {
                for (read = Math.max(read, offered - CAPACITY); read < offered; read++) {
                    Offer offer = ring[(int) (read % CAPACITY)];
                    if (!offer.source.equals(this)) cdcl.addLearnt(offer.literals, mostGlue);
                }
            }
        }

        private void offerIfCommon(int[] clause) {
            for (int literal : clause) {
                if (literal >> 1 >= commonBooleans) return;
            }
            synchronized (ring) {
                long place = offered;
                ring[(int) (place % CAPACITY)] = new Offer(this, clause);
                offered = place + 1;
                if (read == place) read++;
            }
        }
    }
}
