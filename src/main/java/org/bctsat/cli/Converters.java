package org.bctsat.cli;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bctsat.Backend;
import org.bctsat.Encoding;
import org.bctsat.Reduction;
import org.bctsat.Reformulation;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Domain;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of flags into values, with messages that say what would do. */
final class Converters {
    private Converters() {}

    /** One encoding, or all the named ones. Not a bare list, which picocli would take for a repeated flag. */
    record Encodings(List<Encoding> chosen) {}

    static final class ToEncodings implements ITypeConverter<Encodings> {
        @Override
        public Encodings convert(String text) {
            return new Encodings(
                    text.equalsIgnoreCase("all") ? Encoding.named() : List.of(oneOf(List.of(Encoding.values()), text)));
        }
    }

    /** A path forgets a trailing slash, so that the name of a missing folder would become that of a file. */
    static final class ToFile implements ITypeConverter<Path> {
        @Override
        public Path convert(String text) {
            if (text.endsWith("/")) throw new TypeConversionException("'" + text + "' names a folder, not a file");
            return parse(Path::of, text);
        }
    }

    static final class ToCharset implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException("'" + text + "' is not an encoding such as UTF-8 or windows-1250");
            }
        }
    }

    static final class ToStrength implements ITypeConverter<Strength> {
        @Override
        public Strength convert(String text) {
            return oneOf(List.of(Strength.values()), text);
        }
    }

    static final class ToDomain implements ITypeConverter<Domain> {
        @Override
        public Domain convert(String text) {
            return parse(Domain::parse, text.replace(" ", ""));
        }
    }

    static final class ToReduction implements ITypeConverter<Reduction> {
        @Override
        public Reduction convert(String text) {
            return oneOf(List.of(Reduction.values()), text);
        }
    }

    static final class ToReformulation implements ITypeConverter<Reformulation> {
        @Override
        public Reformulation convert(String text) {
            return oneOf(List.of(Reformulation.values()), text);
        }
    }

    static final class ToBackend implements ITypeConverter<Backend> {
        @Override
        public Backend convert(String text) {
            return oneOf(Backend.known(), text);
        }
    }

    static final class ToCommand implements ITypeConverter<Backend> {
        @Override
        public Backend convert(String text) {
            return parse(Backend::command, text);
        }
    }

    /** Also as {@code 2e9} or {@code 2,000,000,000}, which is how messages print it. */
    static final class ToCount implements ITypeConverter<Long> {
        @Override
        public Long convert(String text) {
            try {
                long count = new BigDecimal(text.matches("\\d{1,3}(,\\d{3})+") ? text.replace(",", "") : text)
                        .longValueExact();
                if (count > 0) return count;
            } catch (NumberFormatException | ArithmeticException e) {
                throw new TypeConversionException("'" + text + "' is not a whole number");
            }
            throw new TypeConversionException("'" + text + "' is not positive");
        }
    }

    static final class ToSeconds implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            try {
                double seconds = new BigDecimal(text).doubleValue();
                if (seconds > 0) return Duration.ofMillis((long) Math.ceil(seconds * 1000));
            } catch (NumberFormatException e) {
                throw new TypeConversionException("'" + text + "' is not a number of seconds");
            }
            throw new TypeConversionException("'" + text + "' is not positive");
        }
    }

    private static <T> T parse(Function<String, T> parser, String text) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(e.getMessage());
        }
    }

    private static <T> T oneOf(List<T> choices, String text) {
        for (T choice : choices) {
            if (choice.toString().equalsIgnoreCase(text)) return choice;
        }
        throw new TypeConversionException("'" + text + "' is not one of "
                + choices.stream().map(String::valueOf).collect(Collectors.joining(", ")));
    }
}
