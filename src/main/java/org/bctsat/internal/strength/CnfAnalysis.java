package org.bctsat.internal.strength;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bctsat.cnf.Strength;
import org.bctsat.internal.strength.bdd.Bdd;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.certificate.CertificateChecker;
import org.bctsat.internal.strength.symbolic.AdmittedTuples;
import org.bctsat.internal.strength.symbolic.ColumnCodes;
import org.bctsat.internal.strength.symbolic.ColumnSolutions;
import org.bctsat.internal.strength.symbolic.EvaluationOrder;
import org.bctsat.internal.strength.symbolic.HornForm;
import org.bctsat.internal.strength.symbolic.PartialAssignments;
import org.bctsat.internal.strength.symbolic.SteppedColumn;
import org.bctsat.internal.support.runtime.Deadline;
import org.bctsat.internal.support.tuning.Tunables;
import org.bctsat.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * What is known about one CNF. Each round of work adds to it, and may be cut short at any time. The cheap proofs come
 * first: a certificate, or the form of the clauses. Then come sampling, diagrams, prime implicates, and last the search that works on
 * anything small.
 */
public final class CnfAnalysis {
    /** A certificate is tried in the first round, with so many BDD nodes for each literal. Tilings need about 20. */
    private static final int NODES_PER_LITERAL = 64;
    /** Where a BDD can be built in several ways, each is tried with this many nodes first, and then with ever more. */
    private static final int FEWEST_NODES = 1 << 13;

    private static final int NODE_GROWTH = 8;
    /** A step that is not the last of its round gets this share of the time that is left. */
    private static final double SHARE = 0.5;

    private final CheckedCnf cnf;
    private final LevelAnalysis levels;
    private final MeaningAnalysis meaning;
    private boolean hasReadForm;
    private boolean certified;
    private boolean outOfMemory;
    /** The most nodes with which all that diagrams can do has been done. */
    private int triedNodes;
    /** Whether the diagram of the solutions has fitted. It is then built anew for each round of refinement. */
    private boolean hadSolutions;

    public CnfAnalysis(CheckedCnf cnf, long seed) {
        this.cnf = cnf;
        levels = new LevelAnalysis(new Random(seed));
        meaning = new MeaningAnalysis(cnf, new Random(seed));
    }

    public CheckedCnf cnf() {
        return cnf;
    }

    public LevelAnalysis levels() {
        return levels;
    }

    public MeaningAnalysis meaning() {
        return meaning;
    }

    public boolean ranOutOfMemory() {
        return outOfMemory;
    }

    boolean isOpen(Set<Strength> wanted, boolean withMeaning) {
        return !outOfMemory && (!levels.open(wanted).isEmpty() || (withMeaning && meaning.isOpen()));
    }

    void work(Round round) {
        try (LoadedCnf loaded = round.end().call(() -> new LoadedCnf(cnf)).orElse(null)) {
            if (loaded != null) new Turn(loaded, round).take();
        } catch (OutOfMemoryError e) {
            // All that this round allocated is garbage now, and what is known about other CNFs still stands.
            outOfMemory = true;
        }
    }

    /** The work of one round, with what is too large to keep until the next. */
    private final class Turn {
        private final LoadedCnf loaded;
        private final Round round;
        private final List<Counterexample> suspects = new ArrayList<>();
        private @Nullable CertificateChecker checker;
        private boolean knowsTuples;
        private @Nullable ColumnSolutions solutions;
        private boolean cutShort;

        Turn(LoadedCnf loaded, Round round) {
            this.loaded = loaded;
            this.round = round;
        }

        void take() {
            if (!hasReadForm) run(round.end(), this::readForm);
            if (levels.proof(Strength.PARTIAL_WEAK_CONSISTENCY).isPresent()) loaded.trustPropagationOnInputs();
            boolean refinable =
                    cnf.formula().size().literals() <= round.tuning().get(Tunables.CHECK_MOST_REFINED);
            levels.sample(loaded, round, round.slice().share(round.isThorough() && refinable ? SHARE * SHARE : SHARE));
            boolean withDiagrams = round.nodes() > triedNodes;
            if (!knowsTuples && (withDiagrams || (hadSolutions && refinable && isOpenOnInputs())))
                run(round.slice().share(open().isEmpty() ? 1 : SHARE), this::findSolutions);
            if (seeksMeaning()) run(round.slice().share(SHARE), () -> meaning.sample(loaded, round.samples()));
            hadSolutions |= solutions != null;
            if (withDiagrams && solutions != null && solutions.keepInStep()) useSolutions(solutions);
            if (withDiagrams && !cutShort) triedNodes = round.nodes();
            if (refinable) levels.refine(loaded, round, solutions);
        }

        private void readForm() {
            if (round.tuning().get(Tunables.CHECK_CERTIFICATES))
                checker = loaded.checkCertificate().orElse(null);
            certified = checker != null;
            if (checker != null) {
                CertificateChecker accepted = checker;
                fits(() -> levels.prove(
                        accepted.strength(round.wanted(), new Bdd(round.mostNodes())), ProofMethod.CERTIFICATE));
                long nodes =
                        round.nodes() + NODES_PER_LITERAL * cnf.formula().size().literals();
                if (seeksMeaning() || isOpenOnInputs())
                    useCertificate(accepted, (int) Math.min(round.mostNodes(), nodes));
            }
            if (!open().isEmpty() && round.tuning().get(Tunables.CHECK_HORN))
                levels.prove(HornForm.strength(loaded.clauses(), loaded.inputs()), ProofMethod.HORN);
            hasReadForm = true;
        }

        private void findSolutions() {
            if (!seeksMeaning() && !needsSolutions()) return;
            if (!certified) fits(this::propagateTuples);
            else if (checker == null) useCertificate(loaded.checkCertificate().orElseThrow(), round.nodes());
            if (round.isThorough()) meaning.abandon();
        }

        /** The solutions say nothing about a level on all Booleans, unless each Boolean follows from one variable. */
        private boolean needsSolutions() {
            return isOpenOnInputs()
                    || (!open().isEmpty()
                            && fits(loaded::codes)
                            && loaded.openBooleans().allMatch(loaded.codes().allSettled()::get));
        }

        private void useCertificate(CertificateChecker accepted, int nodes) {
            // Circuits follow the order of the scope, and so do automata.
            int[] order = IntStream.concat(
                            cnf.values().model().constraints().stream()
                                    .flatMap(constraint -> constraint.scope().stream())
                                    .mapToInt(Variable::index),
                            IntStream.range(0, cnf.columns().size()))
                    .distinct()
                    .toArray();
            List<Consumer<Bdd>> ways = new ArrayList<>();
            ways.add(bdd -> {
                TupleSpace tuples = new TupleSpace(bdd, cnf.domains(), order);
                found(tuples, accepted.tuples(tuples), ProofMethod.CERTIFICATE);
            });
            if (seeksMeaning()) meaning.byAutomata(loaded, accepted).ifPresent(ways::add);
            withDiagrams(ways, nodes, Consumer::accept);
        }

        private void propagateTuples() {
            ColumnCodes codes = loaded.codes();
            BitSet assumed = (BitSet) loaded.inputs().clone();
            IntStream.of(cnf.values().booleans()).forEach(assumed::set);
            withDiagrams(
                    EvaluationOrder.candidates(loaded.clauses(), assumed, codes.allSettled()),
                    round.nodes(),
                    (order, bdd) -> {
                        AdmittedTuples admitted = AdmittedTuples.of(codes, order, bdd, loaded::solve);
                        if (admitted.needsNoSearch()
                                && cnf.valueLiterals()
                                        .filter(columns -> columns.stream().allMatch(this::needsValue))
                                        .isPresent())
                            levels.prove(Set.of(Strength.WEAK_CONSISTENCY), ProofMethod.DIAGRAM);
                        found(admitted.space(), admitted.tuples(), ProofMethod.DIAGRAM);
                    });
        }

        /** If each variable does, values for all inputs make the literals of some tuple true, or lead to a conflict. */
        private boolean needsValue(int[] literals) {
            return loaded.propagate(
                            IntStream.of(literals).map(literal -> -literal).toArray())
                    .hasConflict();
        }

        private void found(TupleSpace tuples, int admitted, ProofMethod method) {
            knowsTuples = true;
            if (!open().isEmpty())
                fits(() -> solutions = loaded.solutions(tuples, admitted).orElse(null));
            if (seeksMeaning()) meaning.compare(loaded, tuples, admitted, method);
        }

        private void useSolutions(ColumnSolutions known) {
            if (isOpenOnInputs() && round.tuning().get(Tunables.CHECK_DIAGRAMS))
                tryProof(() -> tryPartialAssignments(known));
            known.space().bdd().allow(round.nodes());
            if (needsSolutions())
                tryProof(() -> levels.prove(
                        new ImplicateProof(loaded, known).strength(suspects::add), ProofMethod.IMPLICATES));
        }

        private void tryProof(Runnable proof) {
            run(round.slice().share(SHARE), () -> fits(proof));
            for (Counterexample example : suspects) levels.refute(loaded, round, Strength.DOMAIN_CONSISTENCY, example);
            suspects.clear();
        }

        private void tryPartialAssignments(ColumnSolutions known) {
            LevelDefinition level = new LevelDefinition(Strength.DOMAIN_CONSISTENCY, loaded);
            PartialAssignments.Suspicion suspicion = (assumed, kept) -> {
                Counterexample example = new Counterexample(assumed, kept);
                return level.isRefutedBy(example) && suspects.add(example);
            };
            BitSet given = SteppedColumn.booleansOf(known.columns());
            withDiagrams(
                    EvaluationOrder.candidates(loaded.clauses(), loaded.inputs(), given),
                    round.nodes(),
                    (order, bdd) -> {
                        PartialAssignments all = new PartialAssignments(order, known, bdd);
                        if (!all.provesRefutation(suspicion)) return;
                        levels.prove(Strength.upTo(Strength.PARTIAL_WEAK_CONSISTENCY), ProofMethod.DIAGRAM);
                        if (open().contains(Strength.DOMAIN_CONSISTENCY) && all.provesPruning(suspicion))
                            levels.prove(Set.of(Strength.DOMAIN_CONSISTENCY), ProofMethod.DIAGRAM);
                    });
        }

        private List<Strength> open() {
            return levels.open(round.wanted());
        }

        private boolean isOpenOnInputs() {
            return open().stream().anyMatch(LevelDefinition::concernsOnlyInputs);
        }

        private boolean seeksMeaning() {
            return round.seeksMeaning() && meaning.isOpen();
        }

        private void run(Deadline deadline, Runnable work) {
            cutShort |= deadline.call(() -> {
                        work.run();
                        return true;
                    })
                    .isEmpty();
        }
    }

    /** Tries a proof in each way in turn, with ever more nodes, until one fits. */
    private static <T> void withDiagrams(List<T> ways, int mostNodes, BiConsumer<T, Bdd> proof) {
        for (long nodes = ways.size() == 1 ? mostNodes : FEWEST_NODES; ; nodes *= NODE_GROWTH) {
            int limit = (int) Math.min(nodes, mostNodes);
            for (T way : ways) {
                if (fits(() -> proof.accept(way, new Bdd(limit)))) return;
            }
            if (nodes >= mostNodes) return;
        }
    }

    /** A diagram may also be too deep for the stack, and an expression too large for 64 bits. */
    private static boolean fits(Runnable proof) {
        try {
            proof.run();
            return true;
        } catch (Bdd.TooLarge | StackOverflowError | ArithmeticException e) {
            return false;
        }
    }
}
