package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FastestStrengthTest {
    /** Forbids 6 of the 25 pairs. */
    private static final String LOOSE_PAIR = """
            <instance format="XCSP3" type="CSP">
              <variables><array id="x" size="[2]"> 0..4 </array></variables>
              <constraints>
                <extension><list> x[] </list><conflicts> (0,0)(0,1)(1,1)(2,2)(3,3)(3,4) </conflicts></extension>
              </constraints>
            </instance>
            """;

    @Test
    void aStrengthIsPromisedOnlyIfItIsNamed() {
        String usual = Run.withInput(LOOSE_PAIR, "stats", "-").answer();
        String strong = Run.withInput(LOOSE_PAIR, "stats", "-", "--strength", "domain-consistency")
                .answer();

        assertTrue(usual.contains("promises weak-consistency") && usual.contains("each forbidden row"), usual);
        assertTrue(strong.contains("promises domain-consistency"), strong);
        assertFalse(strong.contains("each forbidden row"), strong);
        assertEquals(
                "19\n",
                Run.withInput(LOOSE_PAIR, "count", "-", "--strength", "fastest").answer());
    }

    @Test
    void checkAndPropagateLookAtDomainConsistentClausesAndSaySo() {
        for (String command : List.of("check", "propagate")) {
            String usual = Run.withInput(LOOSE_PAIR, command, "-").out();
            assertTrue(usual.endsWith("The clauses are those of --strength domain-consistency.\n"), usual);
            String fastest = Run.withInput(LOOSE_PAIR, command, "-", "--strength", "fastest", "--json")
                    .out();
            assertTrue(fastest.contains("\"strength\":\"fastest\""), fastest);
        }
    }

    @Test
    void aSatSolverGetsTheFreeChoiceUnlessAStrengthIsNamed() {
        assertEquals(sizeWhenSolving("--strength", "fastest"), sizeWhenSolving());
        assertNotEquals(sizeWhenSolving("--strength", "domain-consistency"), sizeWhenSolving());
    }

    private static String sizeWhenSolving(String... flags) {
        Object[] arguments = Stream.concat(Stream.of("solve", "-", "--solver", "sat4j", "--verbose"), Stream.of(flags))
                .toArray();
        Matcher size = Pattern.compile("the CNF has .*")
                .matcher(Run.withInput(LOOSE_PAIR, arguments).err());
        assertTrue(size.find());
        return size.group();
    }

    @Test
    void aNamedEncodingHasNoChoiceToMake() {
        Run.withInput(LOOSE_PAIR, "encode", "-", "--strength", "fastest", "--encoding", "support")
                .assertFails(ExitCode.BAD_INPUT, "", "--strength fastest needs --encoding auto");
    }

    @Test
    void aMisspeltLevelListsTheFreeChoiceToo() {
        Run.withInput(LOOSE_PAIR, "encode", "-", "--strength", "fast")
                .assertFails(ExitCode.BAD_INPUT, "", "propagation-completeness, fastest");
    }
}
