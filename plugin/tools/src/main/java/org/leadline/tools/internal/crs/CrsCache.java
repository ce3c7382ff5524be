package org.leadline.tools.internal.crs;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Texts that took GeoTools to work out, kept between runs in the folder that the launcher names. Each has a checksum, and
 * one that is missing or damaged is simply worked out again.
 */
final class CrsCache {
    private final @Nullable Path folder;

    CrsCache(int epsg) {
        String root = System.getProperty("leadline.cache", "");
        folder = root.isEmpty() ? null : Path.of(root, "crs", Integer.toString(epsg));
    }

    String get(String name, Supplier<String> workOut) {
        if (folder == null) {
            return workOut.get();
        }
        Path file = folder.resolve(name);
        String kept = read(file);
        String text = kept.substring(kept.indexOf('\n') + 1);
        if (kept.equals(sealed(text))) {
            return text;
        }
        text = workOut.get();
        try {
            Files.createDirectories(folder);
            Files.writeString(file, sealed(text));
        } catch (IOException ignored) {
            // The next run is slower, and no less right.
        }
        return text;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException notKept) {
            return "";
        }
    }

    private static String sealed(String text) {
        CRC32 sum = new CRC32();
        sum.update(text.getBytes(StandardCharsets.UTF_8));
        return sum.getValue() + "\n" + text;
    }
}
