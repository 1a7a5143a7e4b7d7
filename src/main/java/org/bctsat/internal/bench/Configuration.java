package org.bctsat.internal.bench;

import java.util.List;
import org.bctsat.internal.support.runtime.Commands;

/** One competitor: {@code bctsat solve} with some flags, or any program that prints an XCSP3 {@code s} line. */
public record Configuration(String name, Kind kind, List<String> words) {
    /** What the words are. */
    public enum Kind {
        FLAGS,
        COMMAND
    }

    public Configuration {
        words = List.copyOf(words);
        if (name.isBlank()) throw new IllegalArgumentException("a configuration needs a name");
        if (kind == Kind.COMMAND && words.isEmpty())
            throw new IllegalArgumentException("the command of " + name + " is empty");
        if ((name + words).chars().anyMatch(Character::isISOControl))
            throw new IllegalArgumentException("the configuration " + name + " holds a control character");
    }

    /** Reads {@code NAME=WORDS}. */
    public static Configuration parse(Kind kind, String text) {
        int equals = text.indexOf('=');
        // Without a name, --solver=cadical would become a configuration called --solver.
        if (equals < 0 || text.startsWith("--"))
            throw new IllegalArgumentException("'" + text + "' has no name; write NAME=" + text);
        return of(text.substring(0, equals).strip(), kind, text.substring(equals + 1));
    }

    static Configuration of(String name, Kind kind, String definition) {
        return new Configuration(name, kind, Commands.split(definition, "the configuration " + name));
    }

    /** The words as one line. */
    public String definition() {
        return Commands.join(words);
    }

    /** What is run, for a reader. */
    public String description() {
        return ((kind == Kind.FLAGS ? "bctsat solve " : "") + definition()).strip();
    }
}
