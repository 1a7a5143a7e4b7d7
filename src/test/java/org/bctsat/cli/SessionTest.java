package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SessionTest {
    private static final String BICYCLE = "test-data/bicycle.xml";

    @Test
    void answersAsItsPageShows() throws IOException {
        List<String> page = Files.readAllLines(Path.of("docs/session.md"));
        assertEquals(
                marked("< ", page),
                Run.withInput(marked("> ", page), "session", BICYCLE).answer());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            count                                                      | is not JSON: it goes wrong
            {"op":"count"                                              | is not JSON: it goes wrong
            {"op":"count"} {}                                          | more than one JSON value
            {"op":"count","op":"solve"}                                | op: this key is given twice
            [1]                                                        | expected an object, but found a list
            {"id":[1],"op":"count"}                                    | id: expected a string
            {}                                                         | is missing
            {"op":"cuont"}                                             | expected one of load,
            {"op":"count","asume":[]}                                  | 'asume' is not one of the keys
            {"op":"count","assume":["saddle=1"]}                       | assume[0]: there is no variable saddle
            {"op":"count","project":["saddle"]}                        | 'saddle' is not a declared variable
            {"op":"count","timeout":0}                                 | timeout: '0' is not positive
            {"op":"sample","size":1.5}                                 | size: expected a whole number
            {"op":"sample","size":1e999999999}                         | size: expected a whole number
            {"op":"load"}                                              | is missing
            {"op":"load","model":{"files":["absent.xml"]}}             | absent.xml: cannot be read
            {"op":"load","model":{"text":"<instance"}}                 | text:1
            {"op":"encode","literals":{"rack":1}}                      | there are no literals for frame
            {"op":"encode","literals":{"frame":{"0":1}}}               | no literal for the value 1
            {"op":"encode","table":[[0]],"literals":[0]}               | literals[0]: 0 is no literal
            {"op":"encode","table":[[0,1]],"literals":[1]}             | table[0]: 2 cells for 1 variables
            {"op":"encode","regex":"(0","literals":[1]}                | regex:1
            {"op":"encode","regex":"0","literals":[1],"encoding":"no"} | 'no' is not one of
            {"op":"count","table":[["blue"]],"domains":[["red"]]}      | expected a symbol of some domain
            {"op":"encode","table":[[2]],"literals":[1]}               | row 1 has 2 in column 1
            {"op":"encode","sum":{},"literals":[1]}                    | sum: give atLeast, atMost or both
            {"op":"encode","sum":{"weights":[]},"literals":[1]}        | sum: 0 weights for 1 terms
            {"op":"encode","sum":{"atMost":0.5},"literals":[1]}        | sum.atMost: expected a whole number
            {"op":"encode","parity":2,"literals":[1]}                  | parity: expected a whole number
            {"op":"encode","parity":1,"regex":"0","literals":[1]}      | give exactly one of
            {"op":"encode","parity":1,"literals":[1],"iff":0}          | iff: 0 is no literal
            {"op":"encode","regex":"0","literals":[{"bits":[]}]}       | at least one bit
            {"op":"encode","literals":{"frame":{"bits":[1]}}}          | these bits spell only the integers 0..1
            {"op":"count","parity":1,"domains":["0..2"]}               | x[0] has values other than 0 and 1
            {"op":"count","clause":[2],"domains":["0..1"]}             | clause[0]: expected a whole number
            {"op":"count","domains":[[0]]}                             | give exactly one of table,
            """)
    void aBadRequestGetsAnErrorAndTheSessionGoesOn(String request, String cause) {
        List<String> answers = ask(request + "\n\n{\"op\":\"count\"}", BICYCLE);
        assertTrue(answers.get(0).contains(cause) && answers.get(0).endsWith("\"code\":2}"), answers.get(0));
        assertEquals(List.of("{\"count\":\"670\"}"), answers.subList(1, answers.size()));
    }

    @Test
    void noErrorSpeaksOfTheJsonLibrary() {
        List<String> requests = List.of(
                "{\"timeout\":NaN}",
                "{/* why */}",
                "{\"top\":+1}",
                "{\"op\":\"cou",
                "{'op':1}",
                "[1e99999999999]",
                "[".repeat(2000),
                "9".repeat(2000));
        List<String> answers = ask(String.join("\n", requests));
        assertEquals(requests.size(), answers.size());
        for (String answer : answers)
            assertTrue(
                    answer.matches(".*the request: (is not JSON: it goes wrong|JSON may be nested)[^`]*:2}"), answer);
    }

    @Test
    void startsWithoutAModelAndLoadsOne() {
        List<String> answers = ask("""
                {"op":"count"}
                {"op":"load","model":{"text":"a,b\\nred,1\\nblue,2\\n","name":"t.csv"}}
                {"op":"count","automaton":{"start":0,"accepting":[1],"transitions":[[0,"*",0],[0,1,1]]},"domains":["0..2","0..2"]}
                {"op":"dead-rows","assume":{"b":1}}
                {"op":"sample","size":2,"assume":{"a":"blue"}}
                {"op":"compile"}
                """);
        assertTrue(answers.get(0).contains("no model is loaded"));
        assertEquals("""
                {"domains":{"a":["red","blue"],"b":"1..2"},"constraints":1,"objective":false}
                {"count":"3"}
                {"tables":[{"id":null,"kind":"table","file":"t.csv","line":null,"variables":["a","b"],"deadRows":[2]}]}
                {"solutions":[{"a":"blue","b":2},{"a":"blue","b":2}],"status":"SATISFIABLE"}
                {"compiled":true}
                """.lines().toList(), answers.subList(1, answers.size()));
    }

    @Test
    void aLoadedFileMayGetAnObjective() {
        List<String> answers = ask("""
                {"op":"load","model":{"files":["test-data/bicycle.xml"],"minimise":"wheel+2*gears"}}
                {"op":"optimise","assume":{"frame":2}}
                """);
        assertTrue(
                answers.get(1).startsWith("{\"cost\":42,\"bound\":42,")
                        && answers.get(1).contains("OPTIMUM FOUND"),
                answers.get(1));
        Run.of("session", "--minimise", "price").assertFails(2, "", "price");
    }

    @Test
    void aTimeOutEndsOnlyItsRequest() {
        List<String> answers = ask("""
                {"op":"count","timeout":0.05,"model":{"files":["test-data/roster.xml"]}}
                {"op":"count"}
                """, BICYCLE);
        assertTrue(answers.get(0).contains("time limit") && answers.get(0).endsWith("\"code\":3}"), answers.get(0));
        assertEquals("{\"count\":\"670\"}", answers.get(1));
    }

    @Test
    void takesTheFastestStrengthAsTheFlagDoes() {
        assertEquals(
                List.of("{\"clauses\":[[-7,3]],\"top\":7}"),
                ask("{\"op\":\"encode\",\"forbidden\":[[1,1]],\"literals\":[7,-3],\"strength\":\"fastest\"}"));
    }

    @Test
    void checksOneConstraint() {
        String answer =
                ask("{\"op\":\"check\",\"regex\":\"0* 1*\",\"literals\":[1,2,3],\"levels\":[\"domain-consistency\"]}")
                        .get(0);
        assertTrue(answer.contains("\"domain-consistency\":{\"verdict\":\"holds\""), answer);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'literals':[1,-2,3,4,5,6,7,8,9],'sum':{'atLeast':3,'atMost':5},'iff':1000000",
                "'literals':[1,2,3,4,5,6,7,8],'sum':{'weights':[5,-3,8,2,7,1,4,6],'atMost':13},'onlyIf':9",
                "'literals':[1,2,3,4,5,6,7],'parity':1,'onlyIf':-9",
                "'literals':[{'bits':[1,2]},{'bits':[3,-4]}],'table':[[0,2],[1,3],[2,1]],'iff':5",
                "'literals':[[1,2,3],4],'table':[[0,true],[2,false]],'onlyIf':5"
            })
    void checkProvesWhatTheToolboxPromises(String keys) {
        String request = "{'op':'check','strength':'domain-consistency','levels':['domain-consistency'],'timeout':600,"
                + keys + "}";
        String answer = ask(request.replace('\'', '"')).get(0);
        assertTrue(answer.contains("\"domain-consistency\":{\"verdict\":\"holds\""), answer);
        assertTrue(answer.contains("\"equivalence\":{\"verdict\":\"holds\""), answer);
    }

    @Test
    void aWrittenOutModelHasSumsParityAndClauses() {
        String model =
                "{'op':'count','model':{'variables':{'a':'0..1','b':'0..1','c':[false,true]},'constraints':[%s]}}\n";
        String requests = Stream.of(
                        "{'scope':['a','b','c'],'parity':0}",
                        "{'scope':['a','b','a'],'sum':{'atLeast':2,'atMost':2}}",
                        "{'scope':['c','b'],'clauses':[[1,-2],[2]]}",
                        "{'clause':['-a','b'],'iff':'-c'},{'clause':[3]}",
                        "{'scope':['a','b'],'table':[[1,1]],'onlyIf':'c'}",
                        "{'clause':[]}")
                .map(model::formatted)
                .collect(Collectors.joining());
        assertEquals(
                Stream.of(4, 2, 2, 1, 5, 0)
                        .map(count -> "{\"count\":\"" + count + "\"}")
                        .toList(),
                ask(requests.replace('\'', '"')));
    }

    @Test
    void theModelCannotComeFromStandardInput() {
        Run.of("session", "-").assertFails(2, "", "carries the requests");
    }

    private static List<String> ask(String requests, String... files) {
        return Run.withInput(
                        requests,
                        Stream.concat(Stream.of("session"), Stream.of(files)).toArray())
                .answer()
                .lines()
                .toList();
    }

    private static String marked(String mark, List<String> page) {
        return page.stream()
                .filter(line -> line.startsWith(mark))
                .map(line -> line.substring(mark.length()) + "\n")
                .collect(Collectors.joining());
    }
}
