package org.leadline.formats.internal.colmap;

import java.util.function.BooleanSupplier;
import org.leadline.geometry.LeadlineException;

/** The values of one of a model's files in their order, which text and binary share. */
interface Values extends AutoCloseable {
    /** Moves to the next camera, image or point; false at the end. */
    boolean nextRecord();

    /** A whole number, which takes so many bytes in binary. */
    long integer(int bytes);

    /** A finite number. */
    double number();

    String cameraModel();

    /** An image's name, after which come its features. */
    String name();

    /** Starts a list, and returns a test of whether it has a further item. */
    BooleanSupplier list();

    /** Names the file and the place. */
    LeadlineException error(String problem);

    @Override
    void close();
}
