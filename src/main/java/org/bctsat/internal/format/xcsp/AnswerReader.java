package org.bctsat.internal.format.xcsp;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.bctsat.internal.format.answer.Claim;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Model;

/** Reads the solutions in the output of any XCSP3 solver, or in a file that holds bare instantiations. */
public final class AnswerReader {
    /** Some solvers colour their output even when it goes to a file. */
    private static final Pattern COLOUR = Pattern.compile("\033\\[[0-9;]*m");

    private static final Pattern SOLUTION =
            Pattern.compile("\\A\\s*+<|^(?:[ \\t]|" + COLOUR + ")*+v[ \\t]", Pattern.MULTILINE);

    private final List<Claim.StatedCost> costLines = new ArrayList<>();

    private AnswerReader() {}

    /** Whether the text begins with a tag, or has a line that begins with "v". */
    public static boolean recognises(String text) {
        return SOLUTION.matcher(text).find();
    }

    public static List<Claim> read(String text, String file, Model model, InputLimits limits) {
        AnswerReader reader = new AnswerReader();
        XmlCursor xml = new XmlCursor(file, new StringReader(reader.solutionText(text)), limits);
        xml.nextChild();
        List<Claim> claims = new ArrayList<>();
        while (xml.skipSpaces() == XmlCursor.TAG) {
            if (!xml.nextChild()) return reader.withCostLines(claims);
            if (!xml.name().equals("instantiation")) break;
            claims.add(readClaim(xml, model));
        }
        throw xml.place().error("expected an <instantiation>; for the answer of a SAT solver, use decode");
    }

    private static Claim readClaim(XmlCursor xml, Model model) {
        Place place = xml.place();
        String cost = xml.attribute("cost");
        List<Claim.StatedCost> costs = cost == null ? List.of() : List.of(Claim.StatedCost.parse(place.line(), cost));
        if (cost != null && costs.get(0).numbers().isEmpty())
            throw place.error("the cost " + Place.quote(cost) + " is not a number");
        Claim claim = new Claim(place.line(), new LinkedHashMap<>(), costs);
        Instantiation.read(xml, model).forEach((variable, value) -> claim.give(variable, value, place));
        return claim;
    }

    /** The last "o" line is about the last solution. The earlier ones can be matched only if each has its solution. */
    private List<Claim> withCostLines(List<Claim> claims) {
        int matched = claims.size() == costLines.size()
                ? claims.size()
                : Math.min(1, Math.min(claims.size(), costLines.size()));
        for (int back = 1; back <= matched; back++) {
            int index = claims.size() - back;
            claims.set(index, claims.get(index).with(costLines.get(costLines.size() - back)));
        }
        return claims;
    }

    /** One XML document, in which each line keeps its number. Notes the "o" lines on the way. */
    private String solutionText(String output) {
        StringBuilder text = new StringBuilder("<answer>");
        boolean bare = false;
        boolean first = true;
        int number = 0;
        for (Iterator<String> lines = output.lines().iterator(); lines.hasNext(); ) {
            String line = COLOUR.matcher(lines.next()).replaceAll("").strip();
            number++;
            if (first && line.startsWith("<?xml")) line = line.substring(line.indexOf('>') + 1);
            bare |= first && line.startsWith("<");
            first &= line.isEmpty();
            if (bare) text.append(line);
            else if (isTagged(line, 'v')) text.append(line, 1, line.length());
            else if (isTagged(line, 'o')) costLines.add(Claim.StatedCost.parse(number, line.substring(1)));
            text.append('\n');
        }
        return text.append("</answer>").toString();
    }

    private static boolean isTagged(String line, char letter) {
        return line.length() > 1 && line.charAt(0) == letter && (line.charAt(1) == ' ' || line.charAt(1) == '\t');
    }
}
