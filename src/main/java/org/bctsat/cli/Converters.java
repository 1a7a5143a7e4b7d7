package org.bctsat.cli;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.Backend;
import org.bctsat.Encoding;
import org.bctsat.Options;
import org.bctsat.Reduction;
import org.bctsat.Reformulation;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Domain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of flags into values. Each throws {@link IllegalArgumentException}, with a message that says what would do. */
final class Converters {
    /** One encoding, or all the named ones. Not a bare list, which picocli would take for a repeated flag. */
    record Encodings(List<Encoding> chosen) {}

    /** A level, or none for whichever solves fastest. */
    record StrengthChoice(@Nullable Strength level) {
        static StrengthChoice parse(String text) {
            Stream<Strength> levels = Stream.concat(Stream.of(Strength.values()), Stream.of((Strength) null));
            return oneOf(levels.map(StrengthChoice::new).toList(), text);
        }

        void applyTo(Options options) {
            if (level == null) options.fastestStrength();
            else options.strength(level);
        }

        /** Tells the reader of a report which clauses it is about. */
        String sentence() {
            return "The clauses are those of --strength " + this + ".\n";
        }

        @Override
        public String toString() {
            return level == null ? "fastest" : level.toString();
        }
    }

    private Converters() {}

    /** Sets how every flag of these types is read, in the command and in the subcommands that it has so far. */
    static CommandLine registerWith(CommandLine line) {
        return line.setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .registerConverter(Long.class, of(Converters::count))
                .registerConverter(long.class, of(Converters::count))
                .registerConverter(double.class, of(Converters::share))
                .registerConverter(Duration.class, of(Converters::seconds))
                .registerConverter(Path.class, of(Converters::file))
                .registerConverter(Charset.class, of(Converters::charset))
                .registerConverter(Domain.class, of(text -> Domain.parse(text.replace(" ", ""))))
                .registerConverter(Encodings.class, of(Converters::encodings))
                .registerConverter(Strength.class, of(Converters::strength))
                .registerConverter(StrengthChoice.class, of(StrengthChoice::parse))
                .registerConverter(Reduction.class, of(text -> oneOf(List.of(Reduction.values()), text)))
                .registerConverter(Reformulation.class, of(text -> oneOf(List.of(Reformulation.values()), text)))
                .registerConverter(Backend.class, of(text -> oneOf(Backend.known(), text)));
    }

    /** picocli shows only its own exception's message as it is. */
    static <T> ITypeConverter<T> of(Function<String, T> parser) {
        return text -> {
            try {
                return parser.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        };
    }

    private static Encodings encodings(String text) {
        return new Encodings(text.equalsIgnoreCase("all") ? Encoding.named() : List.of(encoding(text)));
    }

    static Strength strength(String text) {
        return oneOf(List.of(Strength.values()), text);
    }

    /** Also as {@code 2e9} or {@code 2,000,000,000}, which is how messages print it. */
    static long count(String text) {
        try {
            long count =
                    new BigDecimal(text.matches("\\d{1,3}(,\\d{3})+") ? text.replace(",", "") : text).longValueExact();
            if (count > 0) return count;
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal(text, "is not a whole number");
        }
        throw refusal(text, "is not positive");
    }

    static Duration seconds(String text) {
        try {
            double seconds = new BigDecimal(text).doubleValue();
            if (seconds > 0) return Duration.ofMillis((long) Math.ceil(seconds * 1000));
        } catch (NumberFormatException e) {
            throw refusal(text, "is not a number of seconds");
        }
        throw refusal(text, "is not positive");
    }

    static <T> T oneOf(List<T> choices, String text) {
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) return choice;
        }
        throw refusal(
                text, "is not one of " + choices.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }

    static Encoding encoding(String text) {
        return oneOf(List.of(Encoding.values()), text);
    }

    /** A path forgets a trailing slash, so that the name of a missing folder would become that of a file. */
    private static Path file(String text) {
        if (text.endsWith("/")) throw refusal(text, "names a folder, not a file");
        return Path.of(text);
    }

    private static Charset charset(String text) {
        try {
            return Charset.forName(text);
        } catch (IllegalArgumentException e) {
            throw refusal(text, "is not an encoding such as UTF-8 or windows-1250");
        }
    }

    private static IllegalArgumentException refusal(String text, String reason) {
        return new IllegalArgumentException("'" + text + "' " + reason);
    }

    private static double share(String text) {
        if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)%?")) throw refusal(text, "is no share such as 0.01 or 1%");
        return text.endsWith("%") ? Double.parseDouble(text.replace("%", "")) / 100 : Double.parseDouble(text);
    }
}
