package org.bctsat.internal.format.xcsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bctsat.Bctsat;
import org.bctsat.error.InputException;
import org.bctsat.error.UnsupportedInputException;
import org.bctsat.internal.relation.diagram.Signature;
import org.bctsat.internal.support.io.OutputFile;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Table;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InstanceReaderTest {
    private static final String X = "<array id='x' size='[5]'> 0..2 </array>";
    private static final String ANY = "<conflicts/></extension>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <group><extension><list> %... %0 </list>ANY<args> x[0..2] </args></group>                        | 120
            <group><extension><list> %1 x[4] %0 </list>ANY<args> x[0] x[1] </args><args> x[2..3] </args></group> | 140 342
            <slide><list offset='2'> x[] </list><extension><list> %0 %1 </list>ANY</slide>                   | 01 23
            <slide circular='true'><list offset='2'> x[] </list><extension><list> %0 %1 </list>ANY</slide>   | 01 23 40
            <slide><list collect='2'> x[0..2] </list><list> x[3..4] </list><extension><list> %0 %1 %2 </list>ANY</slide> | 013 124
            <slide><list> x[0] </list><extension><list> %0 %1 </list>ANY</slide>                             | ''
            <slide><list> 0 2 </list><extension><list> x[%0] x[4] </list>ANY</slide>                          | 04 24
            <group><instantiation><list> %0 </list><values> %1 </values></instantiation><args> x[3] 2 </args></group> | 3
            <instantiation><list> x[] </list><values> *x3 1 * </values></instantiation>                      | 3
            """)
    void groupsAndSlidesGiveTheseScopes(String constraints, String scopes) {
        String actual = Samples.read(Samples.instance(X, constraints.replace("ANY", ANY))).constraints().stream()
                .map(constraint -> constraint.scope().stream()
                        .map(variable -> "" + variable.index())
                        .collect(Collectors.joining()))
                .collect(Collectors.joining(" "));
        assertEquals(scopes, actual);
    }

    @Test
    void domainsAreBorrowedAndHolesKeepTheirPlace() {
        Model model = Samples.read(Samples.instance(
                """
                <array id="a" size="[3]"> <domain id="d" for="a[0]"> 4 </domain> <domain for="a[2]"> 5 </domain> </array>
                <array id="b" size="[3]" as="a"/> <var id="c" as="a[2]"/> <array id="e" size="[1][2]" as="c"/>
                <array id="f" size="[2]"> <domain for="others"> 6 </domain> <domain for="f[1]" as="d"/> </array>
                """,
                "<extension><list> a[] </list><supports> (4,5) </supports></extension>"
                        + "<instantiation><list> b[] </list><values> 4 * 5 </values></instantiation>"));
        assertEquals(
                "<instantiation> <list> a[] b[] c e[][] f[] </list> <values> 4 * 5 4 * 5 5 5 5 6 4 </values> </instantiation>",
                SolutionWriter.write(Bctsat.solve(model).orElseThrow()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x[0]    | <supports> (0)(2) </supports>                           | 2
            x[0]    | <supports> -99999999999999999999..1 </supports>         | 2
            x[0]    | <conflicts> * </conflicts>                              | 0
            x[0..1] | <supports> (4294967296,0)(+1,-0) </supports>            | 1
            x[0..1] | <conflicts> (18446744073709551617,*) </conflicts>       | 9
            x[0..1] | <supports> ( 0 ,<!-- c --> 1 )<![CDATA[(1,*)]]></supports> | 4
            """)
    void rowsMayBeWrittenInTheseWays(String list, String rows, int tuples) {
        Constraint constraint = Samples.read(
                        Samples.instance(X, "<extension><list>" + list + "</list>" + rows + "</extension>"))
                .constraints()
                .get(0);
        assertEquals(
                tuples,
                BruteForce.accepted(
                                constraint.relation(), Signature.of(constraint).domains())
                        .size());
    }

    @Test
    void aTableCanBorrowTheRowsOfAnother() {
        Model model = Samples.read(Samples.instance(
                X,
                "<extension><list> x[0..1] </list><supports id='t'> (0,1) </supports></extension>"
                        + "<extension><list> x[2..3] </list><conflicts as='t'/></extension>"));
        assertEquals(
                Table.forbidding(new int[] {0, 1}), model.constraints().get(1).relation());
    }

    /** The parser cuts text into pieces, wherever the end of its buffer happens to fall. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void aLongTableKeepsItsNumbersAndItsLines(String lineEnd) {
        int[][] rows = IntStream.range(0, 20_000)
                .mapToObj(i -> new int[] {i * 7919, -i})
                .toArray(int[][]::new);
        String text =
                Stream.of(rows).map(row -> "(" + row[0] + "," + row[1] + ")\n").collect(Collectors.joining());
        UnaryOperator<String> instance = last -> Samples.instance(
                        X,
                        "<extension><list> x[0..1] </list><supports><!-- a\ncomment -->" + text + last
                                + "</supports></extension>")
                .replace("\n", lineEnd);
        assertEquals(
                Table.allowing(rows),
                Samples.read(instance.apply("")).constraints().get(0).relation());
        assertRefused(InputException.class, "in.xml:20005: row 20001 has length 1", instance.apply("(1)"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "windows-1252"})
    void aDeclaredEncodingIsHonoured(String encoding) {
        String xml =
                "<?xml version='1.0' encoding='" + encoding + "'?>" + Samples.instance("<var id='größe'> 1 </var>", "");
        Model model = Bctsat.read(new ByteArrayInputStream(xml.getBytes(Charset.forName(encoding))), "in.xml");
        assertEquals("größe", model.variables().get(0).name());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <extension><list> x[5] </list>ANY                                      | x[5] is outside the array
            <extension><list> x </list>ANY                                         | all of it is x[]
            <extension><list> x[0][0] </list>ANY                                   | does not fit the declaration
            <extension><list> x[1 </list>ANY                                       | brackets
            <extension><list> x[3..1] </list>ANY                                   | runs backwards
            <extension><list> </list>ANY                                           | at least one variable
            <extension><list> x[0] 1 </list>ANY                                    | a value stands where a variable must
            <extension><list> %0 </list>ANY                                        | need a <group> or <slide>
            <extension><list> x[0] </list></extension>                             | lacks <supports> or <conflicts>
            <extension><list> x[0..1] </list><supports> 0 1 </supports></extension>| need parentheses
            <extension><list> x[0..1] </list><supports> (0 1) </supports></extension>| expected ')' but found '1'
            <extension><list> x[0..1] </list><supports> (0,) </supports></extension>| expected a value
            <extension><list> x[0..1] </list><supports> (0,1 </supports></extension>| found the end of <supports>
            <regular><list> x[] </list><transitions/><final> a </final></regular>  | lacks <start>
            <regular><list> x[] </list><start> a b </start></regular>              | must name one state
            <regular><list> x[] </list><start> \ufffd </start></regular>           | is not UTF-8
            <instantiation><list> x[] </list><values> 0x4 </values></instantiation>| 4 values for 5 variables
            <group><extension><list> %0 </list>ANY<args> x[0..1] </args></group>   | takes 1 arguments, but is given 2
            <group><extension><list> x[0] </list>ANY</group>                       | lacks <args>
            <slide><list offset='0'> x[] </list></slide>                           | offset must be a positive integer
            <block> stray </block>                                                 | unexpected text in <block>
            <block></group>                                                        | not well-formed XML inside <block>
            """)
    void aFaultyConstraintIsRefusedWithItsLineAndCause(String constraints, String cause) {
        String message =
                assertRefused(InputException.class, cause, Samples.instance(X, constraints.replace("ANY", ANY)));
        assertTrue(message.startsWith("in.xml:4: "), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <var> 1 </var>                                  | lacks the attribute id
            <var id='a b'> 1 </var>                         | not a valid name
            <var id='a'/>                                   | a has no values
            <var id='a' as='b'/>                            | 'b' is not a declared variable
            <array id='a' size='3'> 1 </array>              | not a list of positive lengths
            <array id='a' size='[2]'><domain for='a[]'>1</domain><domain for='a[1]'>2</domain></array> | a[1] is given two domains
            """)
    void aFaultyDeclarationIsRefusedWithItsLineAndCause(String variables, String cause) {
        assertTrue(assertRefused(InputException.class, cause, Samples.instance(variables, ""))
                .startsWith("in.xml:2: "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <block><grammar> x[] </grammar></block>              | the element <grammar>
            <group><tree> %0 </tree></group>               | the element <tree>
            <extension violationCost='x[0]'><list> x[1] </list>ANY             | the attribute violationCost of <extension>
            <extension type='soft'><list> x[1] </list>ANY                  | a soft constraint without violationCost
            <extension><list> x[1] </list><supports/>ANY                   | the element <conflicts>
            <block hreifiedFrom='x[0]'/>                                   | the attribute hreifiedFrom of <block>
            </constraints><quantification/><constraints>                       | the element <quantification>
            """)
    void whatIsNotUnderstoodIsNeverSkipped(String constraints, String feature) {
        assertRefused(
                UnsupportedInputException.class,
                "in.xml:4: " + feature + " is not supported",
                Samples.instance(X, constraints.replace("ANY", ANY)));
    }

    @Test
    void blocksNestToAnyDepthAndHarmlessAttributesPass() {
        String constraints =
                "<instantiation type='solution'><list> x[0] </list><values> 1 </values></instantiation><extension><list startIndex='1'> x[1] </list>"
                        + ANY;
        assertEquals(
                2,
                Samples.read(Samples.instance(X, "<block>".repeat(20_000) + constraints + "</block>".repeat(20_000)))
                        .constraints()
                        .size());
    }

    @Test
    void anInstanceThatLacksWhatItAnnouncesIsRefused() {
        assertRefused(InputException.class, "declares no variables", "<instance/>");
        assertRefused(
                InputException.class, "no <objectives>", Samples.instance(X, "").replace("\"CSP", "\"COP"));
    }

    @Test
    void searchHintsAreSkipped() {
        String xml = Samples.instance(X, "")
                .replace(
                        "</instance>",
                        "<annotations><decision> x[] </decision> a <b><c/></b></annotations></instance>");
        assertEquals(5, Samples.read(xml).variables().size());
    }

    @Test
    void anExternalEntityIsNeverResolved() throws IOException {
        Path values = Files.writeString(folder.resolve("values.txt"), "1 2");
        String doctype = "<!DOCTYPE instance [<!ENTITY e SYSTEM '" + values.toUri() + "'>]>";
        assertRefused(InputException.class, "in.xml:2: ", doctype + Samples.instance("<var id='a'> &e; </var>", ""));
        Path definitions = Files.writeString(folder.resolve("a.dtd"), "<!ENTITY e '1 2'>");
        String external = "<!DOCTYPE instance SYSTEM '" + definitions.toUri() + "'>";
        assertRefused(InputException.class, "in.xml:2: ", external + Samples.instance("<var id='a'> 0 &e; </var>", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.xml.gz", "a.xml.xz", "a.xml.bz2", "a.xml.lzma"})
    void compressedDataThatLacksItsLastByteIsRefused(String name) throws IOException {
        Path file = folder.resolve(name);
        OutputFile.write(file, out -> Files.copy(Samples.file("pentominoes.xml"), out));
        assertEquals(12, Bctsat.read(file).constraints().size());
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) - 1));
        String message =
                assertThrows(InputException.class, () -> Bctsat.read(file)).getMessage();
        assertTrue(message.contains(name) && message.contains("cannot be read"), message);
    }

    private static String assertRefused(Class<? extends InputException> kind, String cause, String xml) {
        InputException refusal = assertThrows(kind, () -> Samples.read(xml));
        assertEquals(kind, refusal.getClass());
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
        return refusal.getMessage();
    }
}
