package org.bctsat.internal.support.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.bctsat.error.InputException;
import org.bctsat.internal.support.runtime.Interrupts;

/** Says in plain words why input or output failed. */
public final class IoFailures {
    private IoFailures() {}

    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) return "no such file or folder";
        if (failure instanceof AccessDeniedException) return "permission denied";
        if (failure instanceof EOFException) return "the compressed data ends too early";
        String reason = failure instanceof FileSystemException named ? named.getReason() : failure.getMessage();
        return reason != null ? reason : failure.getClass().getSimpleName();
    }

    /** Any failure becomes an {@link InputException} that names the target. */
    public static <T> T whileWriting(Object target, IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException e) {
            throw unwritable(target, e);
        }
    }

    /** The same, for work without a result. */
    public static void write(Object target, IORunnable work) {
        try {
            work.run();
        } catch (IOException e) {
            throw unwritable(target, e);
        }
    }

    private static InputException unwritable(Object target, IOException failure) {
        Interrupts.check();
        return new InputException(target.toString(), "cannot be written: " + reason(failure));
    }
}
