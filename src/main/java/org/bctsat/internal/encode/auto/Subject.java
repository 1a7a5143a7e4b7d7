package org.bctsat.internal.encode.auto;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Quotient;
import org.bctsat.internal.relation.tree.Node;
import org.bctsat.internal.relation.tree.NumberedTree;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.relation.tree.TreeSizes;
import org.jspecify.annotations.Nullable;

/** The relation that builders compete for, over classes of its values. What several of them need is made once. */
final class Subject {
    /** Writes clauses, given a literal for each class of each column. */
    interface ClauseSource {
        void write(int[][] values, ClauseDraft draft);
    }

    /** A tree after the four rules. */
    record Reduced(NumberedTree tree, String name, TreeSizes sizes) {}

    private final @Nullable Diagram diagram;
    private final int[][] classOf;
    private final Consumer<ClauseDraft> otherClauses;
    private final Demands demands;
    private final SearchBudget budget;
    private final Map<Skeleton, Optional<Reduced>> trees = new EnumMap<>(Skeleton.class);
    private final SmallRelation small;

    private Subject(
            @Nullable Diagram diagram,
            int[][] classOf,
            Consumer<ClauseDraft> otherClauses,
            Demands demands,
            SearchBudget budget) {
        this.diagram = diagram;
        this.classOf = classOf;
        this.otherClauses = otherClauses;
        this.demands = demands;
        this.budget = budget;
        small = new SmallRelation(this);
    }

    /** @param otherClauses adds what every candidate has besides */
    static Subject overClasses(
            Diagram diagram, Consumer<ClauseDraft> otherClauses, Demands demands, SearchBudget budget) {
        Quotient quotient = Quotient.of(diagram);
        return new Subject(quotient.diagram(), quotient.classOf(), otherClauses, demands, budget);
    }

    /** With each value in a class of its own. */
    static Subject overValues(
            Diagram diagram, Consumer<ClauseDraft> otherClauses, Demands demands, SearchBudget budget) {
        return new Subject(diagram, ownClasses(IntStream.of(sizes(diagram))), otherClauses, demands, budget);
    }

    static Subject of(Tree given, Demands demands, SearchBudget budget) {
        int[][] classOf = ownClasses(given.originals().stream().mapToInt(Node::size));
        Subject subject = new Subject(null, classOf, draft -> {}, demands, budget);
        subject.trees.put(Skeleton.DTBE, Optional.of(subject.reduce(given, "the given tree")));
        return subject;
    }

    private static int[][] ownClasses(IntStream sizes) {
        return sizes.mapToObj(size -> IntStream.range(0, size).toArray()).toArray(int[][]::new);
    }

    private static int[] sizes(Diagram diagram) {
        return diagram.layers().stream()
                .mapToInt(layer -> layer.labels().values())
                .toArray();
    }

    Demands demands() {
        return demands;
    }

    SearchBudget budget() {
        return budget;
    }

    boolean hasDiagram() {
        return diagram != null;
    }

    /** Its layers read classes. */
    Diagram diagram() {
        return requireNonNull(diagram);
    }

    int columns() {
        return classOf.length;
    }

    /** How many classes each column has. */
    int[] sizes() {
        return sizes(diagram());
    }

    boolean hasClassBooleans() {
        return draft("", (values, draft) -> {}).size().variables() > 0;
    }

    SmallRelation small() {
        return small;
    }

    Optional<Reduced> tree(Skeleton skeleton, long literalsToBeat) {
        return trees.computeIfAbsent(
                skeleton, unmade -> skeleton.tree(this, literalsToBeat).map(tree -> reduce(tree, skeleton.toString())));
    }

    private Reduced reduce(Tree tree, String name) {
        // Rule 4 may leave a tuple several hidden values.
        TreeSizes sizes = (demands.auxiliaries().defined() ? Reducer.NONE : demands.reducer()).reduce(tree);
        return new Reduced(NumberedTree.of(tree, tree.arcsFromRoot()), name, sizes);
    }

    Choice draft(String method, ClauseSource clauses) {
        return draft(method, TreeSizes.NONE, clauses);
    }

    Choice draft(String method, TreeSizes sizes, ClauseSource clauses) {
        return draft(method, sizes, demands.encoding(), clauses);
    }

    /** For clauses that may make a class true, and rely on the others then becoming false. */
    Choice draftOverExactlyOne(String method, ClauseSource clauses) {
        boolean weak = demands.encoding() == AutoEncoding.WEAK_CONSISTENCY;
        return draft(
                method, TreeSizes.NONE, weak ? demands.encoding() : AutoEncoding.PROPAGATION_COMPLETENESS, clauses);
    }

    private Choice draft(String method, TreeSizes sizes, AutoEncoding ofClasses, ClauseSource clauses) {
        ClauseDraft draft = new ClauseDraft(
                Stream.of(classOf).mapToInt(column -> column.length).toArray(), demands);
        otherClauses.accept(draft);
        clauses.write(ClassLiterals.of(classOf, ofClasses, draft), draft);
        return new Choice(draft.finish(), method, sizes);
    }
}
