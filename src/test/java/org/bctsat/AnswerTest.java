package org.bctsat;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bctsat.error.InputException;
import org.bctsat.model.Domain;
import org.bctsat.model.Expressions;
import org.bctsat.model.Model;
import org.bctsat.model.Symbols;
import org.bctsat.model.Variable;
import org.bctsat.model.VariableArray;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerTest {
    private final Model model = new Model();
    private final VariableArray x = model.newArray("x", Domain.range(0, 3), 2);
    private final Variable colour = model.newVariable("roof colour", new Symbols().domain("red", "=blue"));

    AnswerTest() {
        model.add(x.get(0).lt(x.get(1)));
        model.minimise(Expressions.sum(x.variables()));
        model.thenMaximise(x.get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        o 5;o 3 (0.25 s);s OPTIMUM FOUND;v <instantiation cost='3'> X 1 2 Y |
        o 3 1;v <instantiation> X 1 2 Y                        |
        o 2;s OPTIMUM FOUND;v <instantiation> X 1 2 Y          | has the cost 3, but line 1 says 2
        o 3;v <instantiation cost='4'> X 1 2 Y                 | has the cost 3, but line 2 says 4
        <instantiation cost='3 0'> X 1 2 Y                     | has the cost 1 in objective 2, but line 1 says 0
        o 4;v <instantiation> X 2 3 Y;o 3;v <instantiation> X 1 2 Y | has the cost 5, but line 1 says 4
        v <instantiation> X 2 3 Y;o 5;v <instantiation> X 1 2 Y;o 3 |
        {"solutions":[{"x[0]":1,"x[1]":2,"roof colour":"=blue"}],"cost":3,"status":"OPTIMUM FOUND"} |
        {"costs":[3,2],"solutions":[{"x":[1,2]}]}              | has the cost 1 in objective 2, but line 1 says 2
        [{"x":[0,1]},{"x":[1,1]}]                              | violates the condition #1 on x[0]=1 x[1]=1
        {"x":[0,null]}                                         | has no value for x[1], which the condition #1 needs
        x[0],x[1],Roof Colour;0,1,'=blue;1,2.0,                |
        Week 12;x[0],x[1];1,2                                  |
        x[0],x[1],roof colour;0,1,green                        | gives roof colour the value green, which is not in its domain
        """)
    void solutionsAndTheirCostsAreChecked(String text, @Nullable String cause) {
        assertEquals(Optional.ofNullable(cause), read(text).firstFault().map(Answer.Fault::cause));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        s UNSATISFIABLE                                 | in: holds no solution: no line begins with 'v'
        {"solutions":[],"status":"UNSATISFIABLE"}       | in: holds no solution
        {"x":[1,2],;"y":3}                              | in:2: 'y' is not a declared variable
        {"x":[1,2,3]}                                   | in:1: there are 3 values for the 2 cells of x
        {"x":[1,2],"x[0]":0}                            | in:1: x[0] is given two values
        {"x":[1,2}                                      | in:1: is not JSON: it goes wrong near column 10, at the end of '{"x":[1,2}'
        x[0],y;1,2                                      | in:1: 'y' is not a declared variable
        x[0],x[1];1,2,3                                 | in:2: '3' has no name above it
        <instantiation cost='low'> X 1 2 Y              | in:1: the cost 'low' is not a number
        """)
    void whatCannotBeReadIsLocated(String text, String message) {
        assertEquals(
                message, assertThrows(InputException.class, () -> read(text)).getMessage());
    }

    @Test
    void aStartIsWhatTheLastSolutionGivesWithinTheDomains() {
        List<String> warnings = new ArrayList<>();
        model.startFrom(read("x[0],x[1],roof colour;0,1,red;*,7,'=blue").asStart(warnings::add));
        assertEquals(Map.of(colour, 1), model.copy().start());
        assertEquals(List.of("the start leaves out x[1]=7, which is not in its domain"), warnings);
    }

    private Answer read(String text) {
        String full = text.replace(";", "\n")
                .replace("X", "<list> x[] </list> <values>")
                .replace(" Y", " </values> </instantiation>");
        return Answer.read(model, new ByteArrayInputStream(full.getBytes(UTF_8)), "in", new ModelReader());
    }
}
