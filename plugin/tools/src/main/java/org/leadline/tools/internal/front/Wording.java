package org.leadline.tools.internal.front;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Text;

/** Leadline's own turns of phrase, for what a front has to say itself. */
public final class Wording {
    private Wording() {}

    /** A sentence, with a space before it, that offers the closest known name; empty where none is close. */
    public static String didYouMean(String typed, Collection<String> known) {
        return Text.didYouMean(typed, known);
    }

    /** The name, with a suffix if it is taken. */
    public static String unusedName(String name, Set<String> taken) {
        return AttributeNames.unused(name, taken);
    }

    public static LeadlineException unreadable(Path file, IOException cause) {
        return FileErrors.reading(file, cause);
    }
}
