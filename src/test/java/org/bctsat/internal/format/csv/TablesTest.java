package org.bctsat.internal.format.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.bctsat.ModelReader;
import org.bctsat.error.InputException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Solution;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final String CLEAN = "café,size\ncrème,1\nnoir,2..3\n";
    private static final String MEANING = "café=crème size=1 / café=noir size=2 / café=noir size=3";

    private final List<String> warnings = new ArrayList<>();
    private final ModelReader reader = new ModelReader().warnings(warnings::add);

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "\ufeffcafé,size\r\ncrème,1\r\nnoir,2..3",
                "café,size\rcrème,1\rnoir,2..3\r\032",
                "café;size\ncrème;1,0\nnoir;{2,3}\n",
                "café\tsize\ncrème\t+1\nnoir\t{2 3}\n",
                "café|size\ncrème|1.0\nnoir|2 … 3\n",
                "sep=;\ncafé;size\ncrème;1\nnoir;{2;3}\n",
                "\"café\",\"size\"\n\"crème\", \"1\" \n\"noir\",\"{2, 3}\"\n",
                " café , size \n crème\u00a0, 1\n\" noir \",{2, 3}\n",
                "\n\ncafé,size\n,\ncrème,1\n \n\nnoir,2..3\n,\n,\n",
                ",café,,size,,\n,crème,,1,,\n,noir,,2..3,,\n",
                "cafe\u0301,size\ncre\u0300me,1\nnoir,2..3\n"
            })
    void theWayOfSavingChangesNothing(String text) {
        assertEquals(MEANING, solutions(add("a.csv", text)));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Drinks\n",
                "Drinks,\n,\n",
                "Drinks; spring\nby the bar\n\n",
                "Drinks, spring\n\n",
                "# made by hand, twice\n"
            })
    void aTitleIsSkippedAndSaidToBe(String title) {
        assertEquals(MEANING, solutions(add("a.csv", title + CLEAN)));
        assertWarned("is read as the header, and what stands above it as a title");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM"})
    void aByteOrderMarkTellsTheEncoding(String encoding) {
        reader.add(new ByteArrayInputStream(CLEAN.getBytes(Charset.forName(encoding))), "a.csv");
        assertEquals(MEANING, solutions(reader));
    }

    @Test
    void anotherCodePageCanBeNamed() {
        Charset cyrillic = Charset.forName("windows-1251");
        reader.charset(cyrillic).add(new ByteArrayInputStream("цвет\nсиний\n".getBytes(cyrillic)), "a.csv");
        assertEquals("цвет=синий", solutions(reader));
    }

    @Test
    void bytesOfAnotherEncodingAreLocated() {
        byte[] mixed = "a,b\né,1\n?,2\n".getBytes(UTF_8);
        mixed[mixed.length - 4] = (byte) 0xe9;
        reader.add(new ByteArrayInputStream(mixed), "a.csv");
        assertRefused("a.csv:3: row 3, column A 'a': its bytes are not text");
    }

    @Test
    void equalNamesJoinWhateverTheirCase() {
        add("a.csv", "Size,drink\n1,tea\n2,*\n");
        add("b.csv", "DRINK;milk\ncoffee;{yes,no}\ntea;no\n");
        reader.forbid(stream("size,Milk\n2,no\n"), "c.csv");
        assertEquals("Size=1 drink=tea milk=no / Size=2 drink=coffee milk=yes", solutions(reader));
    }

    @Test
    void oneTextMakesAVariableSymbolicInEveryFile() {
        add("a.csv", "gears\n1\n3\n007\n");
        add("b.csv", "gears\n3\nauto\n007\n");
        assertEquals("gears=007 / gears=3", solutions(reader));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-2450.00", "\u22122450", "-2 450", "-2\u00a0450,0", "-2'450", "-2.450E+03", "－２４５０"})
    void anIntegerMayBeWrittenInTheseWays(String cell) {
        assertEquals("n=-2450 m=1", solutions(add("a.csv", "n;m\n" + cell + ";1\n")));
    }

    @Test
    void aRangeIsNeverListed() {
        Model model = add("a.csv", "n,m\n-2147483648..2147483647,0\n").read();
        assertEquals(Domain.all(), model.variables().get(0).domain());
    }

    @Test
    void tablesJoinTheVariablesOfAnInstance() {
        add("a.csv", "x[0],s,extra\n*,Red,7\n9,red,9\n");
        add(
                "in.xml",
                Samples.instance("<array id='x' size='[1]'> 0 1 </array><var id='S' type='symbolic'> red </var>", ""));
        assertEquals("x[0]=0 S=red extra=7 / x[0]=1 S=red extra=7", solutions(reader));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            a/'*/'1..3/'=1/'{x}/'tis/'007   → a='tis / a=* / a=007 / a=1..3 / a==1 / a={x}
            a/"{""x,y"", z}"                → a=x,y / a=z
            a/salt; fine/x/y                → a=salt; fine / a=x / a=y
            a,b/26",1                       → a=26" b=1
            a/1.6/2.0                       → a=1.6 / a=2.0
            a/4000000000/1                  → a=1 / a=4000000000
            """)
    void textStaysText(String lines, String expected) {
        assertEquals(expected, solutions(add("a.csv", lines.replace('/', '\n'))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            a,b/1,2/3,        → a.csv:3: row 3, column B 'b': the cell is empty
            a,b/1,2/3         → a.csv:3: row 3, column B 'b': the cell is empty
            a,b/"x/y",2//,4   → a.csv:5: row 4, column A 'a': the cell is empty
            a,b,A/1,2,3       → a.csv:1: row 1, column C: 'A' is also the name of column A
            a,,c/x,y,z/u,v,w  → a.csv:2: row 2, column B: 'y' has no name above it in row 1
            a,b/1,2/1,2,3     → a.csv:3: row 3, column C: '3' has no name above it
            1,2/3,4           → a.csv:1: row 1, column A: '1' is a value, not a name
            a,b/1,*           → a.csv:1: row 1, column B: no cell names a value of 'b'
            a,b/1,5..3        → a.csv:2: row 2, column B 'b': the range 5..3 runs backwards
            a,b/1,1..4000000000 → is beyond the 32-bit integers
            a,b/1,{2          → the set '{2' lacks its }
            a,b/1,{2,,3}      → has a member that is no value
            a,b/1,2..3/2,x    → a.csv:2: row 2, column B 'b': a range needs integers, but b also takes 'x' (a.csv:3
            a,b/1,2/3,"4/5,6  → a.csv:3: row 3 has a quotation mark that is not closed
            //                → a.csv:1: there is no header
            """)
    void whatIsAmbiguousIsRefusedWithRowColumnAndCause(String lines, String message) {
        add("a.csv", lines.replace('/', '\n'));
        assertRefused(message);
    }

    /** Only the first rows of the two files have the same value. */
    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            a|red|x                    → A|RED|y                     → a=red
            a|pop-up|x                 → a|Pop  up.|y                → a=pop-up
            a|l'eau – 1|x              → a|L’eau - 1|y               → a=l'eau – 1
            a|ＡＢ１|x                  → a|ab1|y                     → a=ＡＢ１
            body_type|van|x            → Body Type|van|y             → body_type=van
            a|TRUE|x                   → a|true|y                    → a=TRUE
            a|7000|1                   → a|"7,000"|2                 → a=7000
            a|7000|1                   → sep=;|a|7.000|2             → a=7000
            a|7000|1                   → a|7.000|2                   → a=7000
            a|7|1                      → sep=;|a|7,000|2             → a=7
            a|1234567|1                → a|"12,34,567"|2             → a=1234567
            a|"1,234.50"|1             → sep=;|a|1.234,5|2           → a=1234.5
            a|1.125|1                  → sep=;|a|1,125|0,5           → a=1.125
            a|12.50|1                  → a|1.25e1|2                  → a=12.50
            a|15%|1                    → a|0.15|2                    → a=15%
            a|007|1                    → a|7|2                       → a=007
            a|4000000000|1             → a|4E+09|2                   → a=4000000000
            a|2026-03-01|x             → a|1.3.2026|y                → a=2026-03-01
            a|2026-03-01|x             → a|3/1/2026|3/31/2026        → a=2026-03-01
            a|2026-03-01|x             → a|01/03/26|31/03/26         → a=2026-03-01
            a|1 Mar 2026|x             → a|2026-03-01T00:00:00|y     → a=1 Mar 2026
            a|2026-03-01T08:00Z|x      → a|2026-03-01 13:30+05:30|y  → a=2026-03-01T08:00Z
            a|20:30|x                  → a|8:30:00 PM|y              → a=20:30
            a|1/2/2026|x               → a|01/02/2026|y              → a=1/2/2026
            """)
    void spellingsJoinAcrossFilesUnlessTakenAsWritten(String first, String second, String joined) {
        assertEquals(joined, solutions(addBoth(new ModelReader(), first, second)));
        assertNotEquals(
                joined, solutions(addBoth(new ModelReader(), first, second).asWritten(true)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/A+/A-/A",
                "a/C/C++/C#",
                "a/1 23/12 3",
                "a/A4/X5/308",
                "a/1/2/auto",
                "a/100000/1e5/x/y/z",
                "a/e/é"
            })
    void valuesThatOnlyResembleEachOtherStayApart(String lines) {
        add("a.csv", lines.replace('/', '\n'));
        assertEquals(
                lines.split("/", -1).length - 1,
                BruteForce.solutions(reader.read()).size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            a|red|Red             → b|1          → row 3, column A 'a': 'Red' may or may not be 'red' (a.csv:2
            a|7|007               → b|1          → '007' may or may not be '7'
            a|7000|"7,000"        → b|1          → '7,000' may or may not be '7000'
            a|café|x              → a|cafe|x     → 'café' may or may not be 'cafe' (b.csv:2
            a|5|about 6           → b|1          → 'about 6' stands among numbers
            a|5|6                 → a|6|1-3      → b.csv:3: row 3, column A 'a': '1-3' stands among numbers
            a|1.5|n/a             → b|1          → 'n/a' stands among numbers
            a|red|#REF!           → b|1          → '#REF!' is a spreadsheet's error
            a|TRUE|FALSE          → a|1|0        → 'TRUE' is no number, but b.csv has only numbers
            a|900|7.000           → b|1          → '7.000' may be 7 or 7000
            sep=;|a|7,000         → a|7|7000     → '7,000' may be 7000 or 7
            a|2026-02-01          → a|1/2/2026   → '1/2/2026' may be 2026-01-02 or 2026-02-01
            a,b|mm,kg|1,2|3,4     → c|1          → a.csv:2: row 2, 'mm,kg', may hold names or units
            a,b|x,1|y,2|Total,3   → c|1          → row 4, column A 'a': 'Total' heads the sum
            a|x|a                 → b|1          → 'a' is also the column's name
            """)
    void aLikelySlipIsRefusedUnlessTakenAsWritten(String first, String second, String message) {
        addBoth(reader, first, second);
        String refusal = assertThrows(InputException.class, reader::read).getMessage();
        assertTrue(refusal.contains(message) && refusal.endsWith("--as-written"), refusal);
        assertEquals(
                2,
                addBoth(new ModelReader(), first, second)
                        .asWritten(true)
                        .read()
                        .constraints()
                        .size());
    }

    @Test
    void aRepeatedHeaderIsSkipped() {
        assertEquals("a=1 b=2 / a=3 b=4", solutions(add("a.csv", "a,b\n1,2\nA,B\n3,4\n")));
        assertWarned("row 3 repeats the header, and is skipped");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            colour/bleu → b.csv:2: row 2, column A 'colour': 'bleu' is in no table of allowed rows, and the nearest is 'blue'
            color/blue  → no other table has 'color', and the nearest is 'colour'
            """)
    void aMisspeltForbiddenRowIsRefused(String lines, String message) {
        add("a.csv", "colour\nred\nblue\n").forbid(stream(lines.replace('/', '\n')), "b.csv");
        assertRefused(message);
    }

    @Test
    void aSymbolThatAnInstanceLacksIsRefused() {
        add("a.csv", "s\nrde\n");
        add("in.xml", Samples.instance("<var id='s' type='symbolic'> green red </var>", ""));
        assertRefused("'rde' is not a value of s, and the nearest is 'red'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            notes.txt  → some words/and more → neither XCSP3 nor a table of several columns
            book.xlsx  → PK\003\004,x        → workbook
            """)
    void otherFilesAreNotTakenForTables(String name, String lines, String message) {
        add(name, lines.replace('/', '\n'));
        assertRefused(message);
    }

    private ModelReader add(String name, String text) {
        return reader.add(stream(text), name);
    }

    private static ModelReader addBoth(ModelReader files, String first, String second) {
        return files.add(stream(first.replace('|', '\n')), "a.csv").add(stream(second.replace('|', '\n')), "b.csv");
    }

    private static InputStream stream(String text) {
        return new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    private void assertRefused(String expected) {
        String message = assertThrows(InputException.class, reader::read).getMessage();
        assertTrue(message.contains(expected), message);
    }

    private void assertWarned(String expected) {
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(expected), warnings.toString());
    }

    private static String solutions(ModelReader files) {
        Model model = files.read();
        return BruteForce.solutions(model).stream()
                .map(tuple -> new Solution(
                                model,
                                tuple.stream().mapToInt(Integer::intValue).toArray())
                        .toString())
                .sorted()
                .collect(Collectors.joining(" / "));
    }
}
