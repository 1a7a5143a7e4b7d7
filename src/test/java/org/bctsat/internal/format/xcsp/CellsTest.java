package org.bctsat.internal.format.xcsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.Collectors;
import org.bctsat.ModelReader;
import org.bctsat.error.InputException;
import org.bctsat.model.Constraint;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.BruteForce;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Smart cells, symbols and expressions. */
class CellsTest {
    private static final String VARIABLES =
            "<array id='x' size='[2]'> 0..3 </array> <array id='s' size='[2]' type='symbolic'> r g b </array>";

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x[]       ; (1..2,0)(3, 2 .. 9)          ; 10 20 32 33
            x[]       ; ({0,3},{ 1 2 })              ; 01 02 31 32
            x[]       ; (∁{0,1,2},∁1..2)             ; 30 33
            x[]       ; (﹤1,≠0)(﹥2,≤1)(2,≥3)        ; 01 02 03 23 30 31
            x[]       ; '(&lt;1, != 0)(> 2,&lt;=1)' ; 01 02 03 30 31
            x[]       ; (≥99999999999,*)(0,≥-99999999999) ; 00 01 02 03
            x[]       ; (*,c0+2)                     ; 02 13
            x[]       ; (﹥c1 + 1,*)                  ; 20 30 31
            x[]       ; (≥c1,≥c0)                    ; 00 11 22 33
            x[]       ; (*,=c0+c0-1)                 ; 11 23
            x[0]      ; 0 ≥3                         ; 0 3
            s[]       ; (r,*)(b,g)                   ; bg rb rg rr
            s[]       ; ({r,g},∁{r,g})(b,≠b)         ; bg br gb rb
            s[]       ; (r,≠c0)                      ; rb rg
            s[0]      ; g b                          ; b g
            s[0] x[0] ; (g,≥2)                       ; g2 g3
            """)
    void theseRowsAllowTheseTuples(String list, String rows, String tuples) {
        assertEquals(tuples, accepted(table(list, rows)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x[] ; <expression> 0 [^0 1] | 3{2} </expression>                                 ; 02 03 33
            s[] ; <expression> r? g+ </expression>                                           ; gg rg
            s[] ; <transitions>(a,{r,b},a)(a,g,z)</transitions><start>a</start><final>z</final> ; bg rg
            """)
    void theseAutomataAllowTheseTuples(String list, String rest, String tuples) {
        assertEquals(tuples, accepted("<regular><list>" + list + "</list>" + rest + "</regular>"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            x[]       ; (0,c2)      ; refers to column c2
            x[]       ; (0,c0+)     ; is not a sum of columns
            x[]       ; (0,≤{1,2})  ; must compare with one integer
            x[]       ; (0,3..1)    ; runs backwards
            x[]       ; (0,r)       ; 'r' does not fit x[1], which takes integers
            s[]       ; (r,0)       ; '0' does not fit s[1], which takes symbols
            s[]       ; (r,{g,1})   ; mixes symbols and integers
            s[]       ; (r,≤c0)     ; a symbol can only equal another symbol
            s[0] x[0] ; (r,c0)      ; a symbol can only equal another symbol
            """)
    void aFaultyCellIsRefusedWithItsLineAndCause(String list, String rows, String cause) {
        String message = assertThrows(InputException.class, () -> accepted(table(list, rows)))
                .getMessage();
        assertTrue(message.startsWith("in.xml:4: ") && message.contains(cause), message);
    }

    @Test
    void aFaultInAnExpressionHasItsOwnLine() {
        String regular = "<regular><list> x[] </list><expression>\n0\n1 ]\n</expression></regular>";
        String message =
                assertThrows(InputException.class, () -> accepted(regular)).getMessage();
        assertTrue(message.startsWith("in.xml:6: in the expression, at ']'"), message);
    }

    @Test
    void aSymbolThatNoVariableHasIsRefusedUnlessTakenAsWritten() {
        byte[] xml = Samples.instance(VARIABLES, table("s[]", "(r,rde)")).getBytes(UTF_8);
        ModelReader strict = new ModelReader().add(new ByteArrayInputStream(xml), "in.xml");
        String message = assertThrows(InputException.class, strict::read).getMessage();
        assertTrue(message.startsWith("in.xml:4: no variable has the value 'rde'"), message);
        ModelReader literal = new ModelReader().add(new ByteArrayInputStream(xml), "in.xml");
        assertEquals(0, BruteForce.solutions(literal.asWritten(true).read()).size());
    }

    private static String table(String list, String rows) {
        return "<extension><list>" + list + "</list><supports>" + rows + "</supports></extension>";
    }

    private static String accepted(String xml) {
        Model model = Samples.read(Samples.instance(VARIABLES, xml));
        Constraint constraint = model.constraints().get(0);
        List<Variable> scope = constraint.scope();
        return BruteForce.accepted(
                        constraint.relation(),
                        scope.stream().map(Variable::domain).toList())
                .stream()
                .map(tuple -> scope.stream()
                        .map(variable -> variable.text(tuple.get(scope.indexOf(variable))))
                        .collect(Collectors.joining()))
                .sorted()
                .collect(Collectors.joining(" "));
    }
}
