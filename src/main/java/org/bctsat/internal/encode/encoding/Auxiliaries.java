package org.bctsat.internal.encode.encoding;

/**
 * What is asked of the new Booleans of an encoding.
 *
 * @param most how many each relation may have
 * @param defined whether each must be a function of the variables, so that the CNF has one model for each solution
 */
public record Auxiliaries(int most, boolean defined) {
    public static final Auxiliaries ANY = new Auxiliaries(Integer.MAX_VALUE, false);

    public boolean isCapped() {
        return most < Integer.MAX_VALUE;
    }
}
