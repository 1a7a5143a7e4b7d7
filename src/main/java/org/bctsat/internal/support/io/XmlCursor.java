package org.bctsat.internal.support.io;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.bctsat.error.InputException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * Walks an XML document once, from tag to tag and through the text between them, a character at a time. The parser
 * hands text over in pieces, so a table of any size is read in constant memory. Entities are never resolved.
 */
public final class XmlCursor {
    /**
     * A tag of an XML document, or text between tags.
     *
     * @param content the text, or the name of the element that starts
     * @param attributes the name of one from another namespace begins with a colon
     */
    public record Piece(Kind kind, int line, String content, Map<String, String> attributes) {
        /** Which of these it is. */
        public enum Kind {
            START,
            TEXT,
            END
        }
    }

    /** What {@link #peek} returns at a tag. */
    public static final int TAG = -1;

    private static final Set<String> HARMLESS_ATTRIBUTES = Set.of("id", "class", "note");
    private static final String PARSER_PREFIX = "Message: ";
    /** So many always fit in an int. */
    private static final int MOST_DIGITS = 9;

    /** Recorded text is cut into pieces of about this length, so that a large table needs no large buffer. */
    private static final int PIECE_LENGTH = 1 << 16;

    private final String file;
    private final InputLimits limits;
    private final XMLStreamReader reader;
    private final Deque<String> open = new ArrayDeque<>();
    private char[] text = new char[0];
    private int position;
    private int end;
    private int line = 1;
    /** The tag that comes next, once the text before it has been passed. */
    private @Nullable Piece tag;

    private Map<String, String> attributes = Map.of();
    /** What comes before the rest of the document. */
    private final Deque<Piece> inserted = new ArrayDeque<>();

    public XmlCursor(String file, Reader in, InputLimits limits) {
        this.file = file;
        this.limits = limits;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs stop at a depth of 100. Nothing here recurses.
        factory.setProperty("jdk.xml.maxElementDepth", "0");
        // They also count each &lt; as the text of an entity, and stop at 100,000. No other entity is ever resolved.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        try {
            reader = factory.createXMLStreamReader(in);
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    public Place place() {
        return new Place(file, line);
    }

    public InputLimits limits() {
        return limits;
    }

    /** Of the innermost element that has been entered. */
    public String name() {
        return open.element();
    }

    /** Enters the next child, or else leaves the current element and returns false. */
    public boolean nextChild() {
        if (skipSpaces() != TAG) throw place().error("unexpected text in <" + name() + ">");
        Piece next = requireNonNull(tag);
        tag = null;
        line = next.line();
        if (next.kind() == Piece.Kind.START) {
            open.push(next.content());
            attributes = next.attributes();
            limits.checkNesting(open.size(), () -> place() + ": the elements nest");
            return true;
        }
        open.poll();
        return false;
    }

    /** Enters the next element at any depth, past any text. False at the end of the document. */
    public boolean nextElement() {
        do {
            while (peek() != TAG) advance();
            if (nextChild()) return true;
        } while (!open.isEmpty());
        return false;
    }

    /** Leaves the element that has just been entered, and returns all of it for {@link #replay}. */
    public List<Piece> record() {
        List<Piece> pieces = new ArrayList<>(List.of(new Piece(Piece.Kind.START, line, name(), attributes)));
        for (int depth = open.size(); open.size() >= depth; nextChild()) {
            while (peek() != TAG) {
                int first = line;
                StringBuilder piece = new StringBuilder();
                for (boolean full = false; !full && peek() != TAG; advance()) {
                    full = piece.append((char) peek()).length() > PIECE_LENGTH && peek() == ')';
                }
                pieces.add(new Piece(Piece.Kind.TEXT, first, piece.toString(), Map.of()));
            }
            pieces.add(requireNonNull(tag));
        }
        return pieces;
    }

    /** Enters this element as if it came next. Only straight after leaving another. */
    public void replay(List<Piece> element) {
        inserted.addAll(element);
        nextChild();
    }

    /** Enters the next child, which must have this name, and no special attributes but these. */
    public void enter(String child, String... understood) {
        String parent = name();
        if (!nextChild()) throw place().error("<" + parent + "> lacks <" + child + ">");
        if (!name().equals(child))
            throw place().error("expected <" + child + "> in <" + parent + ">, but found <" + name() + ">");
        allowAttributes(understood);
    }

    /** Leaves the current element, which must have nothing more in it. */
    public void leave() {
        if (nextChild()) throw unsupportedElement();
    }

    /** Leaves the current element, whatever is in it, and returns its text with a space for each tag. */
    public String readElement() {
        StringJoiner all = new StringJoiner(" ");
        for (int depth = open.size(); open.size() >= depth; nextChild()) all.add(readText());
        return all.toString();
    }

    public UnsupportedInputException unsupportedElement() {
        return place().unsupported("the element <" + name() + ">");
    }

    /** Of the element that was entered last. The name of one from another namespace begins with a colon. */
    public @Nullable String attribute(String name) {
        String value = attributes.get(name);
        return value == null ? null : value.strip();
    }

    public String requiredAttribute(String name) {
        String value = attribute(name);
        if (value == null) throw place().error("<" + name() + "> lacks the attribute " + name);
        return value;
    }

    /** Any other attribute might change the meaning, as reifiedBy does, so it must not be passed over. */
    public void allowAttributes(String... understood) {
        for (String attribute : attributes.keySet()) {
            if (!attribute.startsWith(":")
                    && !HARMLESS_ATTRIBUTES.contains(attribute)
                    && !List.of(understood).contains(attribute)) {
                throw place().unsupported("the attribute " + attribute + " of <" + name() + ">");
            }
        }
    }

    /** The attribute may be absent, or have one of these values. */
    public void allowValues(String attribute, String... understood) {
        String value = attribute(attribute);
        if (value != null && !List.of(understood).contains(value)) {
            throw place().unsupported("<" + name() + " " + attribute + "=\"" + value + "\">");
        }
    }

    /** The next character of text, or {@link #TAG}. */
    public int peek() {
        return position < end || refill() ? text[position] : TAG;
    }

    /** Passes the character that {@link #peek} returned. */
    public void advance() {
        if (text[position++] == '\n') line++;
    }

    /**
     * Passes and returns a number of up to nine digits that has a comma or parenthesis straight after it. If anything else
     * comes, it passes nothing and returns -1. Nearly all cells of large tables are read here.
     */
    public int takePlainCell() {
        int value = 0;
        int at = position;
        for (int last = Math.min(end - 1, at + MOST_DIGITS); at < last && text[at] >= '0' && text[at] <= '9'; at++)
            value = 10 * value + text[at] - '0';
        if (at == position || (text[at] != ',' && text[at] != ')')) return -1;
        position = at;
        return value;
    }

    /** All the text up to the next tag. */
    public String readText() {
        StringBuilder rest = new StringBuilder();
        for (; peek() != TAG; advance()) rest.append((char) peek());
        return rest.toString();
    }

    /** Returns what {@link #peek} then would. */
    public int skipSpaces() {
        while (isSpace(peek())) advance();
        return peek();
    }

    /** With the no-break space, which text copied from a web page brings along. */
    public static boolean isSpace(int c) {
        return (c >= 0 && c <= ' ') || c == '\u00a0';
    }

    private boolean refill() {
        while (tag == null && position == end) {
            Interrupts.check();
            if (inserted.isEmpty()) readEvent();
            else take(inserted.remove());
        }
        return tag == null;
    }

    private void take(Piece piece) {
        if (piece.kind() != Piece.Kind.TEXT) {
            tag = piece;
            return;
        }
        line = piece.line();
        text = piece.content().toCharArray();
        position = 0;
        end = text.length;
    }

    private void readEvent() {
        line = Math.max(line, reader.getLocation().getLineNumber());
        switch (nextEvent()) {
            case CHARACTERS, CDATA -> {
                text = reader.getTextCharacters();
                position = reader.getTextStart();
                end = position + reader.getTextLength();
            }
            case START_ELEMENT -> {
                Map<String, String> all = new HashMap<>();
                for (int i = 0; i < reader.getAttributeCount(); i++) {
                    String name = reader.getAttributeLocalName(i);
                    all.put(reader.getAttributeNamespace(i) == null ? name : ":" + name, reader.getAttributeValue(i));
                }
                tag = new Piece(Piece.Kind.START, reader.getLocation().getLineNumber(), reader.getLocalName(), all);
            }
            case END_ELEMENT, END_DOCUMENT ->
                tag = new Piece(Piece.Kind.END, reader.getLocation().getLineNumber(), "", Map.of());
            case ENTITY_REFERENCE ->
                throw place().error("entities such as &" + reader.getLocalName() + "; are never resolved");
            default -> {}
        }
    }

    private int nextEvent() {
        try {
            return reader.next();
        } catch (XMLStreamException e) {
            throw malformed(e);
        }
    }

    private InputException malformed(XMLStreamException e) {
        Interrupts.check();
        Place place = new Place(
                file,
                e.getLocation() == null ? line : Math.max(line, e.getLocation().getLineNumber()));
        if (e.getNestedException() instanceof IOException cause)
            return place.error("cannot be read: " + IoFailures.reason(cause));
        String message = String.valueOf(e.getMessage());
        int prefix = message.indexOf(PARSER_PREFIX);
        String cause = prefix < 0 ? message : message.substring(prefix + PARSER_PREFIX.length());
        return place.error("not well-formed XML" + (open.isEmpty() ? "" : " inside <" + name() + ">") + ": " + cause);
    }
}
