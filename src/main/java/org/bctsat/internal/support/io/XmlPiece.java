package org.bctsat.internal.support.io;

import java.util.Map;

/**
 * A tag of an XML document, or text between tags.
 *
 * @param content the text, or the name of the element that starts
 * @param attributes the name of one from another namespace begins with a colon
 */
public record XmlPiece(Kind kind, int line, String content, Map<String, String> attributes) {
    /** Which of these it is. */
    public enum Kind {
        START,
        TEXT,
        END
    }
}
