package org.bctsat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the manual shows is what happens. */
class ManualTest {
    private static final Pattern COMMAND =
            Pattern.compile("^\\$ \\./bctsat ([^\n|>]*)\n(.*?)(?=^\\$ |^```)", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern PROGRAM = Pattern.compile(
            "```java\n(import .*?public class (\\w+).*?)```\\s+(?:[^`]*)```text\n(.*?)```", Pattern.DOTALL);
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)#?([^)]*)\\)");
    private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`]*`");
    private static final Pattern HEADING = Pattern.compile("^#+ (.*)", Pattern.MULTILINE);

    /** Which witness check finds first depends on its budget, but only if the machine is slow for that budget. */
    private static final String PATIENCE = " --timeout 3600";

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Path.of("docs"));
                Stream<Path> encodings = Files.walk(Path.of("encodings"))) {
            Stream<Path> others = Stream.of("README.md", "CHANGELOG.md", "test-data/README.md")
                    .map(Path::of);
            return Stream.of(others, docs, encodings)
                    .flatMap(paths -> paths)
                    .filter(path -> path.toString().endsWith(".md"))
                    .toList();
        }
    }

    @Test
    void everyCommandPrintsWhatItsPageShows() throws IOException {
        int commands = 0;
        for (Path page : pages()) {
            for (Matcher shown = COMMAND.matcher(Files.readString(page)); shown.find(); commands++) {
                assertEquals(
                        shown.group(2),
                        Run.of((Object[]) (shown.group(1) + PATIENCE).split(" ", -1))
                                .out(),
                        page + ": " + shown.group(1));
            }
        }
        assertTrue(commands >= 2, "the pattern no longer finds the commands");
    }

    @ParameterizedTest
    @ValueSource(strings = {"README.md", "docs/java-api.md", "docs/toolbox.md"})
    void everyProgramCompilesAndPrintsWhatItsPageShows(String page) throws Exception {
        List<MatchResult> programs =
                PROGRAM.matcher(Files.readString(Path.of(page))).results().toList();
        assertFalse(programs.isEmpty());
        for (MatchResult program : programs) {
            Path source = Files.writeString(folder.resolve(program.group(2) + ".java"), program.group(1));
            assertEquals(
                    0,
                    ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-proc:none",
                                    "-cp",
                                    System.getProperty("java.class.path"),
                                    source.toString()));
            assertEquals(program.group(3), outputOf(program.group(2)));
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsToItsFileAndHeading(Path page) throws IOException {
        String prose = CODE.matcher(Files.readString(page)).replaceAll("");
        for (MatchResult link : LINK.matcher(prose).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            String anchor = link.group(2);
            assertTrue(Files.exists(target), page + ": there is no " + target);
            assertTrue(
                    anchor.isEmpty() || anchors(target).contains(anchor), page + ": " + target + " lacks #" + anchor);
        }
    }

    /** As GitHub makes them from the headings. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\w -]", "").replace(' ', '-'))
                .toList();
    }

    private String outputOf(String className) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            System.setOut(new PrintStream(out, true, UTF_8));
            loader.loadClass(className).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(original);
        }
        return out.toString(UTF_8).replace(System.lineSeparator(), "\n");
    }
}
