package org.leadline.formats.internal.laz.entropy;

/** Bytes that no encoder would have written. Whoever knows the file and the place turns this into a message. */
public final class Undecodable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether the bytes ran out, and were sound as far as they went. */
    public final boolean isCut;

    public Undecodable() {
        this(false);
    }

    public Undecodable(boolean isCut) {
        this.isCut = isCut;
    }
}
