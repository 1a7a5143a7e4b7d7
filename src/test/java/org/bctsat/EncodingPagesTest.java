package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bctsat.cnf.Strength;
import org.bctsat.model.Model;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Regenerates the tables and witnesses in encodings/ with the checker. */
class EncodingPagesTest {
    private static final Path PAGES = Path.of("encodings");
    /** Simplest first, since a level's witness comes from the first file on which it fails. */
    private static final List<String> PROBES =
            List.of("witness.xml", "running-example.xml", "strength/two-levels.xml", "strength/not-all-different.xml");

    private static final List<String> SIZED =
            List.of("running-example.xml", "roster.xml", "crossword.xml", "pentominoes.xml");

    @Test
    void theMatrixIsWhatTheCheckerFindsAndWhatEachEncodingDeclares() throws IOException {
        StringBuilder matrix = new StringBuilder(
                "| Encoding | Weak | Partial weak | Domain | Negative refutation | Unit refutation | Propagation |\n"
                        + "|---".repeat(7) + "|\n");
        for (Encoding encoding : Encoding.named()) {
            Map<Strength, String> witnesses = witnesses(encoding);
            assertEquals(
                    encoding.strength(),
                    EnumSet.allOf(Strength.class).stream()
                            .filter(level -> !witnesses.containsKey(level))
                            .collect(Collectors.toSet()),
                    encoding.toString());
            StringBuilder own = new StringBuilder("| Level | Always | Witness |\n|---|---|---|\n");
            matrix.append(link(encoding));
            for (Strength level : Strength.values()) {
                matrix.append(witnesses.containsKey(level) ? " no |" : " **yes** |");
                own.append("| " + level + " | "
                        + (witnesses.containsKey(level) ? "no | " + witnesses.get(level) : "**yes** |") + " |\n");
            }
            matrix.append('\n');
            assertSection(PAGES.resolve(encoding + "/README.md"), "strength", own);
        }
        assertSection(PAGES.resolve("README.md"), "strength", matrix);
    }

    @Test
    void theSizesAreCurrent() throws IOException {
        StringBuilder table = new StringBuilder(
                "| Encoding | " + String.join(" | ", SIZED) + " |\n|---" + "|--:".repeat(SIZED.size()) + "|\n");
        List<Model> models =
                SIZED.stream().map(name -> Bctsat.read(Samples.file(name))).toList();
        Map<String, Options> rows = new LinkedHashMap<>();
        for (Strength level :
                List.of(Strength.WEAK_CONSISTENCY, Strength.DOMAIN_CONSISTENCY, Strength.PROPAGATION_COMPLETENESS)) {
            rows.put("| [`auto`](auto/README.md), " + level + " |", new Options().strength(level));
        }
        for (Encoding encoding : Encoding.named()) rows.put(link(encoding), published(encoding));
        rows.forEach((heading, options) -> {
            table.append(heading);
            for (Model model : models)
                table.append(String.format(
                        Locale.ROOT,
                        " %,d |",
                        Bctsat.compile(model, options).size().literals()));
            table.append('\n');
        });
        assertSection(PAGES.resolve("README.md"), "sizes", table);
    }

    @ParameterizedTest
    @MethodSource("org.bctsat.Encoding#named")
    void theCnfOfTheRunningExampleIsCurrent(Encoding encoding) throws IOException {
        ByteArrayOutputStream dimacs = new ByteArrayOutputStream();
        Bctsat.compile(Bctsat.read(Samples.file("running-example.xml")), published(encoding))
                .writeDimacs(dimacs);
        Samples.assertStored(PAGES.resolve(encoding + "/running-example.cnf"), dimacs.toString(UTF_8));
    }

    private static Map<Strength, String> witnesses(Encoding encoding) {
        Map<Strength, String> witnesses = new EnumMap<>(Strength.class);
        for (String probe : PROBES) {
            Strength[] open = Stream.of(Strength.values())
                    .filter(level -> !witnesses.containsKey(level))
                    .toArray(Strength[]::new);
            StrengthReport report = new StrengthChecker(published(encoding).timeout(Duration.ofMinutes(10)), open)
                    .check(Bctsat.read(Samples.file(probe)));
            for (Strength level : open) {
                assertNotEquals(Verdict.UNKNOWN, report.finding(level).verdict());
                report.finding(level)
                        .witness()
                        .ifPresent(witness -> witnesses.put(
                                level,
                                "[" + Path.of(probe).getFileName() + "](../../test-data/" + probe + "): " + witness));
            }
        }
        return witnesses;
    }

    private static Options published(Encoding encoding) {
        return new Options().encoding(encoding).reduction(Reduction.AREA).presolve(false);
    }

    private static String link(Encoding encoding) {
        return "| [`" + encoding + "`](" + encoding + "/README.md) |";
    }

    private static void assertSection(Path page, String name, CharSequence content) throws IOException {
        String text = Files.readString(page);
        String begin = "<!-- generated: " + name + " -->\n";
        assertTrue(text.contains(begin), page + " lacks " + begin);
        int start = text.indexOf(begin) + begin.length();
        Samples.assertStored(
                page, text.substring(0, start) + content + text.substring(text.indexOf("<!-- end -->", start)));
    }
}
