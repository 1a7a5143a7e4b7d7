package org.bctsat.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;

/** JSON's string syntax, which keeps any name on one line and in one piece. */
public final class JsonStrings {
    private JsonStrings() {}

    public static String quote(String text) {
        return '"' + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }

    /** Throws {@link IllegalArgumentException} unless the text is a JSON string. */
    public static String unquote(String quoted) {
        try (JsonParser parser = new JsonFactory().createParser(quoted)) {
            if (parser.nextToken() == JsonToken.VALUE_STRING) return parser.getText();
        } catch (IOException e) {
            throw new IllegalArgumentException(quoted + " is not a JSON string", e);
        }
        throw new IllegalArgumentException(quoted + " is not a JSON string");
    }
}
