package org.bctsat.internal.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.bctsat.ModelReader;
import org.bctsat.error.InputException;
import org.bctsat.model.Domain;
import org.bctsat.model.Model;
import org.bctsat.model.Objective;
import org.bctsat.model.Symbols;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SumParserTest {
    private static final int[] VALUES = {1, 2, 3, 4, 50, 700, 0, 2};

    private final Model model = new Model();
    private final List<String> warnings = new ArrayList<>();

    SumParserTest() {
        Symbols symbols = new Symbols();
        model.newArray("x", Domain.range(0, 9), 2, 2);
        model.newVariable("co2", Domain.range(0, 99));
        model.newVariable("co2-tax + fee", Domain.range(0, 999));
        model.newVariable("trim", symbols.domain("basic"));
        model.newVariable("Price", symbols.domain("9,5", "12.25", "7"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        x                      | 10
        x[][1]                 | 6
        -x[0][0] + 2 * x[1][]  | 13
        co2-tax + fee          | 700
        co2-tax + fee-3*co2    | 550
        co2-x[0][0..1]         | 47
        """)
    void namesMayHoldSigns(String text, long value) {
        assertEquals(value, valueOf(text));
        assertEquals(List.of(), warnings);
    }

    @Test
    void decimalsAreCountedInTheirLastPlace() {
        Objective sum = new ModelReader().objective("price+co2", false, model);
        long value =
                sum.expression().evaluate(variable -> VALUES[variable.index()]).orElseThrow();
        assertEquals("62.25", sum.amount(value).toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        co2+mass | 'mass' is not a variable
        co2+     | '' is not a variable
        trim     | trim has the value 'basic', which is not a plain number
        price    | 'price' has decimals
        x[2][]   | x[2][] is outside the array
        """)
    void faultsAreNamed(String text, String cause) {
        String message = assertThrows(InputException.class, () -> valueOf(text)).getMessage();
        assertTrue(message.startsWith("objective: " + cause), message);
    }

    private long valueOf(String text) {

        return new ModelReader()
                .warnings(warnings::add)
                .sum(text, model)
                .evaluate(variable -> VALUES[variable.index()])
                .orElseThrow();
    }
}
