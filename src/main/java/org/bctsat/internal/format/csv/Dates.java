package org.bctsat.internal.format.csv;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which people and spreadsheets write dates and times, and the one way in which bctsat does. */
public final class Dates {
    private static final List<Pattern> EVERYWHERE = Stream.of(
                    "(?<year>\\d{4})[-/.年](?<month>\\d\\d?)[-/.月](?<day>\\d\\d?)日?",
                    "(?<day>\\d\\d?)\\.(?<month>\\d\\d?)\\.(?<year>\\d{4})",
                    "(?<day>\\d\\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\\d{4}|\\d\\d)",
                    "(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?),? (?<year>\\d{4})")
            .map(Pattern::compile)
            .toList();
    private static final Pattern MONTH_FIRST =
            Pattern.compile("(?<month>\\d\\d?)[-/](?<day>\\d\\d?)(?:/|-(?=\\d{4}))(?<year>\\d{4}|\\d\\d)");
    private static final Pattern DAY_FIRST =
            Pattern.compile("(?<day>\\d\\d?)[-/](?<month>\\d\\d?)(?:/|-(?=\\d{4}))(?<year>\\d{4}|\\d\\d)");
    private static final Pattern TIME = Pattern.compile("t?(?<hours>\\d{1,4}):(?<minutes>[0-5]\\d)"
            + "(?::(?<seconds>[0-5]\\d(?:\\.\\d{1,9})?))? ?(?<half>[ap]m)?(?<zone>z|[-+]\\d\\d:?\\d\\d)?");

    /** Spreadsheets take a year of two digits for one from 1930 to 2029. */
    private static final int FIRST_SHORT_YEAR = 1930;

    private Dates() {}

    /** Such as {@code 2026-03-01 08:30}. Midnight is left out. */
    public static String text(LocalDateTime moment) {
        Duration time = Duration.between(LocalTime.MIDNIGHT, moment.toLocalTime());
        return moment.toLocalDate() + (time.isZero() ? "" : " " + text(time));
    }

    /** Such as {@code 08:30}, {@code 36:00} or {@code 00:01:01.25}. */
    public static String text(Duration time) {
        if (time.isNegative()) return "-" + text(time.negated());
        String text = String.format(Locale.ROOT, "%02d:%02d", time.toHours(), time.toMinutesPart());
        BigDecimal seconds = BigDecimal.valueOf(time.toNanosPart(), 9).add(BigDecimal.valueOf(time.toSecondsPart()));
        if (seconds.signum() == 0) return text;
        return text
                + (time.toSecondsPart() < 10 ? ":0" : ":")
                + seconds.stripTrailingZeros().toPlainString();
    }

    /** A date or time of ISO 8601, as {@link #text} writes it. Empty for other text. */
    public static Optional<String> fromIso(String text) {
        return key(text.toLowerCase(Locale.ROOT).replaceFirst("z$", ""), Convention.EUROPEAN);
    }

    /** Takes {@linkplain Spelling#normal normal} text. A moment with a time zone is given in UTC. */
    static Optional<String> key(String text, Convention convention) {
        Matcher time = TIME.matcher(text);
        if (time.matches()) return time.group("zone") == null ? Optional.of(text(duration(time))) : Optional.empty();
        return Stream.concat(
                        EVERYWHERE.stream(), Stream.of(convention == Convention.AMERICAN ? MONTH_FIRST : DAY_FIRST))
                .map(form -> form.matcher(text))
                .filter(Matcher::lookingAt)
                .findFirst()
                .flatMap(date -> key(date, text.substring(date.end()).strip()));
    }

    private static Optional<String> key(Matcher date, String rest) {
        int year = Integer.parseInt(date.group("year"));
        if (date.group("year").length() == 2) year = FIRST_SHORT_YEAR + Math.floorMod(year - FIRST_SHORT_YEAR, 100);
        Matcher time = TIME.matcher(rest.isEmpty() ? "0:00" : rest);
        if (!time.matches()) return Optional.empty();
        try {
            LocalDateTime moment = LocalDate.of(year, month(date.group("month")), Integer.parseInt(date.group("day")))
                    .atStartOfDay()
                    .plus(duration(time));
            if (time.group("zone") == null) return Optional.of(text(moment));
            ZoneOffset zone = ZoneOffset.of(time.group("zone").toUpperCase(Locale.ROOT));
            return Optional.of(text(moment.minusSeconds(zone.getTotalSeconds())) + " UTC");
        } catch (DateTimeException notInTheCalendar) {
            return Optional.empty();
        }
    }

    /** 0 if there is none of that name. */
    private static int month(String text) {
        if (Character.isDigit(text.charAt(0))) return Integer.parseInt(text);
        return Stream.of(Month.values())
                .filter(month -> month.name().startsWith(text.toUpperCase(Locale.ROOT)))
                .mapToInt(Month::getValue)
                .findFirst()
                .orElse(0);
    }

    private static Duration duration(Matcher time) {
        int hours = Integer.parseInt(time.group("hours"));
        if (time.group("half") != null) hours = hours % 12 + (time.group("half").equals("pm") ? 12 : 0);
        String seconds = time.group("seconds") == null ? "0" : time.group("seconds");
        return Duration.parse("PT" + hours + "H" + time.group("minutes") + "M" + seconds + "S");
    }
}
