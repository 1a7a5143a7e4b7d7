package org.bctsat.internal.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.io.function.IOFunction;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.jspecify.annotations.Nullable;

/** Parses a text into {@link JsonValue}s. Each fault becomes an {@link InputException} that says where it is. */
public final class JsonReader {
    private static final int DEEPEST = 500;
    private static final int LONGEST_NUMBER = 1000;

    /** The text is in memory already, so its strings may have any length. */
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(DEEPEST)
                    .maxNumberLength(LONGEST_NUMBER)
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private final String text;
    private final boolean hasLines;

    /** That of the current token. Values on one line share it. */
    private Place place;

    private JsonReader(String text, String source, boolean hasLines) {
        this.text = text;
        this.hasLines = hasLines;
        place = new Place(source, hasLines ? 1 : 0);
    }

    public static JsonReader ofFile(String text, String file) {
        return new JsonReader(text, file, true);
    }

    /** For one line, which messages call by the name and give no number. */
    public static JsonReader ofLine(String text, String name) {
        return new JsonReader(text, name, false);
    }

    /** The whole text must be one value. */
    public JsonValue value() {
        return outline(Set.of());
    }

    /** One value after the other. */
    public List<JsonValue> values() {
        return values(Set.of());
    }

    /** Like {@link #value}, but what the outermost object holds under these keys is left empty. */
    public JsonValue outline(Set<String> large) {
        List<JsonValue> values = values(large);
        if (values.isEmpty()) throw place.error("is empty");
        if (values.size() > 1) throw values.get(1).error("has more than one JSON value");
        return values.get(0);
    }

    /** Hands over the items of a list that the outline has left empty, and keeps none of them. */
    public void forEachItem(JsonValue section, Consumer<JsonValue> action) {
        if (!section.isList()) throw section.expected("a list");
        stream(section, action);
    }

    /** The same for the members of an object. */
    public void forEachField(JsonValue section, Consumer<JsonValue> action) {
        if (!section.isObject()) throw section.expected("an object");
        stream(section, action);
    }

    private void stream(JsonValue section, Consumer<JsonValue> action) {
        parse(parser -> {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME
                    && !parser.currentName().equals(section.key())) {
                parser.nextToken();
                parser.skipChildren();
            }
            parser.nextToken();
            readMembers(parser, section, Set.of(), action);
            return section;
        });
    }

    private List<JsonValue> values(Set<String> large) {
        return parse(parser -> {
            List<JsonValue> values = new ArrayList<>();
            while (parser.nextToken() != null) values.add(read(parser, null, null, 0, large, false));
            return values;
        });
    }

    private JsonValue read(
            JsonParser parser,
            @Nullable JsonValue parent,
            @Nullable String key,
            int index,
            Set<String> large,
            boolean leftEmpty)
            throws IOException {
        moveTo(parser.currentTokenLocation());
        if (parser.currentToken().isScalarValue()) return new JsonValue(place, parent, key, index, scalar(parser));
        Map<String, JsonValue> fields = new LinkedHashMap<>();
        List<JsonValue> items = new ArrayList<>();
        boolean isList = parser.isExpectedStartArrayToken();
        JsonValue value = new JsonValue(place, parent, key, index, isList ? items : fields);
        if (leftEmpty) parser.skipChildren();
        else
            readMembers(parser, value, large, member -> {
                if (isList) items.add(member);
                else if (fields.put(member.key(), member) != null) throw member.error("this key is given twice");
            });
        return value;
    }

    private void readMembers(JsonParser parser, JsonValue parent, Set<String> large, Consumer<JsonValue> action)
            throws IOException {
        Interrupts.check();
        for (int index = 0; !parser.nextToken().isStructEnd(); index++) {
            String key = parent.isList() ? null : parser.currentName();
            if (key != null) parser.nextToken();
            action.accept(read(parser, parent, key, index, Set.of(), key != null && large.contains(key)));
        }
    }

    private static @Nullable Object scalar(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case VALUE_NUMBER_INT -> parser.getNumberValue();
            case VALUE_NUMBER_FLOAT -> parser.getDecimalValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_STRING -> parser.getText();
            default -> null;
        };
    }

    private void moveTo(JsonLocation location) {
        if (hasLines && location.getLineNr() != place.line()) place = new Place(place.file(), location.getLineNr());
    }

    /** The library's own messages speak of its classes and settings, so none is passed on. */
    private <T> T parse(IOFunction<JsonParser, T> reading) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            try {
                return reading.apply(parser);
            } catch (StreamConstraintsException e) {
                moveTo(parser.currentLocation());
                throw place.error("JSON may be nested " + DEEPEST + " deep, and a number may have " + LONGEST_NUMBER
                        + " digits; this has more");
            } catch (IOException | NumberFormatException e) {
                throw malformed(parser.currentLocation());
            }
        } catch (IOException e) {
            throw new IllegalStateException("reading from memory failed", e);
        }
    }

    private InputException malformed(JsonLocation stop) {
        moveTo(stop);
        int end = (int) Math.min(stop.getCharOffset(), text.length());
        String last = Place.quote(text.substring(Math.max(0, end - 20), end).replaceAll("\\s+", " "));
        return place.error(
                "is not JSON: it goes wrong near column " + (stop.getColumnNr() - 1) + ", at the end of " + last);
    }
}
