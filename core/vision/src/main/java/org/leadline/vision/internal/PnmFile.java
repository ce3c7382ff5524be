package org.leadline.vision.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.imageio.stream.ImageInputStream;

/** Reads binary PGM and PPM, which machine-vision cameras write and Java does not read. */
final class PnmFile {
    private static final String NUMBER = "(?:\\s|#[^\\r\\n]*+)++([1-9]\\d{0,4})";
    private static final Pattern HEADER = Pattern.compile("P([56])" + NUMBER + NUMBER + NUMBER + "\\s");

    private PnmFile() {}

    static boolean starts(ImageInputStream in) throws IOException {
        boolean binary = in.read() == 'P' && "56".indexOf(in.read()) >= 0;
        in.seek(0);
        return binary;
    }

    static GreyImage read(ImageInputStream in) throws IOException {
        return read(in, 1);
    }

    static ColourImage readColour(ImageInputStream in) throws IOException {
        GreyImage samples = read(in, 3);
        return new ColourImage(samples.width() / 3, samples.height(), samples.pixels());
    }

    /** Each pixel's channels lie side by side. */
    private static GreyImage read(ImageInputStream in, int channels) throws IOException {
        byte[] start = new byte[(int) Math.min(in.length(), 2048)];
        in.readFully(start);
        Matcher header = HEADER.matcher(new String(start, StandardCharsets.ISO_8859_1));
        if (!header.lookingAt()) {
            throw new IOException("its header gives no size");
        }
        int bands = header.group(1).equals("5") ? 1 : 3;
        int width = Integer.parseInt(header.group(2));
        int height = Integer.parseInt(header.group(3));
        boolean deep = Integer.parseInt(header.group(4)) > 255;
        byte[] bytes = new byte[width * bands * (deep ? 2 : 1)];
        if (in.length() - header.end() < (long) bytes.length * height) {
            throw new IOException("it ends before its last row");
        }
        return ImageFile.scaled(channels * width, height, deep, (v, row) -> {
            in.seek(header.end() + (long) v * bytes.length);
            in.readFully(bytes);
            for (int u = 0, at = 0; u < width; u++, at += bands) {
                if (channels == 3) {
                    for (int channel = 0; channel < 3; channel++) {
                        row[3 * u + channel] = sample(bytes, at + channel % bands, deep);
                    }
                    continue;
                }
                row[u] = bands == 1
                        ? sample(bytes, at, deep)
                        : ImageFile.luma(
                                sample(bytes, at, deep), sample(bytes, at + 1, deep), sample(bytes, at + 2, deep));
            }
        });
    }

    private static int sample(byte[] bytes, int index, boolean deep) {
        return deep ? (bytes[2 * index] & 0xff) << 8 | (bytes[2 * index + 1] & 0xff) : bytes[index] & 0xff;
    }
}
