package org.leadline.tools.internal.framework;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.leadline.formats.internal.io.FileErrors;

/** SHA-256 of files. A large file is read again only if the file system says that it has changed. */
public final class Checksums {
    private static final long ALWAYS_READ_BYTES = 1 << 24;
    private static final int PART_BYTES = 1 << 18;

    /**
     * A file's content.
     *
     * @param stamp when the file system last saw it change
     */
    public record Sum(String sha256, long bytes, String stamp) {}

    private final Map<Path, Sum> known = new HashMap<>();
    private final ObjDoubleConsumer<String> progress;

    public Checksums(ObjDoubleConsumer<String> progress) {
        this.progress = progress;
    }

    public void remember(Path file, Sum sum) {
        known.put(file.toAbsolutePath().normalize(), sum);
    }

    public boolean matches(Path file, Sum sum) {
        return Files.isRegularFile(file)
                && file.toFile().length() == sum.bytes()
                && of(file).sha256().equals(sum.sha256());
    }

    public Sum of(Path file) {
        try {
            long bytes = Files.size(file);
            // The change time, unlike the modification time, cannot be set back.
            boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
            String stamp = Files.getLastModifiedTime(file) + (unix ? " " + Files.getAttribute(file, "unix:ctime") : "");
            Sum sum = known.get(file.toAbsolutePath().normalize());
            if (sum == null
                    || bytes <= ALWAYS_READ_BYTES
                    || sum.bytes() != bytes
                    || !sum.stamp().equals(stamp)) {
                String task = "checking " + file.getFileName();
                sum = new Sum(sha256(file, (part, done) -> progress.accept(task, done)), bytes, stamp);
                remember(file, sum);
            }
            return sum;
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    /** Hands each part of the file on as it goes, with the share that is done. */
    public static String sha256(Path file, ObjDoubleConsumer<byte[]> parts) {
        try (InputStream stream = Files.newInputStream(file)) {
            MessageDigest digest = newDigest();
            double size = (double) Files.size(file);
            double done = 0;
            byte[] buffer = new byte[PART_BYTES];
            for (int count = stream.readNBytes(buffer, 0, PART_BYTES);
                    count > 0;
                    count = stream.readNBytes(buffer, 0, PART_BYTES)) {
                digest.update(buffer, 0, count);
                done += count;
                parts.accept(count == PART_BYTES ? buffer : Arrays.copyOf(buffer, count), done / Math.max(done, size));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    public static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
