package org.bctsat.compile;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.bctsat.cnf.CnfSize;
import org.bctsat.cnf.Strength;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Lowering;
import org.bctsat.diagram.Signature;
import org.bctsat.encoding.ClauseTemplate;
import org.bctsat.encoding.ClauseWriter;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.model.ConstraintTree;
import org.bctsat.tree.Dtbe;
import org.bctsat.tree.GivenTree;
import org.bctsat.tree.Tree;
import org.jspecify.annotations.Nullable;

/** The clauses for every constraint of one signature. */
public final class CompiledRelation {
    /** A reduced tree, its clauses, and the places in the scope of its originals. */
    private record Part(Tree tree, int[] positions, ClauseTemplate template, StageSizes stages) {}

    private final List<Part> parts;
    private final TreeEncoding encoding;
    private final @Nullable String weakness;

    private CompiledRelation(List<Part> parts, Signature signature, TreeEncoding encoding) {
        this.parts = parts;
        this.encoding = encoding;
        if (parts.size() > 1) {
            weakness = "its forbidden rows overlap too much for one diagram, so they were split into " + parts.size()
                    + " parts";
        } else if (parts.get(0).positions().length > signature.distinctPositions().length) {
            weakness = "a variable occurs twice in its scope";
        } else {
            weakness = null;
        }
    }

    static CompiledRelation of(Signature signature, Settings settings) {
        List<Part> parts = new ArrayList<>();
        if (signature.relation() instanceof ConstraintTree given) {
            parts.add(reduce(GivenTree.of(given, signature.domains()), signature.allPositions(), 0, 0, settings));
        } else {
            for (Lowering.Piece piece : Lowering.lower(signature)) {
                Diagram diagram = piece.diagram();
                parts.add(
                        reduce(Dtbe.of(diagram), piece.positions(), diagram.nodes(), diagram.transitions(), settings));
            }
        }
        return new CompiledRelation(parts, signature, settings.encoding());
    }

    private static Part reduce(Tree tree, int[] positions, long nodes, long edges, Settings settings) {
        long before = tree.evaluatedSize();
        settings.reducer().reduce(tree);
        StageSizes stages = new StageSizes(
                nodes, edges, before, tree.evaluatedSize(), tree.hidden().size(), tree.hiddenValues());
        return new Part(tree, positions, settings.encoding().template(tree), stages);
    }

    public TreeEncoding encoding() {
        return encoding;
    }

    public StageSizes stages() {
        return parts.stream().map(Part::stages).reduce(StageSizes.ZERO, StageSizes::plus);
    }

    /** Of the clauses for one constraint. */
    public CnfSize size() {
        return parts.stream().map(part -> part.template().size()).reduce(CnfSize.ZERO, CnfSize::plus);
    }

    /** What is promised. */
    public Set<Strength> strength() {
        return weakness == null ? encoding.strength() : EnumSet.noneOf(Strength.class);
    }

    /** Why the encoding's usual strength is not promised. */
    public Optional<String> weakness() {
        return Optional.ofNullable(weakness);
    }

    CnfSize sizeUnder(TreeEncoding other) {
        return parts.stream().map(part -> other.template(part.tree()).size()).reduce(CnfSize.ZERO, CnfSize::plus);
    }

    /** Takes the Booleans of the variable at each place in the scope. */
    void write(IntFunction<int[]> booleansAt, ClauseWriter out) {
        for (Part part : parts) {
            int[][] scope = new int[part.positions().length][];
            for (int i = 0; i < scope.length; i++) scope[i] = booleansAt.apply(part.positions()[i]);
            part.template().write(scope, out);
        }
    }
}
