package org.leadline.formats.internal.spi;

/** What a file can hold. One file may hold several. */
public enum Content {
    POINTS,
    NAVIGATION,
    MOUNT
}
