package org.bctsat.internal.format.xcsp;

import java.util.List;
import java.util.function.BiConsumer;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;

/** Variables and their values: a constraint in an instance, and a solution in an answer. */
record Instantiation(TermList list, TermList values) {
    /** Reads to the end of the element. */
    static Instantiation read(XmlCursor xml, Model model) {
        xml.enter("list");
        TermList list = TermParser.read(xml, model, word -> false);
        xml.enter("values");
        TermList values = TermParser.read(xml, model, name -> true);
        xml.leave();
        return new Instantiation(list, values);
    }

    /**
     * Hands over each variable that has a value rather than a star. That is a symbol or a decimal integer, and need not be in the
     * domain. The holes of a slice may each take a star, or all be left out.
     */
    void forEach(BiConsumer<Variable, String> binding) {
        List<Term> given = values.items();
        List<Term> targets = (list.items().size() == given.size() ? list : list.withoutHoles()).items();
        if (targets.size() != given.size()) {
            throw values.place().error("there are " + given.size() + " values for " + targets.size() + " variables");
        }
        for (int i = 0; i < given.size(); i++) {
            if (given.get(i) instanceof Term.Star) continue;
            if (!(targets.get(i) instanceof Term.Reference reference)) {
                throw list.place().error("item " + (i + 1) + " of the list is given a value, but is not a variable");
            }
            binding.accept(reference.variable(), text(i, reference.variable()));
        }
    }

    private String text(int index, Variable variable) {
        Term value = values.items().get(index);
        if (value instanceof Term.Constant constant) return Long.toString(constant.value());
        if (variable.symbols().isPresent()) {
            if (value instanceof Term.Symbol symbol) return symbol.name();
            // In the <args> of a group, a symbol that is also the name of a variable has been taken for that.
            if (value instanceof Term.Reference namesake)
                return namesake.variable().name();
        }
        throw values.place().error("value " + (index + 1) + " is not an integer or *");
    }
}
