package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bctsat.Backend;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrawCommandTest {
    private static final Path EXAMPLE = Samples.file("running-example.xml");

    @TempDir
    Path folder;

    /** The DTBE has three lines for each of the 11 edges; Figure 8.4a has 5 + 3 + 5. */
    @Test
    void aSmallTreeHasALineForEachPair() throws IOException {
        String dot = Run.of("draw", EXAMPLE).answer();
        assertEquals(
                33,
                dot.lines().filter(line -> line.matches(" *p2_v\\d+:a.* -- .*")).count());
        assertEquals(
                13,
                dot.lines().filter(line -> line.matches(" *p3_v\\d+:a.* -- .*")).count());
        Samples.assertStored(Path.of("docs/running-example.dot"), dot);
    }

    @Test
    void aLongConstraintIsSummarisedInAFewBoxes() {
        String dot = Run.of("draw", Samples.file("cases/long-regular-3000.xml")).answer();
        assertTrue(dot.lines().count() < 90 && dot.contains("3,001 levels"), dot);
    }

    @Test
    void aConstraintIsChosenByIdOrNumber() {
        Path bicycle = Samples.file("bicycle.xml");
        assertEquals(
                Run.of("draw", bicycle, "--constraint", 3).answer(),
                Run.of("draw", bicycle, "--constraint", "power").answer());
        Run.of("draw", bicycle, "--constraint", 5).assertFails(2, "", "it has 4");
        Run.of("draw", bicycle, "-o", folder.resolve("a.jpeg")).assertFails(2, "", "must end in");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pentominoes.xml",
                "crossword.xml",
                "cases/unary-ranges.xml",
                "cases/outside-all-rows.xml",
                "cases/repeat-regular.xml",
                "cases/long-table-3000.xml"
            })
    void graphvizTakesEveryKindOfDrawing(String name) throws Exception {
        assertTrue(textOfSvg(Samples.file(name), "auto").contains("Reduced tree"));
        assertTrue(textOfSvg(Samples.file(name), "mdd-minimal").contains("Deterministic diagram"));
    }

    @Test
    void aNameStaysText() throws Exception {
        String xml = Files.readString(EXAMPLE).replace("<regular ", "<regular id='&lt;b&gt;\"&amp;amp;\\G]' ");
        assertTrue(textOfSvg(Files.writeString(folder.resolve("odd.xml"), xml), "auto")
                .contains("<b>\"&amp;\\G]"));
    }

    private String textOfSvg(Path file, String encoding) throws Exception {
        Samples.assumeInstalled(Backend.command("dot"));
        Path svg = folder.resolve("a.svg");
        Run.of("draw", file, "-o", svg, "--encoding", encoding).answer();
        DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
        parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        return parsers.newDocumentBuilder()
                .parse(svg.toFile())
                .getDocumentElement()
                .getTextContent();
    }
}
