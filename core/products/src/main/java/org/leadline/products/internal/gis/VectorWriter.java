package org.leadline.products.internal.gis;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;

/** Writes layers of features, one layer after another. */
public interface VectorWriter extends AutoCloseable {
    /**
     * A layer's shape is its type in WKT. Its fields are the numbers and then the texts. All names are Leadline's own.
     */
    record Layer(
            String name, String description, String shape, MapSystem system, List<String> numbers, List<String> texts) {
        List<String> fields() {
            return Stream.concat(numbers.stream(), texts.stream()).toList();
        }
    }

    void start(Layer layer);

    /** Adds a feature to the latest layer, with a Double or a String for each field. */
    void add(Geometry shape, Object... values);

    void finish();

    @Override
    default void close() {}
}
