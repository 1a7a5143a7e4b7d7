import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/**
 * Prints a crossword without black cells in XCSP3: each row and each column must be a word. The dictionary is made up.
 * As in a real language, few letters are common, vowels and consonants tend to alternate, and words share their endings.
 */
public final class Crossword {
    private static final String USAGE =
            "java tools/Crossword.java ROWS COLUMNS WORDS SEED   with WORDS words of each of the two lengths";

    private static final int LETTERS = 26;
    /** The letters below this number are the vowels. */
    private static final int VOWELS = 5;
    /** Each vowel, and each consonant, is this much rarer than the one before it. */
    private static final double DECAY = 0.87;

    private static final double VOWEL_WEIGHT = 1.6;
    private static final double WEIGHT_WITHOUT_ALTERNATION = 0.25;
    /** How far a letter's weight depends on the letter before it: the deviation of its logarithm. */
    private static final double SPREAD = 0.9;

    private static final double ENDING_SPREAD = 1.5;
    private static final int ENDING_LENGTH = 2;
    private static final int DRAWS_PER_WORD = 1000;
    /** Neighbouring seeds would start {@link Random} on nearly the same number. */
    private static final long SEED_SPREAD = 0x9E3779B97F4A7C15L;

    private final Random random;
    /** For each letter, and last for the start of a word: the cumulative weights of the next letter. */
    private final double[][] stem;

    private final double[][] ending;

    private Crossword(int seed) {
        random = new Random(seed * SEED_SPREAD);
        stem = chain(SPREAD);
        ending = chain(ENDING_SPREAD);
    }

    public static void main(String[] args) {
        String line = String.join(" ", args);
        if (!line.matches("(([2-9]|[1-9]\\d) ){2}[1-9]\\d{0,6} [1-9]\\d{0,8}")) fail(USAGE);
        int rows = Integer.parseInt(args[0]);
        int columns = Integer.parseInt(args[1]);
        int words = Integer.parseInt(args[2]);
        Crossword language = new Crossword(Integer.parseInt(args[3]));
        String across = language.words(words, columns);
        String down = rows == columns ? across : language.words(words, rows);
        System.out.print("""
                <!-- Fill the grid with words. Made by: java tools/Crossword.java %s -->
                <instance format="XCSP3" type="CSP">
                  <variables>
                    <array id="x" size="[%s][%s]"> 0..%s </array>
                  </variables>
                  <constraints>
                %s%s  </constraints>
                </instance>
                """.formatted(
                line, rows, columns, LETTERS - 1, group(across, "x[%s][]", rows), group(down, "x[][%s]", columns)));
    }

    private static void fail(String message) {
        System.err.println(message);
        System.exit(2);
    }

    private static String group(String words, String slice, int count) {
        StringBuilder xml = new StringBuilder("""
                    <group>
                      <extension>
                        <list> %%... </list>
                        <supports> %s </supports>
                      </extension>
                """.formatted(words));
        for (int i = 0; i < count; i++) xml.append("      <args> " + slice.formatted(i) + " </args>\n");
        return xml.append("    </group>\n").toString();
    }

    private double[][] chain(double spread) {
        double[][] cumulative = new double[LETTERS + 1][LETTERS];
        for (int previous = 0; previous <= LETTERS; previous++) {
            double total = 0;
            for (int next = 0; next < LETTERS; next++) {
                boolean vowel = next < VOWELS;
                double weight =
                        vowel ? VOWEL_WEIGHT * StrictMath.pow(DECAY, next) : StrictMath.pow(DECAY, next - VOWELS);
                if (previous < LETTERS && vowel == (previous < VOWELS)) weight *= WEIGHT_WITHOUT_ALTERNATION;
                total += weight * StrictMath.exp(spread * random.nextGaussian());
                cumulative[previous][next] = total;
            }
        }
        return cumulative;
    }

    /** Distinct and sorted, as tuples. */
    private String words(int count, int length) {
        Set<int[]> words = new TreeSet<>(Arrays::compare);
        for (long draws = 0; words.size() < count; draws++) {
            if (draws > (long) DRAWS_PER_WORD * (words.size() + 1))
                fail("the language has hardly more than " + words.size() + " words of " + length + " letters");
            int[] word = new int[length];
            for (int i = 0; i < length; i++) {
                double[] weights = (i < length - ENDING_LENGTH ? stem : ending)[i == 0 ? LETTERS : word[i - 1]];
                double drawn = random.nextDouble() * weights[LETTERS - 1];
                while (weights[word[i]] < drawn) word[i]++;
            }
            words.add(word);
        }
        return words.stream()
                .map(word -> Arrays.stream(word).mapToObj(Integer::toString).collect(joining(",", "(", ")")))
                .collect(joining());
    }
}
