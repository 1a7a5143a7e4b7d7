package org.bctsat.internal.support.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.function.IOFunction;
import org.bctsat.internal.support.runtime.Cleanup;

/** Writes a file or a folder whole or not at all. A file is compressed as its suffix says. */
public final class OutputFile {
    private static final int MOST_LINKS = 40;

    private OutputFile() {}

    /** Finds the usual reasons why {@link #write} would fail, before time goes into the content. */
    public static void requireWritable(Path file) throws IOException {
        if (Files.isDirectory(file)) throw new FileSystemException(file.toString(), null, "it is a folder");
        Path existing = Files.exists(file) ? file : file.toAbsolutePath().resolveSibling(".");
        existing.getFileSystem().provider().checkAccess(existing, AccessMode.WRITE);
    }

    public static void write(Path file, IOConsumer<OutputStream> content) throws IOException {
        writeIf(file, written -> written, out -> {
            content.accept(out);
            return true;
        });
    }

    /** Keeps what has been written only if the result passes the test. */
    public static <T> T writeIf(Path file, Predicate<T> isKept, IOFunction<OutputStream, T> content)
            throws IOException {
        requireWritable(file);
        Path target = followLinks(file);
        boolean exists = Files.exists(target);
        // A device, a pipe or a file that someone holds open must not be replaced.
        if (isDescriptor(target) || (exists && !Files.isRegularFile(target))) return append(target, file, content);
        try (Cleanup<Path> draft = Cleanup.of(() -> Files.createFile(draftOf(target)), TemporaryFiles::delete)) {
            if (exists) copyPermissions(target, draft.get());
            T result = append(draft.get(), file, content);
            if (isKept.test(result)) Files.move(draft.get(), target, StandardCopyOption.ATOMIC_MOVE);
            return result;
        }
    }

    /** Finds the usual reasons why {@link #writeFolder} would fail. The folder must be new or empty: files of an earlier run would pass for this one's. */
    public static void requireEmptyFolder(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            if (!Files.isDirectory(folder))
                throw new FileSystemException(folder.toString(), null, "it is not a folder");
            try (Stream<Path> files = Files.list(folder)) {
                if (files.findAny().isPresent())
                    throw new FileSystemException(folder.toString(), null, "the folder is not empty");
            }
            // It would be replaced, and the user's shell left in a folder that no longer exists.
            if (Files.isSameFile(folder, Path.of(".")))
                throw new FileSystemException(folder.toString(), null, "it is the current folder");
        }
        Path parent = realPath(folder).resolveSibling(".");
        parent.getFileSystem().provider().checkAccess(parent, AccessMode.WRITE);
    }

    public static void writeFolder(Path folder, IOConsumer<Path> content) throws IOException {
        requireEmptyFolder(folder);
        Path target = realPath(folder);
        try (Cleanup<Path> draft = Cleanup.of(() -> Files.createDirectory(draftOf(target)), TemporaryFiles::delete)) {
            content.accept(draft.get());
            Files.move(draft.get(), target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Unlike toRealPath, this copes with a link to a file that does not exist yet, and stops at a descriptor. */
    private static Path followLinks(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int hops = 0; Files.isSymbolicLink(path) && !isDescriptor(path); hops++) {
            if (hops == MOST_LINKS) throw new FileSystemException(file.toString(), null, "its links form a cycle");
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return path;
    }

    private static boolean isDescriptor(Path path) {
        return path.normalize().toString().matches("/(dev|proc/[^/]+)/fd/\\d+");
    }

    private static <T> T append(Path file, Path finalName, IOFunction<OutputStream, T> content) throws IOException {
        try (OutputStream raw = Files.newOutputStream(file, StandardOpenOption.APPEND);
                OutputStream out = Compression.compress(raw, finalName.toString())) {
            return content.apply(out);
        }
    }

    private static void copyPermissions(Path from, Path to) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(from, PosixFileAttributeView.class);
        if (view != null)
            Files.setPosixFilePermissions(to, view.readAttributes().permissions());
    }

    private static Path realPath(Path folder) throws IOException {
        return Files.exists(folder) ? folder.toRealPath() : folder.toAbsolutePath();
    }

    private static Path draftOf(Path target) {
        return target.resolveSibling(
                ".bctsat-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    }
}
