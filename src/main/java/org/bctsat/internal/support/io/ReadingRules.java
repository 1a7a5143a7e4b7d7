package org.bctsat.internal.support.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about reading a model.
 *
 * @param charset for text that does not name its own encoding; null for UTF-8
 * @param asWritten whether each cell is taken literally, so that no spellings are joined and none is refused as ambiguous
 * @param warnings is told, with file and line, what was passed over
 */
public record ReadingRules(
        InputLimits limits, @Nullable Charset charset, boolean asWritten, Consumer<String> warnings) {
    /** Ends the message about something that is probably a slip. */
    public static final String OR_AS_WRITTEN = ", or take every cell literally with --as-written";

    public Reader decode(InputStream in, String file) throws IOException {
        return TextDecoder.open(in, file, charset);
    }
}
