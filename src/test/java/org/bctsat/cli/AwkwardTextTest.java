package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.bctsat.Bctsat;
import org.bctsat.model.Solution;
import org.bctsat.model.Variable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.reader.DimacsReader;
import org.sat4j.specs.IProblem;
import org.w3c.dom.Document;

/** Each text is both the name of a variable and its value in the only solution. Other parsers read the output. */
class AwkwardTextTest {
    @TempDir
    Path folder;

    static List<String> texts() {
        return List.of(
                "dark red",
                "say \"hi\"",
                "back\\slash\\n",
                "<b>&amp;</b>",
                "]]>-->",
                "two\np cnf 0 0",
                "line\u2028break",
                "=1+1",
                "@SUM(A1)",
                "-x",
                "x;=1",
                "a,b",
                "tab\there",
                "*",
                "1..3",
                "{a}",
                "'=x",
                "%0",
                "x[0]",
                "1x3",
                "größe 😀");
    }

    @ParameterizedTest
    @MethodSource("texts")
    void survivesEncodingAndDecoding(String text) throws Exception {
        Path table = table(text);
        Path cnf = folder.resolve("a.cnf");
        Run.of("encode", table, "--forbid", forbidden(), "--no-presolve", "-o", cnf)
                .answer();
        assertTrue(Files.readString(cnf).lines().allMatch(line -> line.matches("c .*|p cnf \\d+ \\d+|[-\\d ]+")));
        IProblem problem = new DimacsReader(SolverFactory.newDefault()).parseInstance(cnf.toString());
        assertTrue(problem.isSatisfiable());
        String answer =
                IntStream.of(problem.model()).mapToObj(String::valueOf).collect(Collectors.joining(" ", "SAT\n", " 0"));
        assertEquals(
                List.of("solutions", text, text, "n", "status", "SATISFIABLE"),
                strings(Run.withInput(answer, "decode", cnf, "-", "--json").answer()));
        String decoded = Run.withInput(answer, "decode", cnf, "-").answer();
        assertTrue(Run.withInput(decoded, "verify", table, "--forbid", forbidden(), "-")
                .answer()
                .startsWith("OK"));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void staysTextInXml(String text) throws Exception {
        List<String> lines = Run.of("solve", table(text), "--forbid", forbidden())
                .answer()
                .lines()
                .toList();
        assertEquals(2, lines.size());
        Document solution = xml(lines.get(1).substring("v ".length()));
        assertEquals(3, solution.getElementsByTagName("*").getLength());
        String values = solution.getElementsByTagName("values").item(0).getTextContent();
        assertEquals(List.of(text), strings(values));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void staysTextInASpreadsheetAndReadsBack(String text) throws IOException {
        for (String format : List.of("csv", "tsv")) {
            String out = Run.of("solve", table(text), "--forbid", forbidden(), "--" + format)
                    .answer();
            CSVFormat reference = CSVFormat.EXCEL
                    .builder()
                    .setDelimiter(format.equals("csv") ? ',' : '\t')
                    .get();
            List<CSVRecord> rows = reference.parse(new StringReader(out)).getRecords();
            assertEquals(2, rows.size());
            for (CSVRecord row : rows) {
                assertTrue(List.of(text, "'" + text).contains(row.get(0)) && row.size() == 2, out);
                assertFalse(row.get(0).matches("(?s)[-=+@].*"), out);
            }
            Solution again = Bctsat.solve(Bctsat.read(new ByteArrayInputStream(out.getBytes(UTF_8)), "a." + format))
                    .orElseThrow();
            Variable variable = again.model().variable(text).orElseThrow();
            assertEquals(text, again.text(variable));
        }
    }

    @ParameterizedTest
    @MethodSource("texts")
    void canBeAssumed(String text) throws IOException {
        assertEquals(
                List.of("conflict", "domains", text, text, "n", "1"),
                strings(Run.of("propagate", table(text), "--exact", "--json", "--assume", text + "=" + text)
                        .answer()));
    }

    /** Graphviz's labels are XML, in which it still expands backslashes. */
    @ParameterizedTest
    @MethodSource("texts")
    void staysTextInADrawing(String text) throws Exception {
        String shown = text.replace('\n', ' ').replace('\t', ' ').replace("\\", "\\\\");
        List<String> labels = new ArrayList<>();
        for (String line : Run.of("draw", table(text)).answer().lines().toList()) {
            if (!line.contains(" [label=<") || !line.endsWith(">];")) continue;
            String label = line.substring(line.indexOf('<') + 1, line.length() - ">];".length());
            labels.add(xml("<label>" + label + "</label>").getDocumentElement().getTextContent());
        }
        assertTrue(labels.contains(shown + shown + "other"), labels.toString());
    }

    private Path table(String text) throws IOException {
        String cell = text.matches("[*{'].*|\\d\\.\\..*") ? "'" + text : text;
        return Files.writeString(
                folder.resolve("a.csv"),
                CSVFormat.EXCEL.format(cell, "n") + "\n" + CSVFormat.EXCEL.format(cell, 1) + "\nother,2\n");
    }

    private Path forbidden() throws IOException {
        return Files.writeString(folder.resolve("b.csv"), "n\n2\n");
    }

    private static Document xml(String text) throws Exception {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    /** The keys and string values. */
    private static List<String> strings(String json) throws IOException {
        List<String> strings = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            while (parser.nextToken() != null) {
                switch (parser.currentToken()) {
                    case FIELD_NAME, VALUE_STRING -> strings.add(parser.getText());
                    default -> {}
                }
            }
        }
        return strings;
    }
}
