package org.bctsat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.bctsat.error.InputException;
import org.bctsat.model.Model;
import org.bctsat.testing.Samples;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The inputs of test-data/cases, against their expected.tsv. */
class CasesTest {
    record Case(String file, String answer, String solutions, List<String> tags) {
        Model read() {
            return Bctsat.read(Samples.file("cases/" + file));
        }

        boolean has(String... any) {
            return Stream.of(any).anyMatch(tags::contains);
        }

        @Override
        public String toString() {
            return file;
        }
    }

    static Stream<Case> cases(String... tags) throws IOException {
        return Files.readAllLines(Samples.file("cases/expected.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Case(cells[0], cells[1], cells[2], List.of(cells[3].split(",", -1))))
                .filter(row -> row.has(tags));
    }

    static Stream<Case> core() throws IOException {
        return cases("core", "wide", "hybrid", "symbolic");
    }

    static Stream<Case> structured() throws IOException {
        return core().filter(row -> !row.has("huge-count") || !row.has("explosive"));
    }

    static Stream<Case> countable() throws IOException {
        return core().filter(row -> !row.has("huge-count"));
    }

    static Stream<Case> refused() throws IOException {
        return cases("bad");
    }

    @ParameterizedTest
    @MethodSource("core")
    void isSolved(Case row) {
        assertEquals(row.answer().equals("SAT"), Bctsat.solve(row.read()).isPresent());
    }

    @ParameterizedTest
    @MethodSource("structured")
    void isCountedByItsStructure(Case row) {
        assertEquals(row.solutions(), Bctsat.count(row.read()).toString());
    }

    @ParameterizedTest
    @MethodSource("countable")
    void isCountedExactly(Case row) {
        Model model = row.read();
        boolean large = row.has("explosive") || model.variables().size() > 1000;
        for (Encoding encoding : large ? List.of(Encoding.AUTO) : List.of(Encoding.values())) {
            for (Reduction reduction : Reduction.values()) {
                try (Solver solver = Bctsat.compile(
                                model, new Options().encoding(encoding).reduction(reduction))
                        .solver()) {
                    assertEquals(row.solutions(), Listing.count(solver).toString(), encoding + ", " + reduction);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("refused")
    void isRefusedRatherThanMisread(Case row) {
        String message = assertThrows(InputException.class, row::read).getMessage();
        assertTrue(message.matches(".*" + row.file() + ":\\d+: .+"), message);
    }
}
