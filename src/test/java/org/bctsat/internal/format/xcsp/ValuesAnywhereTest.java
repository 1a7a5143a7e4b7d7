package org.bctsat.internal.format.xcsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import org.bctsat.ModelReader;
import org.bctsat.error.InputException;
import org.bctsat.model.Model;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValuesAnywhereTest {
    private static final String X = "<array id='x' size='[3]'> 0..3 </array>";

    /** Each count is worked out by hand, over three variables from 0 to 3. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <regular><list>%0</list><transitions>(a,0,b)(a,1,c)(b,2,c)(b,3,c)</transitions><start>%1</start><final>%...</final></regular> | x[0] a b c / x[1] b c | 16
            <regular><list>%...</list><transitions>(a,%0,%1)(b,0,b)</transitions><start>a</start><final>b</final></regular> | 1..2 b x[] | 2
            <regular><list>x[]</list><expression>%0{%1} .*</expression></regular> | 3 2           | 4
            <mdd><list>%0 %1</list><transitions>(r,%2,n)(n,*,t)</transitions></mdd> | x[0] x[1] 2 / x[1] x[2] {0,1} | 8
            <extension><list>%0 %1</list><supports>(%2,0)(1,≥%2)</supports></extension> | x[0..1] 2 | 12
            <extension><list>%0</list><conflicts>%...</conflicts></extension>     | x[0] 0 1 / x[1] 3 | 24
            <extension><list>x[]</list><supports>(%...)</supports></extension>    | 1 * 2         | 4
            <sum><list>x[]</list><condition>(in,%0..%1)</condition></sum>         | 0 1           | 4
            <sum><list>x[]</list><condition>(%0,%1)</condition></sum>             | ge 8 / ne 9   | 3
            <ordered><list>x[]</list><operator>%0</operator></ordered>            | lt            | 4
            <intension>eq(x[%0],%1)</intension>                                   | 0 1 / 2 add(x[1],1) | 3
            <instantiation><list>x[]</list><values>%0x3</values></instantiation>  | 2             | 1
            <element><list startIndex='%0'>x[1..2]</list><index>x[0]</index><value>0</value></element> | 3 | 4
            """)
    void aParameterMayStandForAnyValue(String template, String arguments, int count) {
        String args = "<args>" + arguments.replace("/", "</args><args>") + "</args>";
        assertEquals(
                count,
                BruteForce.solutions(read(X, "<group>" + template + args + "</group>"))
                        .size());
    }

    @Test
    void aFaultIsLocatedAtItsArguments() {
        String group =
                "<group><extension><list>x[0]</list><supports>%0</supports></extension>\n\n<args>1 2</args></group>";
        String message =
                assertThrows(InputException.class, () -> read(X, group)).getMessage();
        assertTrue(message.contains("takes 1 arguments, but is given 2"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <extension><list>y</list><supports>1 4000000000</supports></extension>
            <extension><list>y y</list><supports>(1,1)(*,≥4000000000)</supports></extension>
            <instantiation><list>y</list><values>4000000000</values></instantiation>
            """)
    void aValueBeyond32BitsIsNeverDroppedFromAVariableThatCanTakeIt(String constraint) {
        String message = assertThrows(InputException.class, () -> read("<var id='y'> 0..+infinity </var>", constraint))
                .getMessage();
        assertTrue(message.contains("a value beyond the 32-bit integers"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <allDifferent><list>mul(x[0],4000000000) mul(x[1],4000000000)</list><except>4000000000</except></allDifferent> | 52
            <nValues><list>mul(x[0],4000000000) x[1]</list><except>0 4000000000</except><condition>(eq,0)</condition></nValues> | 8
            """)
    void anExceptionMayLieBeyond32Bits(String constraint, int count) {
        assertEquals(count, BruteForce.solutions(read(X, constraint)).size());
    }

    private static Model read(String variables, String constraints) {
        byte[] text = Samples.instance(variables, constraints).getBytes(UTF_8);
        return new ModelReader().add(new ByteArrayInputStream(text), "in.xml").read();
    }
}
