import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Prints a nurse roster in XCSP3, under the rules N-2, N-3 or N-4 of Wang (2022, §10.5.3). One automaton holds each
 * nurse to the rules, and three for each day see that its shifts are staffed.
 */
public final class Nurses {
    private static final String USAGE = "java tools/Nurses.java RULES NURSES DAYS SEED   where RULES is 2, 3 or 4";

    // The shifts are numbered in the order of the day: 0 day, 1 evening, 2 night.
    private static final int NIGHT = 2;
    private static final int OFF = 3;
    private static final int NO_MOVE = -1;

    /** The share of the nurses that the day, evening and night shifts need on a usual day. */
    private static final double[] USUAL_DEMAND = {0.27, 0.20, 0.15};

    private static final double LEAST_FACTOR = 0.6;
    private static final double GREATEST_FACTOR = 1.25;
    /** Neighbouring seeds would start {@link Random} on nearly the same number. */
    private static final long SEED_SPREAD = 0x9E3779B97F4A7C15L;

    /** A value must occur so often in every run of so many days. */
    private record Window(int value, int least, int most, int days) {
        /** Takes and gives a bit for each of the latest days, under a leading 1; {@code NO_MOVE} for a breach. */
        int advance(int history, int today) {
            int longer = history << 1 | (today == value ? 1 : 0);
            if (longer >> days == 0) return longer;
            int count = Integer.bitCount(longer) - 1;
            int oldestDay = 1 << (days - 1);
            return count < least || count > most ? NO_MOVE : (longer & (oldestDay - 1)) | oldestDay;
        }
    }

    private record State(int nights, int daysOff, int yesterday) {}

    private Nurses() {}

    public static void main(String[] args) {
        String line = String.join(" ", args);
        if (!line.matches("[234]( [1-9]\\d{0,3}){2} [1-9]\\d{0,8}")) {
            System.err.println(USAGE);
            System.exit(2);
        }
        int rules = Integer.parseInt(args[0]);
        int nurses = Integer.parseInt(args[1]);
        int days = Integer.parseInt(args[2]);
        Random random = new Random(Integer.parseInt(args[3]) * SEED_SPREAD);

        List<int[]> moves = minimise(
                explore(new Window(NIGHT, 1, 2, 2 * rules + 3), new Window(OFF, rules - 1, rules, 2 * rules + 1)));
        String everyState =
                IntStream.range(0, moves.size()).mapToObj(state -> "q" + state).collect(joining(" "));
        StringBuilder group = new StringBuilder(regular("%...", moves, everyState));
        for (int nurse = 0; nurse < nurses; nurse++) group.append("<args> shift[" + nurse + "][] </args>\n");
        StringBuilder constraints =
                new StringBuilder("<group>\n" + group.toString().indent(2) + "</group>\n");
        for (int day = 0; day < days; day++) {
            for (int shift = 0; shift < OFF; shift++) {
                double factor = LEAST_FACTOR + (GREATEST_FACTOR - LEAST_FACTOR) * random.nextDouble();
                int demand = (int) Math.round(nurses * USUAL_DEMAND[shift] * factor);
                constraints.append(regular("shift[][" + day + "]", counter(shift, demand), "q" + demand));
            }
        }
        System.out.print(
                """
                <!-- A roster under the rules N-%s. Made by: java tools/Nurses.java %s -->
                <instance format="XCSP3" type="CSP">
                  <variables>
                    <array id="shift" size="[%s][%s]" note="0 day, 1 evening, 2 night, 3 off"> 0..3 </array>
                  </variables>
                  <constraints>
                %s  </constraints>
                </instance>
                """.formatted(rules, line, nurses, days, constraints.toString().indent(4)));
    }

    /** The target of each state on each value. No shift may be earlier than that of the day before. */
    private static List<int[]> explore(Window nights, Window daysOff) {
        List<State> states = new ArrayList<>(List.of(new State(1, 1, OFF)));
        Map<State, Integer> numbers = new HashMap<>(Map.of(states.get(0), 0));
        List<int[]> moves = new ArrayList<>();
        while (moves.size() < states.size()) {
            State from = states.get(moves.size());
            int[] targets = new int[OFF + 1];
            for (int today = 0; today <= OFF; today++) {
                State to = new State(nights.advance(from.nights, today), daysOff.advance(from.daysOff, today), today);
                boolean rested = from.yesterday == OFF || today >= from.yesterday;
                boolean allowed = rested && to.nights != NO_MOVE && to.daysOff != NO_MOVE;
                if (allowed && numbers.putIfAbsent(to, states.size()) == null) states.add(to);
                targets[today] = allowed ? numbers.getOrDefault(to, NO_MOVE) : NO_MOVE;
            }
            moves.add(targets);
        }
        return moves;
    }

    /** Moore's algorithm, for an automaton whose states are all final. The start stays state 0. */
    private static List<int[]> minimise(List<int[]> moves) {
        int[] block = new int[moves.size()];
        for (int blocks = 1; ; ) {
            int[] previous = block.clone();
            Map<String, Integer> numbers = new HashMap<>();
            List<int[]> merged = new ArrayList<>();
            for (int state = 0; state < block.length; state++) {
                int[] targets = Arrays.stream(moves.get(state))
                        .map(to -> to == NO_MOVE ? NO_MOVE : previous[to])
                        .toArray();
                block[state] = numbers.computeIfAbsent(Arrays.toString(targets), key -> merged.size());
                if (block[state] == merged.size()) merged.add(targets);
            }
            if (merged.size() == blocks) return merged;
            blocks = merged.size();
        }
    }

    /** Counts the nurses on a shift, up to the demand. */
    private static List<int[]> counter(int shift, int demand) {
        List<int[]> moves = new ArrayList<>();
        for (int count = 0; count <= demand; count++) {
            int[] targets = {count, count, count, count};
            targets[shift] = Math.min(count + 1, demand);
            moves.add(targets);
        }
        return moves;
    }

    private static String regular(String scope, List<int[]> moves, String accepting) {
        StringBuilder transitions = new StringBuilder();
        for (int from = 0; from < moves.size(); from++) {
            for (int value = 0; value <= OFF; value++) {
                int to = moves.get(from)[value];
                if (to != NO_MOVE) transitions.append("(q" + from + "," + value + ",q" + to + ")");
            }
        }
        return """
                <regular>
                  <list> %s </list>
                  <transitions> %s </transitions>
                  <start> q0 </start>
                  <final> %s </final>
                </regular>
                """.formatted(scope, transitions, accepting);
    }
}
