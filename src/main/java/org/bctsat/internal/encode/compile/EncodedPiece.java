package org.bctsat.internal.encode.compile;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bctsat.error.LimitException;
import org.bctsat.internal.encode.auto.Choice;
import org.bctsat.internal.encode.auto.Demands;
import org.bctsat.internal.encode.auto.EncodingChooser;
import org.bctsat.internal.encode.auto.SearchBudget;
import org.bctsat.internal.encode.encoding.AutoEncoding;
import org.bctsat.internal.encode.encoding.Auxiliaries;
import org.bctsat.internal.encode.encoding.ClauseTemplate;
import org.bctsat.internal.encode.encoding.MddEncoding;
import org.bctsat.internal.encode.encoding.NarrowedTemplate;
import org.bctsat.internal.encode.encoding.TreeEncoding;
import org.bctsat.internal.relation.diagram.Diagram;
import org.bctsat.internal.relation.diagram.ForbiddenTuples;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.relation.tree.Reducer;
import org.bctsat.internal.relation.tree.Tree;
import org.bctsat.internal.relation.tree.TreeSizes;
import org.bctsat.internal.support.tuning.Tunables;
import org.jspecify.annotations.Nullable;

/**
 * One {@link LoweredPiece} as clauses.
 *
 * @param method the name of the encoding, or what {@code auto} chose
 * @param form is asked only for a tree, since some clauses are written without any diagram
 */
record EncodedPiece(
        int[] positions, ClauseTemplate template, String method, StageSizes stages, Supplier<LoweredPiece> form) {
    /** All the parts of a relation. */
    static List<EncodedPiece> of(
            Signature signature, Supplier<List<LoweredPiece>> forms, Settings settings, SearchBudget budget) {
        if (settings.encoding() instanceof AutoEncoding encoding) {
            Demands demands = new Demands(encoding, settings.auxiliaries(), settings.reducer(), settings.tuning());
            return chosen(signature, forms, settings, new EncodingChooser(demands, budget));
        }
        return forms.get().stream().map(form -> named(form, settings)).toList();
    }

    private static EncodedPiece named(LoweredPiece form, Settings settings) {
        String name = settings.encoding().toString();
        if (settings.encoding() instanceof TreeEncoding encoding) {
            Tree tree = form.tree();
            StageSizes stages = StageSizes.of(form.diagram(), settings.reducer().reduce(tree));
            return new EncodedPiece(form.positions(), encoding.template(tree), name, stages, () -> form);
        }
        Diagram diagram = form.deterministicDiagram(settings.maxNodes());
        ClauseTemplate template = ((MddEncoding) settings.encoding()).template(diagram);
        return new EncodedPiece(form.positions(), template, name, StageSizes.of(diagram, TreeSizes.NONE), () -> form);
    }

    private static List<EncodedPiece> chosen(
            Signature signature, Supplier<List<LoweredPiece>> forms, Settings settings, EncodingChooser chooser) {
        return ForbiddenTuples.of(signature)
                .filter(ForbiddenTuples::areSparse)
                // Forbidden rows of single values always make one diagram.
                .flatMap(rows -> chooser.choose(rows)
                        .map(choice -> List.of(of(
                                choice,
                                rows.positions(),
                                null,
                                () -> forms.get().get(0)))))
                .orElseGet(() -> forms.get().stream()
                        .map(form -> of(choose(form, settings, chooser), form.positions(), form.diagram(), () -> form))
                        .toList());
    }

    private static Choice choose(LoweredPiece form, Settings settings, EncodingChooser chooser) {
        Auxiliaries auxiliaries = settings.auxiliaries();
        Optional<Diagram> diagram = form.canonicalDiagram(settings.tuning().get(Tunables.CANONICAL_POINTS))
                .or(() -> auxiliaries.defined()
                        ? Optional.of(form.deterministicDiagram(settings.maxNodes(), "defining the auxiliaries", ""))
                        : Optional.ofNullable(form.diagram()));
        Optional<Choice> choice = diagram.isPresent()
                ? chooser.choose(diagram.get())
                : chooser.choose(form.tree())
                        .or(() -> chooser.choose(
                                form.deterministicDiagram(settings.maxNodes(), "the cap on auxiliaries", "")));
        return choice.orElseThrow(() -> new LimitException(
                LimitException.Limit.AUXILIARIES,
                "the " + form.constraint() + " is too large for clauses with "
                        + chooser.demands().encoding().level() + " and at most " + auxiliaries.most()
                        + " new Booleans"));
    }

    private static EncodedPiece of(
            Choice choice, int[] positions, @Nullable Diagram diagram, Supplier<LoweredPiece> form) {
        return new EncodedPiece(
                positions, choice.template(), choice.method(), StageSizes.of(diagram, choice.tree()), form);
    }

    EncodedPiece narrowed(Signature wide, Signature narrow) {
        ClauseTemplate adapted = new NarrowedTemplate(template, wide.domainsAt(positions), narrow.domainsAt(positions));
        return new EncodedPiece(
                positions, adapted, method, stages, () -> form.get().restrictedTo(narrow));
    }

    EncodedPiece withoutStructure() {
        return new EncodedPiece(positions, template.withoutStructure(), method, stages, form);
    }

    /** Built anew at each call. */
    Tree tree(Reducer reducer) {
        Tree tree = form.get().tree();
        reducer.reduce(tree);
        return tree;
    }
}
