package org.bctsat.internal.format;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.answer.Claim;
import org.bctsat.internal.format.answer.JsonAnswers;
import org.bctsat.internal.format.csv.CsvAnswers;
import org.bctsat.internal.format.dimacs.DimacsModel;
import org.bctsat.internal.format.xcsp.AnswerReader;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.Source;
import org.bctsat.model.Model;

/** Tells the formats of answers apart: the output of an XCSP3 or SAT solver, JSON, or a table. */
public final class AnswerFiles {
    private static final Pattern LITERALS = Pattern.compile("(?m)^(?:v\\s++-?\\d|SAT$)");

    private AnswerFiles() {}

    /** At least one. */
    public static List<Claim> read(Source source, Model model, ReadingRules rules) {
        String file = source.name();
        List<Claim> claims = source.within(rules.limits()).read(in -> {
            String text = IOUtils.toString(rules.decode(in, file));
            if (Format.isTable(file)) return CsvAnswers.read(text, file, model, rules.warnings());
            if (DimacsModel.isSourceOf(model) && LITERALS.matcher(text).find())
                return DimacsModel.claims(text, file, model);
            if (AnswerReader.recognises(text)) return AnswerReader.read(text, file, model, rules.limits());
            if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("["))
                return JsonAnswers.read(text, file, model);
            if (CsvAnswers.hasHeader(text, model)) return CsvAnswers.read(text, file, model, rules.warnings());
            throw new InputException(file, "holds no solution: no line begins with 'v'");
        });
        if (claims.isEmpty()) throw new InputException(file, "holds no solution");
        return claims;
    }
}
