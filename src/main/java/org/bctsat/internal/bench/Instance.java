package org.bctsat.internal.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FilenameUtils;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.io.IoFailures;

/** A file to solve, and the hash by which a change to it is noticed. */
public record Instance(String file, String family, String sha256) {
    private static final Pattern LEADING_LETTERS = Pattern.compile("\\p{L}+");

    /** The family is the letters with which the file's name begins. */
    public static Instance of(Path path) {
        String file = withoutLeadingDot(path).toString();
        if (file.chars().anyMatch(Character::isISOControl))
            throw new InputException(file, "its name holds a control character");
        Matcher letters = LEADING_LETTERS.matcher(FilenameUtils.getName(file));
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) throw new InputException(file, "it is a folder; name the files in it");
            if (!attributes.isRegularFile())
                throw new InputException(file, "every run reads it anew, so it must be a regular file");
            try (InputStream in = Files.newInputStream(path)) {
                return new Instance(file, letters.lookingAt() ? letters.group() : "other", DigestUtils.sha256Hex(in));
            }
        } catch (IOException e) {
            throw new InputException(file, "cannot be read: " + IoFailures.reason(e));
        }
    }

    /** The name as a program's argument, where it must not pass for a flag. */
    String argument() {
        return file.startsWith("-") || file.startsWith("@") ? "./" + file : file;
    }

    /** Unlike normalize, this keeps "..", whose meaning depends on links. */
    private static Path withoutLeadingDot(Path path) {
        return path.getNameCount() > 1 && path.startsWith(".") ? path.subpath(1, path.getNameCount()) : path;
    }
}
