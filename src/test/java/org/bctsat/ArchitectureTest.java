package org.bctsat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.bctsat");
    private static final String ROOT = "(root)";
    private static final Set<String> API = Set.of(ROOT, "model", "cnf", "error");
    /** A row of the table in docs/design.md: the package, its job, and what it may use. */
    private static final Pattern ROW = Pattern.compile("^\\| `([\\w()]+)` \\|[^|]+\\|([^|]+)\\|$", Pattern.MULTILINE);

    @Test
    void packagesUseOnlyWhatTheDesignAllowsAndOnlyThoseAboveThem() throws IOException {
        Map<String, Set<String>> allowed = new LinkedHashMap<>();
        ROW.matcher(Files.readString(Path.of("docs/design.md"))).results().forEach(row -> {
            Set<String> above = new HashSet<>(allowed.keySet());
            above.removeIf(name -> !row.group(2).contains("`" + name + "`")
                    && !row.group(2).contains("all above")
                    && !Set.of("error", "runtime").contains(name));
            above.add(row.group(1));
            allowed.put(row.group(1), above);
        });
        for (JavaClass origin : CLASSES) {
            assertTrue(allowed.containsKey(packageOf(origin)), origin + " is in no package of the design");
            origin.getDirectDependenciesFromSelf().forEach(dependency -> {
                String target = packageOf(dependency.getTargetClass());
                assertTrue(
                        target == null || allowed.get(packageOf(origin)).contains(target), dependency.getDescription());
            });
        }
    }

    @Test
    void onlyTheCommandLinePrintsOrExits() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.bctsat.cli")
                .should(ACCESS_STANDARD_STREAMS)
                .orShould()
                .callMethod(System.class, "exit", int.class)
                .check(CLASSES);
    }

    @Test
    void theApiMentionsNoInternalType() {
        for (JavaClass type : CLASSES) {
            if (!API.contains(packageOf(type)) || !type.getModifiers().contains(JavaModifier.PUBLIC)) continue;
            for (JavaCodeUnit member : type.getCodeUnits()) {
                if (!member.getModifiers().contains(JavaModifier.PUBLIC)) continue;
                for (JavaClass mentioned : member.getAllInvolvedRawTypes()) {
                    assertTrue(
                            packageOf(mentioned) == null || API.contains(packageOf(mentioned)), member.getFullName());
                }
            }
        }
    }

    /** The first name below org.bctsat; null for other libraries. */
    private static String packageOf(JavaClass type) {
        String[] parts = type.getBaseComponentType().getPackageName().split("\\.", -1);
        if (parts.length < 2 || !parts[1].equals("bctsat")) return null;
        return parts.length == 2 ? ROOT : parts[2];
    }
}
