package org.bctsat.internal.format.drawing;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.internal.encode.compile.Compilation;
import org.bctsat.internal.encode.compile.LoweredPiece;
import org.bctsat.internal.encode.compile.Settings;
import org.bctsat.internal.encode.encoding.MddEncoding;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.support.io.Text;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;

/** A constraint at each stage on its way to clauses. Hidden variables and nodes are named as in witnesses. */
public final class Drawing {
    private Drawing() {}

    public static String dot(Constraint constraint, Settings settings) {
        Compilation.requireModestDomains(constraint, settings);
        List<LoweredPiece> forms = LoweredPiece.of(constraint, Signature.of(constraint));
        LoweredPiece form = forms.get(0);
        List<Variable> scope =
                IntStream.of(form.positions()).mapToObj(constraint.scope()::get).toList();
        Dot dot = new Dot();
        Diagram diagram = form.diagram();
        if (diagram != null) DiagramPanel.add(dot, "Diagram", diagram, scope);
        if (settings.encoding() instanceof MddEncoding) {
            DiagramPanel.add(dot, "Deterministic diagram", form.deterministicDiagram(settings.maxNodes()), scope);
        } else {
            Tree tree = form.tree();
            TreePanel.add(dot, "Tree", tree, scope);
            settings.reducer().reduce(tree);
            if (!settings.reducer().equals(Reducer.NONE)) TreePanel.add(dot, "Reduced tree", tree, scope);
        }
        String part = forms.size() > 1 ? ", the first of its " + forms.size() + " parts" : "";
        return dot.finish("<b>" + Dot.text(constraint.name()) + "</b>, on "
                + Text.count(constraint.scope().size(), "variable") + part);
    }
}
