package org.bctsat.format.xcsp;

import java.util.List;
import org.bctsat.io.JsonStrings;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;

/** Writes a solution as an XCSP3 {@code <instantiation>}, on one line. */
public final class SolutionWriter {
    private SolutionWriter() {}

    public static String write(Solution solution) {
        StringBuilder text = new StringBuilder("<instantiation> <list>");
        List<VariableArray> arrays = solution.model().declarations();
        for (VariableArray array : arrays)
            text.append(' ').append(escape(array.name())).append("[]".repeat(array.shape().length));
        text.append(" </list> <values>");
        for (VariableArray array : arrays) {
            for (Variable cell : array.cells()) {
                if (cell == null) text.append(" *");
                else text.append(' ').append(solution.value(cell));
            }
        }
        return text.append(" </values> </instantiation>").toString();
    }

    /** Names from XCSP3 stay as they are. One from the API may be anything, and must remain one word of text. */
    private static String escape(String name) {
        boolean oneWord = name.chars().noneMatch(c -> XmlCursor.isSpace(c) || c == '"');
        return (oneWord ? name : JsonStrings.quote(name))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;");
    }
}
