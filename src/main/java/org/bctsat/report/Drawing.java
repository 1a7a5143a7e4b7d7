package org.bctsat.report;

import java.util.List;
import java.util.stream.IntStream;
import org.bctsat.compile.Compilation;
import org.bctsat.compile.Form;
import org.bctsat.compile.Settings;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Signature;
import org.bctsat.encoding.MddEncoding;
import org.bctsat.model.Constraint;
import org.bctsat.model.Variable;
import org.bctsat.tree.Reducer;
import org.bctsat.tree.Tree;

/** A constraint at each stage on its way to clauses. Hidden variables and nodes are named as in witnesses. */
public final class Drawing {
    private Drawing() {}

    public static String dot(Constraint constraint, Settings settings) {
        Compilation.requireModestDomains(constraint, settings);
        List<Form> forms = Form.of(constraint, Signature.of(constraint));
        Form form = forms.get(0);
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
                + Dot.count(constraint.scope().size(), "variable") + part);
    }
}
