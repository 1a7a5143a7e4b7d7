package org.bctsat.internal.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.bctsat.cnf.CnfSize;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.Source;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    static final Path FORMAT_1 = Samples.file("bench/format-1.csv");

    @TempDir
    Path folder;

    static List<Run> read(Path file) {
        return Journal.read(Source.of(file), Assertions::fail);
    }

    /** A run whose every free text is the given one. */
    static Run named(String text) {
        return new Run(
                new Trial(new Instance(text, text, "0".repeat(64)), Trial.NO_SEED, 1),
                new Configuration(text, Configuration.Kind.COMMAND, List.of(text, "")),
                text,
                Duration.ofSeconds(10),
                new Run.Ending(Outcome.ERROR, Duration.ofMillis(1), false, text),
                new CnfSize(1, 2, 3));
    }

    @Test
    void formatOneStillOpens() {
        List<Run> runs = read(FORMAT_1);
        assertEquals(18, runs.size());
        assertEquals(new CnfSize(400, 2000, 8000), runs.get(0).size());
        assertEquals(Duration.ofSeconds(10), runs.get(0).limit());
        assertEquals(
                "other on nfa-3.xml, seed 1: unknown after 7.13 s (-1 bytes left, giving up)",
                runs.get(8).toString());
        assertEquals(
                List.of("./other", "{file}", "--title", "a, b"),
                runs.get(8).configuration().words());
    }

    @Test
    void aFileCutAtAnyByteResumesToTheSameRuns() throws IOException {
        List<Run> runs = read(FORMAT_1).subList(0, 2);
        String whole = String.join("\n", Files.readAllLines(FORMAT_1).subList(0, 3)) + "\n";
        for (int cut = 0; cut <= whole.length(); cut++) {
            Path file = Files.writeString(folder.resolve("runs.csv"), whole.substring(0, cut));
            try (Journal journal = Journal.open(file, warning -> assertTrue(warning.contains("cut short")))) {
                runs.subList(journal.all().size(), runs.size()).forEach(journal::add);
            }
            assertEquals(whole, Files.readString(file), "cut at " + cut);
        }
    }

    @Test
    void aSpreadsheetsMarkAndLineEndsChangeNothing() throws IOException {
        String saved = "\uFEFF" + Files.readString(FORMAT_1).strip().replace("\n", "\r\n");
        assertEquals(read(FORMAT_1), read(Files.writeString(folder.resolve("saved.csv"), saved)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1", "@a", " =1", "'=1", "'", "a,\"b\" 'c'", "#größe"})
    void textSurvivesAndIsNoFormula(String text) throws IOException {
        String line = CsvFormat.write(named(text));
        assertEquals(named(text), CsvFormat.read(line));
        try (CSVParser parser = CSVParser.parse(line, CSVFormat.EXCEL)) {
            for (String cell : parser.getRecords().get(0)) assertFalse(cell.matches(" *[=+@-].*"), cell);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            format,file   | file,format   | :1: this is not the header
            1,nfa-1.xml   | 2,nfa-1.xml   | :2: the format is '2'
            ,4,10,        | ,soon,10,     | :2: 'soon' in the column seconds is not a number of seconds
            ,4,10,        | ,4,           | :2: there are 17 cells instead of 18
            ,4,10,        | ,"4,10,       | :2: the quotes do not pair up
            ,4,10,        | ,4,20,        | :3: earlier runs had a limit of 20 s, not 10 s
            unsatisfiable | maybe         | :2: 'maybe' in the column outcome is not one of satisfiable,
            1,nfa-2.xml   | 1,nfa-1.xml   | :5: nfa-1.xml has changed since earlier runs
            ,auto,1,      | ,support,1,   | :3: in earlier runs, support was 'bctsat solve --encoding support'
            """)
    void aFaultIsLocatedAndTheFileLeftAlone(String good, String bad, String message) throws IOException {
        String text = Files.readString(FORMAT_1).replaceFirst(good, bad);
        Path file = Files.writeString(folder.resolve("runs.csv"), text);
        String actual = assertThrows(InputException.class, () -> Journal.open(file, Assertions::fail))
                .getMessage();
        assertTrue(actual.startsWith(file + message), actual);
        assertEquals(text, Files.readString(file));
    }

    @Test
    void onlyOneBenchWritesToAFile() {
        Path file = folder.resolve("runs.csv");
        List<String> warnings = new ArrayList<>();
        try (Journal first = Journal.open(file, warnings::add)) {
            assertEquals(
                    first.name() + ": another bench is writing to it",
                    assertThrows(InputException.class, () -> Journal.open(file, warnings::add))
                            .getMessage());
        }
        assertEquals(List.of(), warnings);
    }
}
