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
import org.bctsat.internal.strength.bdd.LayeredTuples;
import org.bctsat.internal.strength.bdd.TupleSpace;
import org.bctsat.internal.strength.certificate.CertificateChecker;
import org.bctsat.internal.strength.symbolic.AdmittedTuples;
import org.bctsat.internal.strength.symbolic.ColumnCodes;
import org.bctsat.internal.strength.symbolic.EvaluationOrder;
import org.bctsat.internal.strength.symbolic.HornForm;
import org.bctsat.internal.strength.symbolic.PartialAssignments;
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

    /** A larger diagram of the solutions is too slow to be of use in proving a level. */
    private static final long MOST_TRANSITIONS = 1_000_000;

    private final CheckedCnf cnf;
    private final LevelAnalysis levels;
    private final MeaningAnalysis meaning;
    private boolean hasReadForm;
    private boolean certified;
    private boolean outOfMemory;
    private boolean knowsTuples;
    /** The tuples that have a model, kept while a level is open. */
    private @Nullable LayeredTuples solutions;
    // The numbers of nodes that have proved too few.
    private int tooFewForTuples;
    private int tooFewForAssignments;
    private int tooFewForImplicates;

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

    void work(Set<Strength> wanted, boolean withMeaning, Round round) {
        try (LoadedCnf loaded = round.end().call(() -> new LoadedCnf(cnf)).orElse(null)) {
            if (loaded == null) return;
            if (!hasReadForm) run(round.end(), () -> readForm(loaded, wanted, withMeaning, round));
            if (levels.proof(Strength.PARTIAL_WEAK_CONSISTENCY).isPresent()) loaded.trustPropagationOnInputs();
            boolean refinable =
                    cnf.formula().size().literals() <= round.tuning().get(Tunables.CHECK_MOST_REFINED);
            levels.sample(
                    loaded,
                    wanted,
                    round,
                    round.slice().share(round.isThorough() && refinable ? SHARE * SHARE : SHARE));
            if ((withMeaning && meaning.isOpen()) || (!knowsTuples && needsSolutions(loaded, wanted, round)))
                run(
                        round.slice().share(levels.open(wanted).isEmpty() ? 1 : SHARE),
                        () -> findTuples(loaded, wanted, withMeaning, round));
            if (withMeaning && meaning.isOpen())
                run(round.slice().share(SHARE), () -> meaning.sample(loaded, round.samples()));
            if (round.isThorough() && tooFewForTuples >= round.nodes()) meaning.abandon();
            if (isOpenOnInputs(wanted) && round.tuning().get(Tunables.CHECK_DIAGRAMS))
                tryPartialAssignments(loaded, wanted, round);
            if (solutions != null && needsSolutions(loaded, wanted, round))
                tryImplicates(loaded, solutions, wanted, round);
            if (refinable) levels.refine(loaded, wanted, round, solutions);
            if (levels.open(wanted).isEmpty()) solutions = null;
        } catch (OutOfMemoryError e) {
            // All that this round allocated is garbage now, and what is known about other CNFs still stands.
            outOfMemory = true;
        }
    }

    private void readForm(LoadedCnf loaded, Set<Strength> wanted, boolean withMeaning, Round round) {
        CertificateChecker checker = round.tuning().get(Tunables.CHECK_CERTIFICATES)
                ? loaded.checkCertificate().orElse(null)
                : null;
        certified = checker != null;
        if (checker != null) {
            int nodes = (int) Math.min(
                    round.mostNodes(),
                    round.nodes() + NODES_PER_LITERAL * cnf.formula().size().literals());
            fits(() -> levels.prove(checker.strength(wanted, new Bdd(round.mostNodes())), ProofMethod.CERTIFICATE));
            if ((withMeaning || isOpenOnInputs(wanted)) && !useCertificate(checker, loaded, wanted, withMeaning, nodes))
                tooFewForTuples = nodes;
        }
        if (!levels.open(wanted).isEmpty() && round.tuning().get(Tunables.CHECK_HORN))
            levels.prove(HornForm.strength(loaded.clauses(), loaded.inputs()), ProofMethod.HORN);
        hasReadForm = true;
    }

    private void findTuples(LoadedCnf loaded, Set<Strength> wanted, boolean withMeaning, Round round) {
        if (round.nodes() <= tooFewForTuples) return;
        boolean done = certified
                ? useCertificate(loaded.checkCertificate().orElseThrow(), loaded, wanted, withMeaning, round.nodes())
                : propagateTuples(loaded, wanted, withMeaning, round.nodes());
        if (!done) tooFewForTuples = round.nodes();
    }

    private boolean useCertificate(
            CertificateChecker checker, LoadedCnf loaded, Set<Strength> wanted, boolean withMeaning, int nodes) {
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
            TupleSpace space = new TupleSpace(bdd, cnf.domains(), order);
            int admitted = checker.tuples(space);
            keepSolutions(space, admitted, wanted);
            if (withMeaning && meaning.isOpen()) meaning.compare(loaded, space, admitted, ProofMethod.CERTIFICATE);
        });
        if (withMeaning && meaning.isOpen()) meaning.byAutomata(loaded, checker).ifPresent(ways::add);
        return withDiagrams(ways, nodes, Consumer::accept);
    }

    private boolean propagateTuples(LoadedCnf loaded, Set<Strength> wanted, boolean withMeaning, int nodes) {
        ColumnCodes codes;
        try {
            codes = loaded.codes();
        } catch (Bdd.TooLarge e) {
            return false;
        }
        BitSet assumed = (BitSet) loaded.inputs().clone();
        IntStream.of(cnf.values().booleans()).forEach(assumed::set);
        return withDiagrams(
                EvaluationOrder.candidates(loaded.clauses(), assumed, codes.allSettled()), nodes, (order, bdd) -> {
                    AdmittedTuples admitted = AdmittedTuples.of(codes, order, bdd, loaded::solve);
                    if (admitted.needsNoSearch() && inputsSpellTuples(loaded))
                        levels.prove(Set.of(Strength.WEAK_CONSISTENCY), ProofMethod.DIAGRAM);
                    keepSolutions(admitted.space(), admitted.tuples(), wanted);
                    if (withMeaning && meaning.isOpen())
                        meaning.compare(loaded, admitted.space(), admitted.tuples(), ProofMethod.DIAGRAM);
                });
    }

    /** Whether values for all inputs either make the literals of some tuple true, or lead to a conflict. */
    private boolean inputsSpellTuples(LoadedCnf loaded) {
        return cnf.valueLiterals()
                .filter(columns -> columns.stream()
                        .allMatch(values -> loaded.propagate(IntStream.of(values)
                                        .map(literal -> -literal)
                                        .toArray())
                                .hasConflict()))
                .isPresent();
    }

    private void keepSolutions(TupleSpace space, int admitted, Set<Strength> wanted) {
        if (!levels.open(wanted).isEmpty())
            solutions = LayeredTuples.of(admitted, space, MOST_TRANSITIONS).orElse(null);
        knowsTuples = true;
    }

    /** For inputs that are each a variable of two values. */
    private void tryPartialAssignments(LoadedCnf loaded, Set<Strength> wanted, Round round) {
        LayeredTuples tuples = solutions;
        List<int[]> columns = cnf.valueLiterals().orElse(null);
        if (tuples == null || columns == null || round.nodes() <= tooFewForAssignments) return;
        if (columns.size() != loaded.inputs().cardinality()
                || !columns.stream().allMatch(values -> values.length == 2 && values[0] == -values[1])) return;
        int[] secondValues = columns.stream().mapToInt(values -> values[1]).toArray();
        LevelDefinition level = new LevelDefinition(Strength.DOMAIN_CONSISTENCY, loaded);
        List<Counterexample> found = new ArrayList<>();
        PartialAssignments.Suspicion suspicion = (assumed, kept) -> {
            Counterexample example = new Counterexample(assumed, kept);
            return level.isRefutedBy(example) && found.add(example);
        };
        run(round.slice().share(SHARE), () -> {
            List<EvaluationOrder> orders =
                    EvaluationOrder.candidates(loaded.clauses(), loaded.inputs(), loaded.inputs());
            boolean done = withDiagrams(orders, round.nodes(), (order, bdd) -> {
                PartialAssignments all = new PartialAssignments(order, tuples, secondValues, bdd);
                if (!all.provesRefutation(suspicion)) return;
                levels.prove(Strength.upTo(Strength.PARTIAL_WEAK_CONSISTENCY), ProofMethod.DIAGRAM);
                if (levels.open(wanted).contains(Strength.DOMAIN_CONSISTENCY) && all.provesPruning(suspicion))
                    levels.prove(Set.of(Strength.DOMAIN_CONSISTENCY), ProofMethod.DIAGRAM);
            });
            tooFewForAssignments = done ? Integer.MAX_VALUE : round.nodes();
        });
        for (Counterexample example : found)
            levels.refute(loaded, wanted, Strength.DOMAIN_CONSISTENCY, example, round.end());
    }

    private void tryImplicates(LoadedCnf loaded, LayeredTuples tuples, Set<Strength> wanted, Round round) {
        List<int[]> literals = cnf.valueLiterals().orElse(null);
        if (literals == null || round.nodes() <= tooFewForImplicates) return;
        List<Counterexample> found = new ArrayList<>();
        ImplicateProof proof = new ImplicateProof(loaded, literals);
        run(round.slice().share(SHARE), () -> {
            boolean done = fits(() ->
                    levels.prove(proof.strength(tuples, new Bdd(round.nodes()), found::add), ProofMethod.IMPLICATES));
            tooFewForImplicates = done ? Integer.MAX_VALUE : round.nodes();
        });
        for (Counterexample example : found)
            levels.refute(loaded, wanted, Strength.DOMAIN_CONSISTENCY, example, round.end());
    }

    /** The solutions say nothing about a level on all Booleans, unless each Boolean follows from one variable. */
    private boolean needsSolutions(LoadedCnf loaded, Set<Strength> wanted, Round round) {
        if (isOpenOnInputs(wanted)) return true;
        return !levels.open(wanted).isEmpty()
                && round.slice()
                        .call(() -> loaded.valuesSettle(loaded.openBooleans()))
                        .orElse(false);
    }

    private boolean isOpenOnInputs(Set<Strength> wanted) {
        return levels.open(wanted).stream().anyMatch(LevelDefinition::concernsOnlyInputs);
    }

    /** Tries a proof in each way in turn, with ever more nodes. False if none fits in the most. */
    private static <T> boolean withDiagrams(List<T> ways, int mostNodes, BiConsumer<T, Bdd> proof) {
        for (long nodes = ways.size() == 1 ? mostNodes : FEWEST_NODES; ; nodes *= NODE_GROWTH) {
            int limit = (int) Math.min(nodes, mostNodes);
            for (T way : ways) {
                if (fits(() -> proof.accept(way, new Bdd(limit)))) return true;
            }
            if (nodes >= mostNodes) return false;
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

    private static void run(Deadline deadline, Runnable work) {
        deadline.call(() -> {
            work.run();
            return true;
        });
    }
}
