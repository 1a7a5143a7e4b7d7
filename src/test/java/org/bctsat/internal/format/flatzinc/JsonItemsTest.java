package org.bctsat.internal.format.flatzinc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import org.bctsat.Bctsat;
import org.bctsat.error.InputException;
import org.bctsat.model.Model;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonItemsTest {
    @Test
    void readsEverySection() throws IOException {
        FlatZinc file = Texts.read(Files.readString(Samples.file("minizinc/crates.fzn.json")));
        Model model = file.model();
        assertEquals(
                "crates = array1d(1..3, [0, 6, 7]);\nmany = true;\n",
                file.show(Bctsat.solve(model).orElseThrow()));
        assertEquals(
                "[SearchPhase[variables=[crates[1]], variableOrder=FEWEST_VALUES, valueOrder=HIGHEST]]",
                model.searchPhases().toString());
        assertEquals("{crates[0]=4, crates[1]=3}", model.start().toString());
    }

    @Test
    void sectionsComeInAnyOrderAndAStreamIsKnownByItsStart() {
        String text = """
            {"constraints": [{"args": ["x", 2], "id": "int_ne"}], "solve": {"method": "satisfy"},
             "variables": {"x": {"domain": [[1, 4]], "type": "int"}}}""";
        assertEquals(
                3,
                Bctsat.count(Bctsat.read(new ByteArrayInputStream(text.getBytes(UTF_8)), "pipe"))
                        .intValue());
    }

    @Test
    void otherJsonIsToldWhatItLacks() {
        assertEquals(
                "in.fzn:1: this JSON is not FlatZinc: it lacks \"constraints\"",
                assertThrows(InputException.class, () -> Texts.read("{\"variables\": {}}"))
                        .getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        "constraints": [{"id": "int_eq", "args": ["x", "y"]}]  | 'y' is not declared
        "constraints": [{"id": "int_eq", "args": ["x", 1.5]}]  | the floating-point number '1.5' is not supported
        "constraints": [{"id": "int_eq", "args": ["x"]}]       | int_eq takes 2 arguments, not 1
        "constraints": [{"args": []}]                          | constraints[0]: "id" is missing
        "constraints": {}                                      | constraints: expected a list, but found an object
        "constraints": [], "constraints": []                   | constraints: this key is given twice
        """)
    void faultsAreLocated(String line, String cause) {
        String text =
                "{\"variables\": {\"x\": {\"type\": \"int\"}}, \"solve\": {\"method\": \"satisfy\"},\n" + line + "}";
        assertEquals(
                "in.fzn:2: " + cause,
                assertThrows(InputException.class, () -> Texts.read(text)).getMessage());
    }
}
