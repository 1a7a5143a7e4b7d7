package org.bctsat.internal.format.xcsp;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import org.apache.commons.io.input.ProxyReader;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.IoFailures;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.io.ReadingRules;
import org.bctsat.internal.support.io.XmlCursor;
import org.bctsat.model.Model;
import org.bctsat.model.SearchPhase;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;

/** Reads an instance in XCSP3, or in XCSP 2.1. Whatever it does not understand is refused: no constraint is ever skipped. */
public final class InstanceReader {
    private InstanceReader() {}

    /** Takes the decompressed bytes, and the name of their file. */
    public static Model read(InputStream in, String file, ReadingRules rules) throws IOException {
        return read(new XmlCursor(file, new TruncationReporter(rules.decode(in, file)), rules.limits()), rules);
    }

    private static Model read(XmlCursor xml, ReadingRules rules) {
        if (!xml.nextChild() || !xml.name().equals("instance"))
            throw xml.place().error("not an XCSP3 file: its root must be <instance>");
        xml.allowAttributes("format", "type");
        xml.allowValues("format", "XCSP3", "XCSP 2.1");

        xml.allowValues("type", "CSP", "COP", "WCSP");
        Place place = xml.place();
        boolean optimising = "COP".equals(xml.attribute("type"));
        boolean inside = xml.nextChild();
        WideDeclarations wide = new WideDeclarations();
        Model model = inside && Xcsp2Reader.beginsWith(xml.name())
                ? new Xcsp2Reader(xml, wide).read()
                : sections(xml, inside, wide, rules);
        wide.check(model);
        if (optimising && model.objective().isEmpty())
            throw place.error("the type is COP, but there are no <objectives>");
        if (model.declarations().isEmpty()) throw place.error("the instance declares no variables");
        // Reading to the very end makes a decompressor compare its checksum.
        xml.leave();
        return model;
    }

    /** Takes whether the first child of the instance has been entered. */
    private static Model sections(XmlCursor xml, boolean entered, WideDeclarations wide, ReadingRules rules) {
        Model model = new Model();
        Symbols symbols = new Symbols();
        VariableReader variables = new VariableReader(xml, model, symbols, wide);
        boolean hasObjectives = false;
        for (boolean inside = entered; inside; inside = xml.nextChild()) {
            switch (xml.name()) {
                case "variables" -> variables.read();
                case "constraints" -> new ConstraintReader(xml, model, symbols, rules.asWritten()).read();
                case "objectives" -> {
                    if (hasObjectives) throw xml.place().error("the instance has a second <objectives>");
                    hasObjectives = true;
                    new SideReader(xml, model, symbols).objectives();
                }
                case "annotations" -> annotations(xml, model, rules.warnings());
                default -> throw xml.unsupportedElement();
            }
        }
        return model;
    }

    /** Only the decision variables are kept. No annotation changes the solutions. */
    private static void annotations(XmlCursor xml, Model model, Consumer<String> warnings) {
        for (xml.readText(); xml.nextChild(); xml.readText()) {
            Place place = xml.place();
            boolean isDecision = xml.name().equals("decision");
            StringTokenizer words = new StringTokenizer(xml.readElement());
            if (!isDecision) continue;
            List<Variable> variables = new ArrayList<>();
            try {
                while (words.hasMoreTokens()) variables.addAll(References.variables(words.nextToken(), model, place));
                model.addSearchPhase(
                        new SearchPhase(variables, SearchPhase.VariableOrder.ANY, SearchPhase.ValueOrder.ANY));
            } catch (InputException e) {
                warnings.accept(e.getMessage() + ", so the <decision> is passed over");
            }
        }
    }

    /** The XML parser takes a decompressor's {@link EOFException} for an ordinary end of input. */
    private static final class TruncationReporter extends ProxyReader {
        TruncationReporter(Reader in) {
            super(in);
        }

        @Override
        protected void handleIOException(IOException e) throws IOException {
            throw new IOException(IoFailures.reason(e), e);
        }
    }
}
