package org.bctsat.internal.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.bctsat.Bctsat;
import org.bctsat.ModelReader;
import org.bctsat.Solver;
import org.bctsat.error.InputException;
import org.bctsat.error.LimitException;
import org.bctsat.model.Model;
import org.bctsat.model.Origin;
import org.bctsat.testing.Samples;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WorkbookTest {
    private static final String FIRST_SHEET = "xl/worksheets/sheet1.xml";

    private final List<String> warnings = new ArrayList<>();
    private final ModelReader reader = new ModelReader().warnings(warnings::add);

    /** LibreOffice's file has formulas, merged cells and a blank sheet; XlsxWriter's has inline text and a chart. */
    @ParameterizedTest
    @ValueSource(strings = {"van/van.xlsx", "workbooks/van-openpyxl.xlsx", "workbooks/van-xlsxwriter.xlsx"})
    void whoeverSavedItTheSheetsMeanWhatTheCsvFilesDo(String name) {
        ModelReader tables =
                new ModelReader().add(Samples.file("van/models.csv")).add(Samples.file("van/engines.csv"));
        assertEquals(solutions(tables), solutions(reader.add(Samples.file(name))));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"openpyxl", "xlsxwriter"})
    void aFormulaWithoutAResultIsRefused(String writer) {
        reader.add(Samples.file("workbooks/formula-" + writer + ".xlsx"));
        assertRefused(".xlsx[Sheet]:2: row 2, column B: the formula has not been worked out");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            3.0000000000000004 | General                  | 3
            -1.5               | General                  | -1.5
            1e20               | General                  | 100000000000000000000
            7                  | 0.000                    | 7
            7                  | 000                      | 007
            7                  | @                        | 7
            1200               | #,##0.00 "days"          | 1200
            -1200              | [$€-407]#,##0;[Red](0)   | -1200
            12000              | 0.00E+00                 | 12000
            0.15               | 0%                       | 15%
            0.125              | 0.0%                     | 12.5%
            46082              | dd/mm/yyyy               | 2026-03-01
            46082.75           | [$-F800]dddd, mmmm d     | 2026-03-01 18:00
            59                 | yyyy-mm-dd               | 1900-02-28
            2.4                | 0                        | 2.4
            1.125              | 0.00                     | 1.125
            0.154              | 0%                       | 15.4%
            1234567            | #,##0,                   | 1234567
            1234567890123457   | General                  | 1234567890123457
            0.000707175926     | mm:ss.0                  | 00:01:01.1
            1.25               | h:mm                     | 30:00
            46082.354166666    | m/d/yy h:mm              | 2026-03-01 08:30
            0.354166666        | h:mm AM/PM               | 08:30
            0.00001157407      | mm:ss                    | 00:00:01
            1.5                | [h]:mm                   | 36:00
            """)
    void aFormatTellsTheKindOfValueButNeverRoundsIt(double number, String format, String shown) {
        assertEquals(List.of("a=" + shown), solutions(add(formatted(number, format))));
        assertEquals(List.of(), warnings);
    }

    @Test
    void aConditionalFormatChangesNothing() throws IOException {
        String conditional = "<dxfs><dxf><numFmt numFmtId='165' formatCode='0%'/></dxf></dxfs></styleSheet>";
        byte[] book = formatted(46082, "yyyy-mm-dd");
        add(edited(book, "xl/styles.xml", xml -> {
            assertTrue(xml.contains("numFmtId=\"165\""), xml);
            return xml.replace("</styleSheet>", conditional);
        }));
        assertEquals(List.of("a=2026-03-01"), solutions(reader));
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        add(edited(
                formatted(44620, "d mmm yy"),
                "xl/workbook.xml",
                xml -> xml.replace("date1904=\"false\"", "date1904=\"1\"")));
        assertEquals(List.of("a=2026-03-01"), solutions(reader));
    }

    @Test
    void aCostKeepsTheDecimalsThatItsFormatHides() {
        Model model = add(formatted(1.125, "0")).read();
        model.optimise(reader.objective("a", false, model));
        assertEquals("[1.125]", Bctsat.solve(model).orElseThrow().amounts().toString());
    }

    @Test
    void theTotalRowOfATableIsSkipped() throws IOException {
        byte[] book = workbook(sheet -> {
            fill(sheet, "a,b", "x,1", "y,2", "All,9");
            sheet.range(0, 0, 3, 1).createTable("a", "b");
        });
        add(edited(book, "xl/tables/table1.xml", xml -> xml.replace("<table ", "<table totalsRowCount='1' ")));
        assertEquals(List.of("a=x b=1", "a=y b=2"), solutions(reader));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x Total | SUBTOTAL(9,B2:B3) | 2
            ''      | SUM($B$2:B3)      | 2
            Total   | SUM(C4:D4)        | 3
            z       | SUM(B2:B3)        | 0
            """)
    void aRowThatSumsUpItsColumnIsNoTuple(String label, String formula, int rows) throws IOException {
        String row =
                "<row r='4'><c t='str'><v>" + label + "</v></c><c><f>" + formula + "</f><v>7</v></c></row></sheetData>";
        add(edited(
                workbook(sheet -> fill(sheet, "a,b", "x,1", "y,2")),
                FIRST_SHEET,
                xml -> xml.replace("</sheetData>", row)));
        if (rows == 0) assertRefused("row 4, column A 'a': the row sums up other rows");
        else assertEquals(rows, solutions(reader).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Read me", "Sheet2"})
    void aSheetOfNotesDoesNotMultiplyTheSolutions(String name) {
        add(workbook(sheet -> {
            fill(sheet, "a", "1");
            fill(sheet.getWorkbook().newWorksheet(name), "Notes", "Prices are from last May", "Ask before you edit");
        }));
        if (name.equals("Sheet2")) assertRefused("a.xlsx[Sheet2]:1: row 1, column A: the sheet joins no other");
        else assertEquals(List.of("a=1"), solutions(reader));
    }

    @Test
    void missingSharedStringsAreNamed() throws IOException {
        add(edited(
                workbook(sheet -> fill(sheet, "a", "x")),
                "xl/_rels/workbook.xml.rels",
                xml -> xml.replace("sharedStrings.xml", "gone.xml")));
        assertRefused("row 1, column A: its text is missing from the shared strings");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            46082 | ddd      | shows only a part of the date 2026-03-01
            -1    | d.m.yyyy | formatted as a date or time, but its number is none
            """)
    void aDateThatCannotBeReadAsShownIsRefused(double number, String format, String cause) {
        add(formatted(number, format));
        assertRefused(cause);
    }

    @Test
    void mergedCellsShareTheirValueBelowATitle() {
        add(workbook(sheet -> {
            fill(sheet, "Sizes", "", "a,b,c", "x,1,2", ",3", "y,4,5");
            sheet.range(0, 0, 1, 2).merge();
            sheet.range(3, 0, 4, 0).merge();
            sheet.range(4, 1, 4, 2).merge();
        }));
        assertEquals(List.of("a=x b=1 c=2", "a=x b=3 c=3", "a=y b=4 c=5"), solutions(reader));
        assertEquals(
                List.of("a.xlsx[S]:3: row 3 is read as the header, and what stands above it as a title"), warnings);
    }

    @Test
    void hiddenSheetsAreSkippedAndHiddenRowsRead() {
        add(workbook(sheet -> {
            fill(sheet, "a", "1", "2");
            sheet.hideRow(2);
            Worksheet hidden = sheet.getWorkbook().newWorksheet("Old");
            fill(hidden, "a", "1");
            hidden.setVisibilityState(VisibilityState.HIDDEN);
        }));
        assertEquals(List.of("a=1", "a=2"), solutions(reader));
        assertEquals(
                List.of(
                        "a.xlsx[S]: has hidden rows or columns, which are read too",
                        "a.xlsx[Old]: the sheet is hidden, and is skipped"),
                warnings);
    }

    @Test
    void aTableKnowsItsSheet() {
        Model model = add(workbook(sheet -> fill(sheet, "a", "1"))).read();
        assertEquals(
                Optional.of(new Origin("table", Optional.of("S"), "a.xlsx", 0)),
                model.origin(model.constraints().get(0)));
    }

    @Test
    void itsRowsMayBeForbidden() {
        add(workbook(sheet -> fill(sheet, "a", "1..3")));
        reader.forbid(new ByteArrayInputStream(workbook(sheet -> fill(sheet, "a", "2"))), "never");
        assertEquals(List.of("a=1", "a=3"), solutions(reader));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <c r="A2" t="b"><v>1</v></c>                           | a=TRUE
            <c r="A2" t="str"><f>B9</f><v>x_x002A_y</v></c>        | a=x*y
            <c t="inlineStr"><is><r><t>x</t></r><r><t>y</t></r></is></c> | a=xy
            <c t="inlineStr"><is><t>京都</t><rPh><t>キョウト</t></rPh></is></c> | a=京都
            <c r="A2" t="d"><v>2026-03-01T08:30:00Z</v></c>        | a=2026-03-01 08:30
            <c r="A2" t="d"><v>08:30:00.250</v></c>                | a=08:30:00.25
            <c r="A2"><f t="shared" ref="A2:A3" si="0">DAYS360(C2,D2)</f><v>30</v></c> | a=30
            """)
    void otherKindsOfCellAreText(String cell, String solution) throws IOException {
        assertEquals(List.of(solution), solutions(add(withSecondRow(cell))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <c r="A2" t="e"><f>1/0</f><v>#DIV/0!</v></c> | a.xlsx[S]:2: row 2, column A: the cell shows the error '#DIV/0!'
            <c r="A2" t="s"><v>2000000000</v></c>        | column A: its text is missing
            <c r="A2"><v>1e999999999</v></c>             | column A: the number is too large
            <c r="A2" t="d"><v>2026-13-01</v></c>        | column A: '2026-13-01' is stored as a date, but is none
            <c r="B2"><v>1</v></c>                       | column B: '1' has no name above it
            <c r="ZZZZZZ2"><v>1</v></c>                  | 'ZZZZZZ2' is no address
            <c r="A2"><v>1</c>                           | a.xlsx/xl/worksheets/sheet1.xml:1: not well-formed
            """)
    void aCellWithoutAValueIsRefused(String cell, String message) throws IOException {
        add(withSecondRow(cell));
        assertRefused(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {FIRST_SHEET, "xl/sharedStrings.xml", "xl/workbook.xml"})
    void entitiesAreNeverResolved(String part) throws IOException {
        String declaration = "?><!DOCTYPE a [<!ENTITY e SYSTEM '"
                + Samples.file("van/never.csv").toUri() + "'>]>";
        UnaryOperator<String> edit = xml -> xml.replace("?>", declaration).replaceFirst("</", "&e;</");
        add(edited(workbook(sheet -> fill(sheet, "a", "x")), part, edit));
        assertRefused(part + ":1: ");
    }

    @Test
    void theLimitsHoldForWhatTheArchiveUnpacksTo() throws IOException {
        byte[] bomb = withSecondRow(" ".repeat(5_000_000));
        assertTrue(bomb.length < 20_000);
        assertEquals(
                LimitException.Limit.BYTES,
                assertThrows(LimitException.class, add(bomb).maxBytes(1_000_000)::read)
                        .limit());
        ModelReader deep = new ModelReader()
                .add(new ByteArrayInputStream(withSecondRow("<a>".repeat(50) + "</a>".repeat(50))), "a.xlsx");
        assertEquals(
                LimitException.Limit.NESTING,
                assertThrows(LimitException.class, deep.maxNesting(40)::read).limit());
    }

    @Test
    void aBlankWorkbookIsRefused() {
        add(workbook(sheet -> {}));
        assertRefused("a.xlsx: there is no header: every visible sheet is blank");
    }

    @Test
    void damageIsAnInputErrorOrHarmless() throws IOException {
        byte[] van = Files.readAllBytes(Samples.file("van/van.xlsx"));
        List<String> parts = List.of(FIRST_SHEET, "xl/workbook.xml", "xl/styles.xml", "[Content_Types].xml");
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 200; i++) {
            byte[] damaged = i % 10 == 0
                    ? Arrays.copyOf(van, random.nextInt(van.length))
                    : edited(van, parts.get(i % parts.size()), xml -> {
                        int at = random.nextInt(xml.length());
                        return xml.substring(0, at) + "9x-\"".charAt(random.nextInt(4)) + xml.substring(at + 1);
                    });
            try {
                new ModelReader()
                        .add(new ByteArrayInputStream(damaged), "a.xlsx")
                        .read();
            } catch (InputException e) {
                assertTrue(e.getMessage().startsWith("a.xlsx"), e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 20, refused + " were refused");
    }

    private ModelReader add(byte[] workbook) {
        return reader.add(new ByteArrayInputStream(workbook), "a.xlsx");
    }

    private void assertRefused(String message) {
        String actual = assertThrows(InputException.class, reader::read).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    private static List<String> solutions(ModelReader reader) {
        Model model = reader.read();
        List<String> found = new ArrayList<>();
        try (Solver solver = Bctsat.compile(model).solver()) {
            solver.forEach(
                    model.variables(),
                    Long.MAX_VALUE,
                    solution -> found.add(model.variables().stream()
                            .map(variable -> variable.name() + "=" + solution.text(variable))
                            .collect(Collectors.joining(" "))));
        }
        return found.stream().sorted().toList();
    }

    private static byte[] formatted(double number, String format) {
        return workbook(sheet -> {
            sheet.value(0, 0, "a");
            sheet.value(1, 0, number);
            sheet.style(1, 0).format(format).set();
        });
    }

    private static void fill(Worksheet sheet, String... rows) {
        for (int row = 0; row < rows.length; row++) {
            String[] cells = rows[row].split(",", -1);
            for (int column = 0; column < cells.length; column++) sheet.value(row, column, cells[column]);
        }
    }

    private static byte[] workbook(Consumer<Worksheet> content) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            content.accept(book.newWorksheet("S"));
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        return out.toByteArray();
    }

    private static byte[] withSecondRow(String cells) throws IOException {
        return edited(
                workbook(sheet -> fill(sheet, "a")),
                FIRST_SHEET,
                xml -> xml.replace("</sheetData>", "<row r=\"2\">" + cells + "</row></sheetData>"));
    }

    private static byte[] edited(byte[] workbook, String part, UnaryOperator<String> edit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipFile in = ZipFile.builder().setByteArray(workbook).get();
                ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (var entry : Collections.list(in.getEntries())) {
                String xml = new String(in.getInputStream(entry).readAllBytes(), UTF_8);
                out.putNextEntry(new ZipEntry(entry.getName()));
                out.write((entry.getName().equals(part) ? edit.apply(xml) : xml).getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }
}
