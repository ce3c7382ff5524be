package org.leadline.geotools;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Logger;
import org.geotools.util.URLs;
import org.geotools.util.logging.Logging;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.front.StoreFile;

/** From a store's connection parameters to its file. */
final class StoreParameters {
    private static final Logger LOG = Logging.getLogger(LeadlineDataStoreFactory.class);

    private StoreParameters() {}

    static StoreFile file(Map<String, ?> parameters) throws IOException {
        Map<String, ?> values = new HashMap<>(parameters);
        Path path = pathIn(values);
        if (path == null) {
            throw new IOException("a Leadline store needs a local file. Give one as \"file\" or \"url\".");
        }
        return new StoreFile(
                path.toAbsolutePath(),
                key -> String.join(",", ProcessInputs.texts(key, values.get(key)))
                        .strip(),
                StoreParameters::warn);
    }

    static @Nullable Path pathIn(Map<String, ?> values) {
        Object value = values.get("url") == null ? values.get("file") : values.get("url");
        return value == null ? null : localPath(value);
    }

    /** The file that a path, a URL or their text names; null if it is not on this computer. */
    static @Nullable Path localPath(Object value) {
        String text = value.toString();
        try {
            if (text.startsWith("file:")) {
                return URLs.urlToFile(new URL(text)).toPath();
            }
            return value instanceof URL || text.contains("://") ? null : Path.of(text);
        } catch (IOException | IllegalArgumentException malformed) {
            return null;
        }
    }

    static void warn(String message) {
        LOG.warning(message);
    }
}
