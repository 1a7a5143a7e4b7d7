package org.bctsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.bctsat.Bctsat;
import org.bctsat.model.Model;
import org.bctsat.model.Variable;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The programs in tools/ are no part of the build, so nothing else notices when a change breaks them. */
class ToolsIT {
    @TempDir
    Path folder;

    @Test
    void theSuiteIsGeneratedAndCanBeRead() throws Exception {
        Path suite = folder.resolve("suite");
        new Shell(folder).run("tools/suite.sh", suite, 1).answer();
        List<String> files = Samples.filesIn(suite);
        assertEquals(15, files.size(), files.toString());
        // The sizes that the generators' arguments in suite.sh ask for.
        Map<String, Integer> variables = Map.of(
                "nfa-12-1.xml",
                22,
                "mdd-70-1.xml",
                24,
                "rb-35-1.xml",
                35,
                "nurse-2-1.xml",
                32 * 28,
                "crossword-7000-1.xml",
                5 * 6);
        assertTrue(files.containsAll(variables.keySet()), files.toString());
        for (String file : files) {
            Model model = Bctsat.read(suite.resolve(file));
            Set<Variable> constrained = model.constraints().stream()
                    .flatMap(constraint -> constraint.scope().stream())
                    .collect(Collectors.toSet());
            assertEquals(Set.copyOf(model.variables()), constrained, file);
            if (variables.containsKey(file)) assertEquals(variables.get(file), constrained.size(), file);
        }
        assertEquals(
                346, Bctsat.read(suite.resolve("rb-35-1.xml")).constraints().size());
    }

    @Test
    void theConfiguratorIsTimedOnTheRightCount() throws Exception {
        Path java = Path.of(System.getProperty("java.home"), "bin", "java");
        String report = new Shell(folder)
                .run(
                        java.toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "tools/Clicks.java",
                        "test-data/bicycle.xml")
                .answer();
        assertTrue(
                report.matches("670 solutions in \\S+ s\\R\\d\\d clicks: \\S+ ms on average, \\S+ ms at most\\R"),
                report);
    }

    @Test
    void theTimerOfTheSatCoreCompiles() {
        String[] arguments = {
            "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString(), "tools/CoreSpeed.java"
        };
        assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    }
}
