package org.bctsat.internal.solve.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bctsat.internal.solve.cdcl.BooleanTrail;
import org.bctsat.internal.solve.cdcl.LearntClauses;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/** Where the solvers of one problem leave their best learnt clauses for each other. For any threads. */
public final class ClauseExchange {

    /** A solver that falls further behind than this misses some. */
    private static final int CAPACITY = 1 << 14;

    private record Offer(Object source, int[] literals) {}

    private final Offer[] ring = new Offer[CAPACITY];
    private volatile long offered;
    private volatile int @Nullable [][] classLiterals;

    /** The engine gives its clauses from now on, and if it imports, takes those of the others. */
    public void connect(Engine engine, boolean imports) {
        Tuning tuning = engine.cdcl().tuning();
        if (!tuning.get(Tunables.EXCHANGE)) return;
        int mostLiterals = tuning.get(Tunables.SHARED_LITERALS);
        int mostGlue = tuning.get(Tunables.SHARED_GLUE);
        if (tuning.get(Tunables.SEARCH_EXCHANGE)) classLiterals = engine.classLiterals();
        Reader reader = new Reader();
        BooleanTrail trail = engine.cdcl().trail();
        engine.cdcl().trade(new LearntClauses() {
            private int facts;

            @Override
            public void learnt(int[] literals, int count, int glue) {
                for (; facts < trail.startOf(1); facts++) offerIfCommon(new int[] {trail.literalAt(facts)});
                if (count > 1 && count <= mostLiterals && glue <= mostGlue)
                    offerIfCommon(Arrays.copyOf(literals, count));
            }

            @Override
            public boolean hasNews() {
                return imports && reader.hasNews();
            }

            @Override
            public void deliver() {
                for (int[] clause : reader.take()) engine.cdcl().addLearnt(clause, mostGlue);
            }

            private void offerIfCommon(int[] clause) {
                for (int literal : clause) {
                    if (literal >> 1 >= engine.commonBooleans()) return;
                }
                reader.offer(clause);
            }
        });
    }

    /** Once an engine has joined: see {@link Engine#classLiterals}. */
    public Optional<int[][]> classLiterals() {
        return Optional.ofNullable(classLiterals);
    }

    /** One solver's place in the exchange. */
    public final class Reader {
        private long read;

        public boolean hasNews() {
            return read < offered;
        }

        public void offer(int[] clause) {
            synchronized (ring) {
                long place = offered;
                ring[(int) (place % CAPACITY)] = new Offer(this, clause);
                offered = place + 1;
                if (read == place) read++;
            }
        }

        /** What the others have offered since the last call. */
        public List<int[]> take() {
            List<int[]> clauses = new ArrayList<>();
            synchronized (ring) {
                for (read = Math.max(read, offered - CAPACITY); read < offered; read++) {
                    Offer offer = ring[(int) (read % CAPACITY)];
                    if (!offer.source.equals(this)) clauses.add(offer.literals);
                }
            }
            return clauses;
        }
    }
}
