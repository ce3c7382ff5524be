package org.leadline.tools.internal.optical;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.tools.internal.framework.BadRequest;

/** Navigation with a row for each image, as a list of GPS tags is. */
final class ImageRows {
    private ImageRows() {}

    static void keep(NavigationOptions options) {
        options.keepRows = true;
        options.keepNotes = true;
        options.allowUntimed = true;
    }

    /** The time of an image's row, or NaN. */
    static ToDoubleFunction<String> times(Navigation navigation) {
        Map<String, Double> times = new HashMap<>();
        for (int i = 0; i < navigation.track().size(); i++) {
            times.put(navigation.rows().name(i), navigation.track().time(i));
        }
        if (times.keySet().equals(Set.of(""))) {
            throw new BadRequest(
                    "give --image-times, since " + navigation.name() + " has no image column to match the images by.");
        }
        return image ->
                times.getOrDefault(image, times.getOrDefault(image.substring(image.lastIndexOf('/') + 1), Double.NaN));
    }
}
