package org.bctsat.compile;

import java.util.function.Supplier;
import org.bctsat.diagram.Diagram;
import org.bctsat.encoding.ClauseTemplate;
import org.bctsat.encoding.MddEncoding;
import org.bctsat.encoding.TreeEncoding;
import org.bctsat.tree.Tree;

/** One {@link Form} as clauses. */
final class Part {
    private final int[] positions;
    private final ClauseTemplate template;
    private final StageSizes stages;
    private final Supplier<Tree> tree;

    private Part(Form form, ClauseTemplate template, StageSizes stages, Supplier<Tree> tree) {
        positions = form.positions();
        this.template = template;
        this.stages = stages;
        this.tree = tree;
    }

    static Part of(Form form, Settings settings) {
        if (settings.encoding() instanceof TreeEncoding encoding) {
            Tree tree = form.tree();
            long before = tree.evaluatedSize();
            settings.reducer().reduce(tree);
            StageSizes stages = StageSizes.of(form.diagram())
                    .plus(new StageSizes(
                            0, 0, before, tree.evaluatedSize(), tree.hidden().size(), tree.hiddenValues()));
            return new Part(form, encoding.template(tree), stages, () -> tree);
        }
        Diagram diagram = form.deterministicDiagram(settings.maxNodes());
        return new Part(form, ((MddEncoding) settings.encoding()).template(diagram), StageSizes.of(diagram), () -> {
            Tree tree = form.tree();
            settings.reducer().reduce(tree);
            return tree;
        });
    }

    int[] positions() {
        return positions;
    }

    ClauseTemplate template() {
        return template;
    }

    StageSizes stages() {
        return stages;
    }

    /** Reduced. An MDD encoding has no use for it, so there it is built at each call. */
    Tree tree() {
        return tree.get();
    }
}
