package org.leadline.vision.internal;

/** Unsigned 8-bit red, green and blue, pixel by pixel and row by row. Pixel centres are at integers. */
public record ColourImage(int width, int height, byte[] rgb) {
    public ColourImage {
        if (width < 1 || height < 1 || rgb.length != 3L * width * height) {
            throw new IllegalArgumentException(rgb.length + " bytes do not fill " + width + " x " + height);
        }
    }

    /** As 0xRRGGBB. Beyond the edge, the edge repeats. */
    public int at(int u, int v) {
        int at = 3 * (Math.max(0, Math.min(height - 1, v)) * width + Math.max(0, Math.min(width - 1, u)));
        return (rgb[at] & 0xff) << 16 | (rgb[at + 1] & 0xff) << 8 | (rgb[at + 2] & 0xff);
    }

    public GreyImage grey() {
        byte[] pixels = new byte[width * height];
        for (int i = 0; i < pixels.length; i++) {
            pixels[i] =
                    (byte) Math.round(ImageFile.luma(rgb[3 * i] & 0xff, rgb[3 * i + 1] & 0xff, rgb[3 * i + 2] & 0xff));
        }
        return new GreyImage(width, height, pixels);
    }
}
