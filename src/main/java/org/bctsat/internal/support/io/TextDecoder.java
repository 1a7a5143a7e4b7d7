package org.bctsat.internal.support.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import org.apache.commons.io.input.XmlStreamReader;
import org.bctsat.error.InputException;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text. */
public final class TextDecoder {
    /** What a byte becomes that does not fit the encoding. A parser can then say where it is. */
    public static final char UNDECODABLE = '\uFFFD';

    public static final String WRONG_ENCODING =
            "its bytes are not text in the expected encoding; save the file as UTF-8, or name its encoding, as in --charset windows-1252";

    /** Far more blank lines than any program or person puts first. */
    private static final int MOST_LEADING_SPACES = 4096;

    private TextDecoder() {}

    /** By the byte-order mark or XML declaration, if there is one. Otherwise in the given encoding, by default UTF-8. */
    public static Reader open(InputStream in, String file, @Nullable Charset charset) throws IOException {
        try {
            return XmlStreamReader.builder()
                    .setInputStream(in)
                    .setCharset(charset)
                    .get();
        } catch (UnsupportedEncodingException e) {
            throw new InputException(file, 1, "the encoding " + e.getMessage() + " is unknown");
        }
    }

    /** The first character that is not white space, or -1 if none comes soon. It leaves the text unread. */
    public static int firstVisible(BufferedReader text) throws IOException {
        text.mark(MOST_LEADING_SPACES + 1);
        int first = text.read();
        for (int read = 1; read < MOST_LEADING_SPACES && Character.isWhitespace(first); read++) first = text.read();
        text.reset();
        return Character.isWhitespace(first) ? -1 : first;
    }
}
