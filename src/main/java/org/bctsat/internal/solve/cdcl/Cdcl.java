package org.bctsat.internal.solve.cdcl;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.formula.Proof;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.internal.support.tuning.Tuning;

/** A SAT solver that learns from conflicts. It takes assumptions, further clauses between calls, and a {@link Theory}. */
public final class Cdcl {
    private final BooleanTrail trail = new BooleanTrail();
    private final ClauseArena arena = new ClauseArena();
    private final Watches watches = new Watches(trail, arena);
    private final Tuning tuning;
    private final ReasonClauses reasons;
    private final ClauseDatabase clauses;
    private final ConflictAnalysis analysis;
    private final Decisions decisions;
    private final VariableElimination elimination;
    private final Inprocessing inprocessing;
    private final int reasonBumping;

    /** Each has the decision level of its place, which is empty if the literal was true already. */
    private final IntArrayList assumptions = new IntArrayList();

    private final IntArrayList theoryConflict = new IntArrayList();
    private final IntArrayList spareVariables = new IntArrayList();

    private int[] core = {};
    private long conflicts;
    private boolean isDiving;

    /** Where the arena ended when the present subproblem began. */
    private int firstLocalClause;

    public Cdcl(Tuning tuning) {
        this.tuning = tuning;
        reasons = new ReasonClauses(trail, arena, tuning.get(Tunables.SPARE_EXPLANATIONS));
        clauses = new ClauseDatabase(trail, arena, watches, tuning);
        analysis = new ConflictAnalysis(trail, arena, clauses, reasons, tuning);
        decisions = new Decisions(trail, tuning);
        elimination = new VariableElimination(trail, arena, watches, clauses, decisions, tuning);
        Vivification vivification = new Vivification(trail, arena, watches, clauses, reasons, analysis);
        inprocessing = new Inprocessing(arena, watches, clauses, vivification, elimination, tuning);
        reasonBumping = tuning.get(Tunables.REASON_BUMPING);
        trail.assign(newFrozenLiteral(), BooleanTrail.DECISION, 0);
    }

    public Tuning tuning() {
        return tuning;
    }

    public BooleanTrail trail() {
        return trail;
    }

    public Phases phases() {
        return decisions.phases;
    }

    public long conflicts() {
        return conflicts;
    }

    /** A measure of the time spent that is the same in every run. */
    public long work() {
        return watches.ticks;
    }

    /** Adds the theory's work. One unit is about one cache line. */
    public void spend(long units) {
        watches.ticks += units;
    }

    public void use(Theory theory) {
        reasons.theory = theory;
    }

    /** Before any search: logs each clause that it derives or forgets. The first variable that it has made is DIMACS 1. */
    public void prove(Proof proof) {
        clauses.log.proof = proof;
    }

    /** The modes take turns. */
    public void searchBy(List<SearchMode> modes, Branching branching) {
        backtrack(0);
        decisions.restarts.alternate(modes);
        decisions.branching = branching;
    }

    /** Lets this decide first, in every mode. */
    public void override(Branching branching) {
        decisions.overriding = branching;
    }

    /** Like {@link #solve}, but this decides first, and there is no restart. */
    public SearchOutcome dive(Branching branching, long workLimit, long conflictLimit) {
        override(branching);
        isDiving = true;
        SearchOutcome outcome = solve(workLimit, conflictLimit);
        override(Branching.NONE);
        isDiving = false;
        return outcome;
    }

    /** Has these frozen literals decided before all others, in every mode, until the first solution or many conflicts. */
    public void startWith(int[] literals) {
        decisions.startWith(literals);
    }

    /** Has this literal's variable decided before all others, until conflicts point elsewhere. */
    public void promote(int literal) {
        decisions.promote(literal >> 1);
    }

    /** The positive literal of a new variable, which may be eliminated. */
    public int newLiteral() {
        int variable = trail.newVariable();
        watches.grow();
        decisions.add(variable);
        return 2 * variable;
    }

    /** Likewise, for a variable that stays, so that a theory can watch it. It may be made during search. */
    public int newFrozenLiteral() {
        if (!spareVariables.isEmpty()) {
            int variable = spareVariables.popInt();
            decisions.reinstate(variable);
            decisions.phases.add(variable);
            return 2 * variable;
        }
        int literal = newLiteral();
        elimination.frozen.set(literal >> 1);
        return literal;
    }

    /** Whether search may decide on it: it has no value, and has been neither eliminated nor released. */
    public boolean isDecidable(int literal) {
        return trail.isOpen(literal) && !decisions.retired[literal >> 1];
    }

    /** Keeps a variable from being eliminated. */
    public void freeze(int literal) {
        elimination.frozen.set(literal >> 1);
        if (!decisions.retired[literal >> 1]) return;
        backtrack(0);
        elimination.restore(literal >> 1);
    }

    /** Gives back open, frozen variables for reuse, and deletes every clause that has one.  None may be assumed. */
    public void release(IntArrayList variables) {
        backtrack(0);
        for (int i = 0; i < variables.size(); i++) decisions.retired[variables.getInt(i)] = true;
        spareVariables.addAll(variables);
        inprocessing.rebuild(literal -> decisions.retired[literal >> 1]);
    }

    public void addClause(int... literals) {
        addClause(literals, 0, literals.length);
    }

    /** Takes back all decisions. */
    public void addClause(int[] literals, int from, int to) {
        backtrack(0);
        for (int at = from; at < to; at++) {
            if (decisions.retired[literals[at] >> 1]) freeze(literals[at]);
        }
        clauses.add(literals, from, to, 0, 0);
    }

    /** A clause over frozen variables that follows from the others, and may be forgotten. */
    public void addLearnt(int[] literals, int glue) {
        backtrack(0);
        clauses.add(literals, 0, literals.length, ClauseArena.LEARNT, glue);
    }

    /** During search, for a new literal: a clause that is satisfied or has two open literals. */
    public void addBinary(int a, int b) {
        if ((trail.isTrue(a) && trail.levelOf(a) == 0) || (trail.isTrue(b) && trail.levelOf(b) == 0)) return;
        watches.addBinary(a, b);
    }

    /** The literals must be of distinct, frozen variables. */
    public void addAtMostOne(int[] literals) {
        backtrack(0);
        for (int chosen : literals) {
            if (!trail.isTrue(chosen)) continue;
            for (int other : literals) {
                if (other != chosen) addClause(other ^ 1);
            }
            return;
        }
        int[] open = IntStream.of(literals).filter(trail::isOpen).toArray();
        if (open.length == 2) watches.addBinary(open[0] ^ 1, open[1] ^ 1);
        else if (open.length > 2) watches.addAtMostOne(open);
    }

    /** For the calls that follow. What was propagated from the assumptions that stay at the front is kept. */
    public void assume(int[] literals, int count) {
        int common = Arrays.mismatch(assumptions.elements(), 0, assumptions.size(), literals, 0, count);
        // A search that has only paused goes on, or a dive that is longer than a turn would never end.
        if (common < 0) return;
        backtrack(common);
        assumptions.size(common);
        assumptions.addElements(common, literals, common, count - common);
        for (int i = common; i < count; i++) freeze(literals[i]);
    }

    public BitSet assumedVariables() {
        BitSet variables = new BitSet();
        for (int i = 0; i < assumptions.size(); i++) variables.set(assumptions.getInt(i) >> 1);
        return variables;
    }

    /** After {@link SearchOutcome#REFUTED}: assumptions that cannot hold together. */
    public int[] core() {
        return core;
    }

    /** After {@link SearchOutcome#SOLVED}: the true variables, eliminated ones included. */
    public BitSet model() {
        BitSet model = new BitSet();
        for (int i = 0; i < trail.size; i++) model.set(trail.literals[i] >> 1, (trail.literals[i] & 1) == 0);
        elimination.eliminated.extend(model);
        return model;
    }

    /** The learnt clauses of at most this glue, the binary clauses apart. */
    public List<int[]> learntClauses(int mostGlue) {
        return clauses.learnt(mostGlue);
    }

    /** Searches until {@link #work} or {@link #conflicts} reaches its limit. A solution is on the trail. */
    public SearchOutcome solve(long workLimit, long conflictLimit) {
        while (!clauses.contradictory) {
            if (!propagate()) {
                if (!learn()) break;
                continue;
            }
            if (watches.ticks >= workLimit || conflicts >= conflictLimit) return SearchOutcome.PAUSED;
            if (trail.level < assumptions.size()) {
                if (!takeAssumption()) return SearchOutcome.REFUTED;
            } else if (!maintain()) {
                int literal = decisions.next();
                if (literal == Literals.NONE) literal = reasons.theory.complete();
                if (literal == Literals.NONE) {
                    decisions.phases.forgetTargets();
                    decisions.startWith(IntArrays.EMPTY_ARRAY);
                    return SearchOutcome.SOLVED;
                }
                decide(literal);
            }
        }
        core = IntArrays.EMPTY_ARRAY;
        return SearchOutcome.REFUTED;
    }

    /** Takes back all decisions and propagates. False if there is no solution at all. */
    public boolean settle() {
        backtrack(0);
        clauses.contradictory |= !clauses.contradictory && !propagate();
        return !clauses.contradictory;
    }

    /**
     * Adds an open literal to the assumptions, once these have all been propagated. If that leads to a conflict, it is
     * taken back and the result is false.
     */
    public boolean tryAssuming(int literal) {
        assert trail.level == assumptions.size();
        decide(literal);
        boolean consistent = propagate();
        if (consistent) assumptions.add(literal);
        else backtrack(assumptions.size());
        return consistent;
    }

    /**
     * Narrows the search to a subproblem in which these literals are facts. If propagation refutes them, they are taken back
     * and the result is false. There must be no assumptions, and all must have been propagated. Clauses that are learnt in a
     * subproblem leave its facts out, and so are short; they go when it ends, which is at the next return to level 0.
     */
    public boolean tryFixing(int... literals) {
        assert assumptions.isEmpty() && trail.level == trail.floor;
        if (literals.length == 0) return true;
        if (trail.floor == 0) firstLocalClause = arena.end;
        trail.openLevel();
        boolean consistent = true;
        for (int i = 0; i < literals.length && consistent; i++) {
            int literal = literals[i];
            if (trail.isOpen(literal)) trail.assign(literal, BooleanTrail.DECISION, 0);
            consistent = trail.isTrue(literal);
        }
        consistent = consistent && propagate();
        if (consistent) trail.floor++;
        else backtrack(trail.floor);
        return consistent;
    }

    /** Takes back the decisions above this level. */
    public void backtrack(int level) {
        if (level >= trail.level) return;
        if (level < trail.floor) {
            assert level == 0 : "a subproblem ends as a whole";
            trail.floor = 0;
            clauses.truncate(firstLocalClause);
        }
        decisions.release(trail.startOf(level + 1));
        trail.shrinkTo(level);
        watches.head = trail.size;
        reasons.theory.backtrack();
    }

    private void decide(int literal) {
        trail.openLevel();
        trail.assign(literal, BooleanTrail.DECISION, 0);
    }

    private boolean takeAssumption() {
        int literal = assumptions.getInt(trail.level);
        if (trail.isOpen(literal)) decide(literal);
        else if (trail.isTrue(literal)) trail.openLevel();
        else {
            reasons.open(new int[] {literal}, 0, 1);
            analysis.traceToDecisions();
            core = IntStream.concat(analysis.learnt.intStream().map(denial -> denial ^ 1), IntStream.of(literal))
                    .toArray();
            return false;
        }
        return true;
    }

    /** On a conflict, opens it as a reason. */
    private boolean propagate() {
        do {
            int conflict = watches.propagate();
            if (conflict == Watches.BINARY_CONFLICT) {
                reasons.open(watches.clashing, 0, 2);
                return false;
            }
            if (conflict != Watches.NO_CONFLICT) {
                analysis.noteUse(conflict);
                reasons.openClause(conflict);
                return false;
            }
            theoryConflict.clear();
            if (!reasons.theory.propagate(theoryConflict)) {
                int[] literals = theoryConflict.elements();
                for (int i = 0; i < theoryConflict.size(); i++) literals[i] ^= 1;
                reasons.open(literals, 0, theoryConflict.size());
                return false;
            }
        } while (watches.head < trail.size);
        return true;
    }

    /** False if the conflict rests on facts alone. */
    private boolean learn() {
        conflicts++;
        // A theory may notice a conflict some levels late.
        int highest = trail.floor;
        for (int at = reasons.from; at < reasons.to; at++) {
            assert trail.isFalse(reasons.literals[at]) : "a conflict has only false literals";
            highest = Math.max(highest, trail.levelOf(reasons.literals[at]));
        }
        backtrack(highest);
        if (highest == trail.floor) {
            clauses.contradictory = highest == 0;
            return false;
        }
        int level = analysis.analyse();
        int[] learnt = analysis.learnt.elements();
        int size = analysis.learnt.size();
        if (decisions.restarts.mode() == SearchMode.STABLE)
            analysis.involveReasons(reasonBumping * analysis.involved.size());
        watches.ticks += analysis.involved.size();
        decisions.noteConflict(analysis.involved, analysis.glue);
        backtrack(level);
        clauses.log.add(learnt, 0, size);

        if (size == 1) trail.assign(learnt[0], BooleanTrail.DECISION, 0);
        else trail.assign(learnt[0], clauses.store(learnt, size, ClauseArena.LEARNT, analysis.glue), learnt[1]);

        reasons.tidy();
        return true;
    }

    /** Restarts and tidies up, where that is due. True if there may be something to propagate. */
    private boolean maintain() {
        // A subproblem or a dive is too brief for any of this to pay.
        if (trail.floor > 0 || isDiving) return false;
        inprocessing.reduceIfDue(conflicts);
        if (decisions.restarts.isTurnOver(watches.ticks)) {
            backtrack(0);
            decisions.restarts.beginTurn(watches.ticks);
            return true;
        }
        if (inprocessing.isDue(conflicts)) {
            backtrack(0);
            inprocessing.run(conflicts);
            return true;
        }
        if (!decisions.restarts.takeRestart()) return false;
        backtrack(assumptions.size());
        decisions.phases.rephaseIfDue(conflicts);
        return true;
    }
}
