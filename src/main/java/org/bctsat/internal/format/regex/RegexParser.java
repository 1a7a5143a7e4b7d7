package org.bctsat.internal.format.regex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bctsat.error.InputException;
import org.bctsat.internal.format.regex.Regex.Label;
import org.bctsat.internal.format.regex.Regex.Repeat;
import org.bctsat.internal.support.io.InputLimits;
import org.bctsat.internal.support.io.Place;
import org.bctsat.internal.support.runtime.Interrupts;
import org.bctsat.model.Automaton;
import org.bctsat.model.Domain;

/**
 * Reads MiniZinc's regular expressions, keeping open groups on a stack of its own.
 *
 * <pre>
 * choice     = sequence ('|' sequence)*
 * sequence   = (atom quantifier*)+
 * atom       = value | '.' | '[' '^'? (value ('-' value)?)+ ']' | '(' choice ')'
 * quantifier = '*' | '+' | '?' | '{' n '}' | '{' n ',' '}' | '{' n ',' m '}'
 * </pre>
 */
public final class RegexParser {
    /** About what a state and its transition take while the automaton is built. */
    private static final int BYTES_PER_LABEL = 300;

    /** A choice that is being read: its finished options, and the parts of the next one. */
    private record Group(int start, List<Regex> options, List<Regex> parts) {
        Group(int start) {
            this(start, new ArrayList<>(), new ArrayList<>());
        }
    }

    private static final Pattern VALUE = Pattern.compile("-?\\d+|[\\p{L}_][\\p{L}\\p{M}\\p{N}_]*|'[^']*'");

    /** A symbol such as red-yellow is taken whole, though it might also be a range. */
    private static final Pattern HYPHENATED = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_-]{0,200}");

    private static final Pattern NEGATIVE = Pattern.compile("-\\d");
    private static final Pattern COUNT = Pattern.compile("0*(\\d+)");

    /** Beyond any limit, and still far from overflow. */
    private static final long HUGE_COUNT = 1L << 60;

    /** So many always fit a long. */
    private static final int DIGITS_BELOW_HUGE = 18;

    private final InputLimits limits;
    private final Deque<Group> open = new ArrayDeque<>();
    private final Map<Domain, Label> labels = new HashMap<>();
    private final String text;
    private final Place place;
    private final Alphabet alphabet;
    private final Matcher matcher;
    private int position;

    private RegexParser(String text, Place place, Alphabet alphabet, InputLimits limits) {
        this.text = text;
        this.place = place;
        this.alphabet = alphabet;
        this.limits = limits;
        matcher = VALUE.matcher(text);
    }

    /** The place is where the text begins. */
    public static Automaton automaton(String text, Place place, Alphabet alphabet, InputLimits limits) {
        Regex expression = new RegexParser(text, place, alphabet, limits).parse();
        InputLimits.checkMemory(
                (long) expression.length(), BYTES_PER_LABEL, () -> place + ": written out, the expression");
        return EpsilonNfa.of(expression).withoutEmptyMoves(limits, place);
    }

    private Regex parse() {
        open.push(new Group(0));
        while (hasNext()) {
            Interrupts.check();
            int start = position();
            if (skip('(')) {
                limits.checkNesting(open.size(), () -> placeOf(start) + ": the groups of the expression nest");
                open.push(new Group(start));
            } else if (skip(')')) {
                if (open.size() == 1) throw error(start, "this ')' closes nothing");
                addQuantified(close(start));
            } else if (skip('|')) {
                endOption(start);
            } else {
                addQuantified(labels.computeIfAbsent(readLabel(), Label::new));
            }
        }
        if (open.size() > 1) throw error(open.element().start(), "this '(' is never closed");
        return withinLimit(close(position()));
    }

    private Regex close(int position) {
        endOption(position);
        return Regex.Compound.of(open.pop().options(), true);
    }

    private void endOption(int position) {
        Group group = open.element();
        if (group.parts().isEmpty()) throw error(position, "a value is missing; a? makes a optional");
        group.options().add(Regex.Compound.of(group.parts(), false));
        group.parts().clear();
    }

    private void addQuantified(Regex atom) {
        Regex part = atom;
        while (true) {
            if (skip('*')) part = Repeat.of(part, 0, Repeat.UNBOUNDED);
            else if (skip('+')) part = Repeat.of(part, 1, Repeat.UNBOUNDED);
            else if (skip('?')) part = Repeat.of(part, 0, 1);
            else if (skip('{')) part = withinLimit(readCounts(part));
            else break;
        }
        open.element().parts().add(part);
    }

    private Regex readCounts(Regex body) {
        int start = position();
        long least = readCount();
        long most = least;
        if (skip(',')) most = comes('}') ? Repeat.UNBOUNDED : readCount();
        expect('}');
        if (least > most) throw error(start, "the counts " + least + "," + most + " run backwards");
        return Repeat.of(body, least, most);
    }

    private Regex withinLimit(Regex expression) {
        limits.checkRepetitions(
                (long) expression.length(), () -> placeOf(position()) + ": written out, the expression grows");
        return expression;
    }

    private Domain readLabel() {
        if (skip('.')) return Domain.all();
        if (!skip('[')) return Domain.of(readValue());
        boolean negated = skip('^');
        Domain.Builder members = Domain.builder();
        do {
            readMember(members);
        } while (!skip(']'));
        return negated ? members.build().complement() : members.build();
    }

    private void readMember(Domain.Builder members) {
        int start = position();
        int low = readValue();
        // MiniZinc has no negative values, and would take [1 -3] for a range.
        boolean sign = comesDetachedNegative();
        if (sign && low >= 0) {
            throw error(start, "this is ambiguous: write a range as 1-3, and put negative values first");
        }
        int high = !sign && skip('-') ? readValue() : low;
        if (low > high) throw error(start, "the range runs backwards");
        members.add(low, high);
    }

    /** Of the next thing that is not a space. */
    private int position() {
        while (position < text.length() && isSpace(text.charAt(position))) position++;
        return position;
    }

    private boolean hasNext() {
        return position() < text.length();
    }

    private boolean comes(char sign) {
        return hasNext() && text.charAt(position) == sign;
    }

    private boolean comes(Pattern token) {
        return matcher.usePattern(token).region(position(), text.length()).lookingAt();
    }

    private boolean skip(char sign) {
        if (!comes(sign)) return false;
        position++;
        return true;
    }

    private void expect(char sign) {
        if (!skip(sign)) throw expected("'" + sign + "'");
    }

    /** Whether a minus comes that has a space before it and a digit after it. */
    private boolean comesDetachedNegative() {
        return comes(NEGATIVE) && isSpace(text.charAt(position - 1));
    }

    private int readValue() {
        OptionalInt value = comes(HYPHENATED) ? alphabet.valueOf(matcher.group()) : OptionalInt.empty();
        if (value.isEmpty()) {
            if (!comes(VALUE)) throw expected("a value");
            String word = matcher.group();
            String name = word.startsWith("'") ? word.substring(1, word.length() - 1) : word;
            value = alphabet.valueOf(name);
            if (value.isEmpty()) throw error(position, Place.quote(name) + " is not a known value");
        }
        position = matcher.end();
        return value.getAsInt();
    }

    private long readCount() {
        if (!comes(COUNT)) throw expected("a count");
        position = matcher.end();
        String digits = matcher.group(1);
        return digits.length() > DIGITS_BELOW_HUGE ? HUGE_COUNT : Long.parseLong(digits);
    }

    private Place placeOf(int at) {
        long lineEnds = text.chars().limit(at).filter(c -> c == '\n').count();
        return new Place(place.file(), place.line() + (int) lineEnds);
    }

    private InputException error(int at, String cause) {
        String rest = text.substring(at).strip();
        return placeOf(at)
                .error("in the expression, at " + (rest.isEmpty() ? "its end" : Place.quote(rest)) + ": " + cause);
    }

    private InputException expected(String what) {
        return error(position(), "expected " + what);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c);
    }
}
