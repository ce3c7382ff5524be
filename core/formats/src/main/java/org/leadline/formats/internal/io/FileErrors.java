package org.leadline.formats.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** The operating system's failures in the user's words. */
public final class FileErrors {
    private FileErrors() {}

    public static LeadlineException reading(Path file, IOException cause) {
        String problem;
        if (cause instanceof NoSuchFileException) {
            problem = " does not exist. Check the path.";
        } else if (Files.isDirectory(file)) {
            problem = " is a folder. Name a file in it, or join its clouds with export first.";
        } else if (cause instanceof EOFException) {
            problem = " is truncated. Copy or export it again.";
        } else if (cause instanceof ZipException) {
            problem = " is a damaged gzip file (" + reason(cause) + "). Copy or compress it again.";
        } else {
            problem = " cannot be read: " + reason(cause) + ". Check the file and its permissions.";
        }
        return new LeadlineException(file + problem, cause);
    }

    /** The problem completes "is damaged:". */
    public static LeadlineException damaged(Path file, String problem) {
        return new LeadlineException(file + " is damaged: " + problem + ". Copy or export it again.");
    }

    public static LeadlineException truncated(Path file, long promised, long present) {
        return new LeadlineException(file + " is truncated: its header promises " + Text.count(promised, "point")
                + ", but it ends after " + Text.count(present, "point") + ". Copy or export it again.");
    }

    /** The part ends in its verb, as in "its last line is". */
    public static LeadlineException cutShort(Path file, String part) {
        return new LeadlineException(file + " is truncated: " + part + " cut short. Copy or export it again.");
    }

    public static LeadlineException writing(Path file, IOException cause) {
        return new LeadlineException(
                file + " could not be written: " + reason(cause)
                        + ". Nothing was left in its place; choose a folder that is writable and has room.",
                cause);
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException inTheWay) {
            return inTheWay.getFile() + " is a file, not a folder";
        }
        String reason = cause instanceof FileSystemException known ? known.getReason() : cause.getMessage();
        return reason == null ? "the system gave no reason" : reason;
    }
}
