package org.bctsat.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.bctsat.internal.bench.report.HtmlReport;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** The page is well-formed XML too, so the JDK's parser can look at it. */
class HtmlReportTest {
    private static final List<Run> RUNS = JournalTest.read(JournalTest.FORMAT_1);

    @Test
    void thePlotsHaveAPointForEachSolvedRunOrFile() throws Exception {
        Document page = page(RUNS);
        assertEquals("14", find(page, "count(//svg[@aria-label='Cactus plot']//title)"));
        for (String unit : List.of("seconds", "literals")) {
            String scatter = "auto, " + unit + " against support, " + unit;
            assertEquals("6", find(page, "count(//svg[@aria-label='" + scatter + "']//title)"));
        }
        assertEquals("0", find(page, "count(//svg[starts-with(@aria-label, 'other, literals')])"));
    }

    @Test
    void aFasterRunLiesBelowTheDiagonal() throws Exception {
        Document page = page(RUNS);
        String[] faster = position(page, "nurse-1.xml: 0.50 against 1.00 seconds");
        String[] level = position(page, "nurse-2.xml: 2.00 against 2.00 seconds");
        double leftwards = Double.parseDouble(level[0]) - Double.parseDouble(faster[0]);
        double downwards = Double.parseDouble(faster[1]) - Double.parseDouble(level[1]);
        assertTrue(leftwards > 0);
        assertTrue(downwards > leftwards, "a quarter is further than a half");
    }

    @Test
    void thePageLoadsNothingAndNamesStayText() throws Exception {
        String name = "</title><script>alert(\"&amp;\")</script> %s";
        Document page = page(List.of(JournalTest.named(name)));
        assertEquals("0", find(page, "count(//script | //link | //@src | //@href)"));
        assertFalse(find(page, "//style").matches("(?s).*(url\\(|@import).*"));
        assertEquals(name, find(page, "//td[2]"));
    }

    private static String[] position(Document page, String tooltip) throws Exception {
        String point = "//circle[title='" + tooltip + "']";
        return new String[] {find(page, point + "/@cx"), find(page, point + "/@cy")};
    }

    private static Document page(List<Run> runs) throws Exception {
        String html = HtmlReport.of(new Results(runs, Optional.empty()));
        assertFalse(html.contains("NaN") || html.contains("Infinity"));
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(html)));
    }

    private static String find(Document page, String path) throws Exception {
        return XPathFactory.newDefaultInstance().newXPath().evaluate(path, page);
    }
}
