package org.bctsat.internal.bench;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Starts bctsat again as this process was started. So the launcher's flags, its class archive and {@code JAVA_OPTS} all
 * carry over, and a run takes the time that a user would see.
 */
public final class OwnProgram {
    private final String classPath = System.getProperty("java.class.path");
    private final String mainClass;
    private final String build;

    public OwnProgram(Class<?> main, String version) {
        mainClass = main.getName();
        build = version + fingerprint(new File(classPath));
    }

    /** The version and, when running from a jar, a hash of its classes. */
    String build() {
        return build;
    }

    /** Temporary files go to the given folder, since a process that is killed cannot delete its own. */
    List<String> command(Path temporaryFolder, List<String> arguments) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        words.addAll(List.of("-Dbctsat.terminal=false", "-Djava.io.tmpdir=" + temporaryFolder));
        words.addAll(List.of("-cp", classPath, mainClass));
        words.addAll(arguments);
        return words;
    }

    /** From the checksums of the entries, which unlike the jar's own bytes survive a rebuild. */
    private static String fingerprint(File jar) {
        try (ZipFile zip = new ZipFile(jar)) {
            long sum = zip.stream()
                    .filter(entry -> entry.getName().endsWith(".class"))
                    .mapToLong(ZipEntry::getCrc)
                    .sum();
            return "+" + HexFormat.of().toHexDigits((int) sum);
        } catch (IOException notOneJar) {
            return "";
        }
    }
}
