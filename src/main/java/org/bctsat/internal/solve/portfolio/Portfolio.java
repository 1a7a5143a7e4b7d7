package org.bctsat.internal.solve.portfolio;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Predicate;
import org.bctsat.error.LimitException;
import org.bctsat.internal.solve.query.Incumbent;
import org.bctsat.internal.solve.query.Job;
import org.bctsat.internal.solve.query.ProblemSolver;
import org.bctsat.internal.solve.query.Reply;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Assumption;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Races solvers on one question after another. The first runs on the calling thread and has a head start, so that an easy
 * model is answered the same way each time. Members that share a thread take turns, which are measured in work rather than
 * time, so a run on one thread repeats exactly.
 */
public final class Portfolio implements ProblemSolver {
    /** For each further question as long as the leader keeps winning. It saves waking the others. */
    private static final int WINNERS_HEAD_START = 1;

    /** How long the calling thread sleeps, if it has no member, before it passes on the news. */
    private static final long POLL_MILLISECONDS = 5;

    private final List<Member> members;
    private final List<Member> home = new ArrayList<>();
    private final List<Lane> lanes = new ArrayList<>();
    private final @Nullable Member reserve;
    private int headStart;

    /**
     * A member that cannot take turns gets a thread of its own, beyond this number if need be.
     *
     * @param reserve takes over if arithmetic has defeated all the members
     */
    public Portfolio(List<Member> members, int threads, @Nullable Member reserve) {
        this.members = members;
        this.reserve = reserve;
        List<Member> sharing =
                members.stream().filter(member -> member.takesTurns).toList();
        int shared = Math.min(sharing.size(), Math.max(1, threads - (members.size() - sharing.size())));
        for (int lane = 0; lane < shared; lane++) {
            List<Member> own = new ArrayList<>();
            for (int place = lane; place < sharing.size(); place += shared) own.add(sharing.get(place));
            if (lane == 0) home.addAll(own);
            else lanes.add(new Lane(own));
        }
        for (Member member : members) {
            if (!member.takesTurns) lanes.add(new Lane(List.of(member)));
        }
        headStart = home.isEmpty() ? 0 : home.get(0).headStart;
    }

    @Override
    public Job<Reply> solve(List<Assumption> assumptions) {
        return new Contest<>(solver -> solver.solve(assumptions), () -> {}, member -> true);
    }

    /** Whoever finds the first solution lists the rest. */
    @Override
    public Job<Reply> list(List<Variable> projection, List<Assumption> assumptions) {
        return new Contest<>(solver -> solver.list(projection, assumptions), () -> {}, member -> true);
    }

    @Override
    public Job<Incumbent> optimise(List<Assumption> assumptions, Incumbent incumbent) {
        headStart = Math.min(headStart, WINNERS_HEAD_START);
        // Those that earlier questions have left may be unable to prove an optimum.
        members.forEach(member -> member.retired = false);
        return new Contest<>(
                solver -> solver.optimise(assumptions, incumbent), incumbent::tell, member -> member.provesOptima);
    }

    @Override
    public List<List<Assumption>> lemmas() {
        lanes.forEach(Lane::awaitIdle);
        return members.stream()
                .flatMap(member -> member.lemmas().stream())
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        lanes.forEach(Lane::close);
        home.forEach(Member::discard);
        if (reserve != null) reserve.discard();
    }

    private Optional<Lane> laneOf(Member member) {
        return lanes.stream().filter(lane -> lane.has(member)).findFirst();
    }

    /** The calling thread's part in a race. */
    private final class Contest<T> implements Job<T> {
        private final Function<ProblemSolver, Job<T>> question;
        private final Runnable betweenTurns;
        private final Predicate<Member> canWin;
        private final Race<T> race;
        private @Nullable Job<T> winning;
        private @Nullable Member winner;
        private boolean lanesEntered;

        Contest(Function<ProblemSolver, Job<T>> question, Runnable betweenTurns, Predicate<Member> canWin) {
            this.canWin = canWin;
            this.question = question;
            this.betweenTurns = betweenTurns;
            race = new Race<>(question);
        }

        @Override
        public Optional<T> advance(long budget) {
            // A question that was asked between two solutions of a list may still keep the winner busy.
            if (winner != null) laneOf(winner).ifPresent(Lane::awaitIdle);
            if (winning != null) return winning.advance(budget);
            if (members.stream().filter(canWin).allMatch(member -> member.retired)) return giveUp();
            takeTurns(budget);
            betweenTurns.run();
            if (!race.finish.isDone()) return Optional.empty();
            Race.Finish<T> finish = outcome();
            winning = finish.job();
            winner = finish.winner();
            if (home.indexOf(finish.winner()) == 0) headStart = Math.max(headStart, WINNERS_HEAD_START);
            return Optional.of(finish.result());
        }

        /** However it ends, the other threads stop. */
        @Override
        public T finish() {
            try {
                return Job.super.finish();
            } catch (RuntimeException | Error e) {
                // The winner may have been stopped half way through a step.
                if (winner != null
                        && winner.takesTurns
                        && laneOf(winner).stream().allMatch(Lane::isIdle)) winner.discard();
                throw e;
            } finally {
                race.finish.cancel(false);
                if (lanesEntered) lanes.forEach(Lane::leave);
                lanesEntered = false;
            }
        }

        private void takeTurns(long budget) {
            boolean leading = headStart > 0 && !home.isEmpty() && !home.get(0).retired;
            if (leading) {
                headStart--;
            } else if (!lanesEntered) {
                lanesEntered = true;
                for (Lane lane : lanes) lane.enter(race);
            }
            boolean idle = true;
            for (Member member : leading ? home.subList(0, 1) : home) {
                if (member.retired || race.finish.isDone()) continue;
                idle = false;
                Runnable announcement = race.turn(member, budget);
                if (announcement != null) announcement.run();
            }
            if (idle) pause();
        }

        private void pause() {
            try {
                race.finish.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                throw Interrupts.cancelled();
            } catch (ExecutionException | TimeoutException seenByTheCaller) {
                // The race says which.
            }
        }

        private Race.Finish<T> outcome() {
            try {
                return race.finish.join();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) throw error;
                throw (RuntimeException) requireNonNull(e.getCause());
            }
        }

        /** The next question gives them all another chance. */
        private Optional<T> giveUp() {
            LimitException limit = race.limit;
            if (limit != null) race.finish.cancel(false);
            members.forEach(member -> member.retired = false);
            lanesEntered = false;
            if (limit == null) return Optional.empty();
            if (reserve == null || limit.limit() != LimitException.Limit.RANGE) throw limit;
            winning = question.apply(reserve.solver());
            return Optional.empty();
        }
    }
}
