package org.bctsat.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bctsat.internal.format.AssumptionParser;
import org.bctsat.internal.format.dimacs.DimacsModel;
import org.bctsat.internal.support.io.Place;
import org.bctsat.model.Assumption;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import picocli.CommandLine.Option;

/** The flag that narrows variables for one run. */
final class AssumeFlag {
    private static final Pattern LITERALS = Pattern.compile("[\\s,]*+(?:-?[1-9]\\d{0,8}+(?:[\\s,]++|$))++");

    @Option(names = "--assume", paramLabel = "X=A")
    private List<String> typed = new ArrayList<>();

    boolean isGiven() {
        return !typed.isEmpty();
    }

    /** Each literal of a list such as 3,-5 stands alone. */
    List<String> typed() {
        return typed.stream()
                .flatMap(text -> isLiteral(text)
                        ? Stream.of(text.split("[\\s,]+", -1)).filter(word -> !word.isEmpty())
                        : Stream.of(text))
                .toList();
    }

    static boolean isLiteral(String text) {
        return LITERALS.matcher(text).matches();
    }

    Choices in(Model model) {
        if (!DimacsModel.isSourceOf(model)) return choices(typed, text -> parse(text, model));
        return withLiterals(model, number -> {
            if (number > model.variables().size()) throw new UsageException("--assume: there is no Boolean " + number);
            return model.variables().get(number - 1);
        });
    }

    /** Takes the variable of each Boolean. */
    Choices withLiterals(Model model, IntFunction<Variable> booleans) {
        return choices(
                typed(),
                text -> isLiteral(text)
                        ? booleans.apply(Math.abs(Integer.parseInt(text))).is(text.startsWith("-") ? 0 : 1)
                        : parse(text, model));
    }

    private static Choices choices(List<String> texts, Function<String, Assumption> parser) {
        return new Choices(texts, texts.stream().map(parser).toArray(Assumption[]::new));
    }

    private static Assumption parse(String text, Model model) {
        return new Place("--assume '" + text + "'").locate(() -> AssumptionParser.read(text, model));
    }
}
