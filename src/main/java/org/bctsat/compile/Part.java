package org.bctsat.compile;

import java.util.List;
import java.util.function.Supplier;
import org.bctsat.auto.Choice;
import org.bctsat.auto.Chooser;
import org.bctsat.diagram.Diagram;
import org.bctsat.diagram.Nogoods;
import org.bctsat.diagram.Signature;
import org.bctsat.encoding.AutoEncoding;
import org.bctsat.encoding.ClauseTemplate;
import org.bctsat.encoding.MddEncoding;
import org.bctsat.encoding.NarrowedTemplate;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.tree.Reducer;
import org.bctsat.tree.Tree;
import org.bctsat.tree.TreeSizes;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Form} as clauses.
 *
 * @param method the name of the encoding, or what {@code auto} chose
 * @param form is asked only for a tree, since some clauses are written without any diagram
 */
record Part(int[] positions, ClauseTemplate template, String method, StageSizes stages, Supplier<Form> form) {
    /** All the parts of a relation. */
    static List<Part> of(Signature signature, Supplier<List<Form>> forms, Settings settings) {
        Supplier<List<Part>> lowered =
                () -> forms.get().stream().map(form -> of(form, settings)).toList();
        if (!(settings.encoding() instanceof AutoEncoding encoding)) return lowered.get();
        Nogoods rows = Nogoods.of(signature).orElse(null);
        Choice direct = rows == null
                ? null
                : new Chooser(encoding, settings.reducer()).choose(rows).orElse(null);
        if (rows == null || direct == null) return lowered.get();
        // Forbidden rows of single values always make one diagram.
        Part part = chosen(direct, rows.positions(), null, () -> forms.get().get(0));
        if (rows.areSparse()) return List.of(part);
        Part whole = lowered.get().get(0);
        return List.of(whole.template.size().literals() < part.template.size().literals() ? whole : part);
    }

    private static Part of(Form form, Settings settings) {
        String name = settings.encoding().toString();
        if (settings.encoding() instanceof TreeEncoding encoding) {
            Tree tree = form.tree();
            StageSizes stages = StageSizes.of(form.diagram(), settings.reducer().reduce(tree));
            return new Part(form.positions(), encoding.template(tree), name, stages, () -> form);
        }
        if (settings.encoding() instanceof MddEncoding encoding) {
            Diagram diagram = form.deterministicDiagram(settings.maxNodes());
            return new Part(
                    form.positions(),
                    encoding.template(diagram),
                    name,
                    StageSizes.of(diagram, TreeSizes.NONE),
                    () -> form);
        }
        Chooser chooser = new Chooser((AutoEncoding) settings.encoding(), settings.reducer());
        Choice choice = form.diagram() == null ? chooser.choose(form.tree()) : chooser.choose(form.diagram());
        return chosen(choice, form.positions(), form.diagram(), () -> form);
    }

    private static Part chosen(Choice choice, int[] positions, @Nullable Diagram diagram, Supplier<Form> form) {
        return new Part(positions, choice.template(), choice.method(), StageSizes.of(diagram, choice.tree()), form);
    }

    Part narrowed(Signature wide, Signature narrow) {
        ClauseTemplate adapted = new NarrowedTemplate(template, wide.domainsAt(positions), narrow.domainsAt(positions));
        return new Part(positions, adapted, method, stages, () -> form.get().restrictedTo(narrow));
    }

    /** Built anew at each call. */
    Tree tree(Reducer reducer) {
        Tree tree = form.get().tree();
        reducer.reduce(tree);
        return tree;
    }
}
