package org.bctsat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.bctsat.error.SolverException;
import org.bctsat.model.Model;
import org.bctsat.testing.Samples;
import org.junit.jupiter.api.Test;

/** A program that uses the API needs neither picocli nor JNA. */
class OptionalLibrariesTest {
    @Test
    void onlyTheCommandLineAndTheHostOfALibraryUseThem() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.bctsat.cli..")
                .and()
                .haveNameNotMatching(".*\\.IpasirHost.*")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "com.sun.jna..")
                .check(new ClassFileImporter()
                        .withImportOption(new ImportOption.DoNotIncludeTests())
                        .importPackages("org.bctsat"));
    }

    @Test
    void theApiRunsWithoutThemAndSaysWhatALibraryNeeds() throws Exception {
        List<URL> path = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1))
            path.add(Path.of(entry).toUri().toURL());
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        if (name.startsWith("picocli.") || name.startsWith("com.sun.jna."))
                            throw new ClassNotFoundException(name);
                        return super.findClass(name);
                    }
                }) {
            Object program =
                    loader.loadClass(Program.class.getName()).getConstructor().newInstance();
            String message = String.valueOf(((Callable<?>) program).call());
            assertTrue(message.endsWith("needs JNA; add net.java.dev.jna:jna to the class path"), message);
        }
    }

    public static final class Program implements Callable<String> {
        @Override
        public String call() {
            Path file = Samples.file("bicycle.xml");
            Model model = Bctsat.read(file);
            try (Solver solver = Bctsat.solver(model)) {
                assertEquals(solver.count().longValue(), solver.forEach(solution -> {}));
            }
            Options options = new Options().backend(Backend.library(file));
            return String.valueOf(assertThrows(SolverException.class, () -> Bctsat.solve(model, options))
                    .getMessage());
        }
    }
}
