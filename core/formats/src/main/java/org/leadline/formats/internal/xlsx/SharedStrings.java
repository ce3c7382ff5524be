package org.leadline.formats.internal.xlsx;

import java.util.Arrays;

/** The texts that cells refer to by number, in one buffer. */
final class SharedStrings {
    // A buffer takes three times its room while it grows, and a character up to two bytes.
    private static final long MAX_CHARACTERS =
            Math.min(1 << 29, Runtime.getRuntime().maxMemory() / 12);
    private static final int CHARACTERS_OF_AN_INDEX = 2;

    private final StringBuilder texts = new StringBuilder();
    private int[] bounds = new int[64];
    private int count;

    void read(XmlPart part) {
        while (part.next()) {
            if (!part.is("si")) {
                continue;
            }
            texts.append(part.richText());
            if (texts.length() + (long) CHARACTERS_OF_AN_INDEX * count > MAX_CHARACTERS) {
                throw part.refused("has more text than Java's heap can hold");
            }
            bounds = ++count < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * count);
            bounds[count] = texts.length();
        }
    }

    String get(int index, XmlPart sheet) {
        if (index >= count) {
            throw sheet.damaged("refers to a text that the workbook lacks");
        }
        return texts.substring(bounds[index], bounds[index + 1]);
    }
}
