package org.leadline.vision.internal;

import com.twelvemonkeys.imageio.plugins.tiff.BigTIFFImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/**
 * Reads a photo as the sensor stored it: an EXIF orientation is ignored, since the lens was calibrated on the stored
 * rows. Java's decoders are used because OpenCV's print to the console and pass a truncated JPEG as whole.
 */
public final class ImageFile {
    private static final long MOST_PIXELS = 1L << 28;
    private static final List<ImageReaderSpi> DECODERS = decoders();

    /** Gives the samples of a row. */
    interface Rows {
        void fill(int v, float[] row) throws IOException;
    }

    private interface Step<A, B> {
        B apply(A from) throws IOException;
    }

    private ImageFile() {}

    /** The exception's message is a reason for the user. */
    public static GreyImage read(Path file) throws IOException {
        return read(file, PnmFile::read, reader -> grey(decode(reader, false)));
    }

    /** As {@link #read}. A grey image gives three equal channels. */
    public static ColourImage readColour(Path file) throws IOException {
        return read(file, PnmFile::readColour, reader -> colour(decode(reader, true)));
    }

    private static <T> T read(Path file, Step<ImageInputStream, T> pnm, Step<ImageReader, T> other) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IOException("the file is missing or may not be read");
        }
        if (Files.size(file) == 0) {
            throw new IOException("the file is empty; copy it again");
        }
        try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
            if (PnmFile.starts(in)) {
                return pnm.apply(in);
            }
            for (ImageReaderSpi decoder : DECODERS) {
                if (decoder.canDecodeInput(in)) {
                    ImageReader reader = decoder.createReaderInstance();
                    try {
                        reader.setInput(in, true, true);
                        return other.apply(reader);
                    } finally {
                        reader.dispose();
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            String detail = e.getMessage() == null || e instanceof RuntimeException ? "" : " (" + e.getMessage() + ")";
            throw new IOException(
                    "the image is unreadable, truncated or damaged" + detail + "; copy or convert it again", e);
        } catch (OutOfMemoryError e) {
            throw new IOException("the image does not fit in Java's memory; give it more with -Xmx", e);
        }
        throw new IOException(
                "the file is unreadable: it is not a JPEG, PNG, TIFF, BMP, PGM or PPM image; convert it to one");
    }

    // GeoTools registers decoders too, some of which fail on Java 17. It also removes Java's for TIFF,
    // and its own reads LZW with a predictor as noise.
    private static List<ImageReaderSpi> decoders() {
        List<ImageReaderSpi> all = new ArrayList<>();
        IIORegistry.getDefaultInstance()
                .getServiceProviders(ImageReaderSpi.class, false)
                .forEachRemaining(all::add);
        Stream<ImageReaderSpi> ofJava = all.stream()
                .filter(decoder -> decoder.getClass().getModule().equals(IIORegistry.class.getModule()))
                .filter(decoder -> !List.of(decoder.getFormatNames()).contains("wbmp"));
        return Stream.concat(Stream.of(new TIFFImageReaderSpi(), new BigTIFFImageReaderSpi()), ofJava)
                .toList();
    }

    private static BufferedImage decode(ImageReader reader, boolean inColour) throws IOException {
        if ((long) reader.getWidth(0) * reader.getHeight(0) > MOST_PIXELS) {
            throw new IOException("it claims " + reader.getWidth(0) + " x " + reader.getHeight(0) + " pixels");
        }
        List<String> damage = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.toLowerCase(Locale.ROOT).matches(".*(truncated|premature|bad huffman|instead of rst).*")) {
                damage.add(warning);
            }
        });
        ImageReadParam request = reader.getDefaultReadParam();
        if (!inColour && reader.getFormatName().equalsIgnoreCase("jpeg")) {
            // A JPEG stores its brightness apart, which is quicker to decode and a third of the size.
            for (Iterator<ImageTypeSpecifier> types = reader.getImageTypes(0); types.hasNext(); ) {
                ImageTypeSpecifier type = types.next();
                if (type.getNumBands() == 1) {
                    request.setDestinationType(type);
                }
            }
        }
        BufferedImage image = reader.read(0, request);
        if (!damage.isEmpty()) {
            throw new IOException(damage.get(0));
        }
        return image;
    }

    private static GreyImage grey(BufferedImage image) throws IOException {
        int width = image.getWidth();
        int height = image.getHeight();
        if (image.getType() == BufferedImage.TYPE_BYTE_GRAY
                && image.getRaster().getDataBuffer() instanceof DataBufferByte bytes
                && bytes.getSize() == width * height) {
            return new GreyImage(width, height, bytes.getData());
        }
        return scaled(
                width, height, image.getColorModel().getComponentSize(0) != 8, (v, row) -> brightness(image, v, row));
    }

    private static ColourImage colour(BufferedImage image) throws IOException {
        int width = image.getWidth();
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        float[] samples = new float[width * bands];
        return scaledColour(width, image.getHeight(), image.getColorModel().getComponentSize(0) != 8, (v, row) -> {
            raster.getPixels(0, v, width, 1, samples);
            for (int u = 0; u < width; u++) {
                for (int channel = 0; channel < 3; channel++) {
                    row[3 * u + channel] = palette != null
                            ? (palette.getRGB((int) samples[u * bands]) >> (16 - 8 * channel)) & 0xff
                            : samples[u * bands + (bands < 3 ? 0 : channel)];
                }
            }
        });
    }

    static ColourImage scaledColour(int width, int height, boolean deep, Rows rows) throws IOException {
        return new ColourImage(
                width, height, scaled(3 * width, height, deep, rows).pixels());
    }

    static GreyImage scaled(int width, int height, boolean deep, Rows rows) throws IOException {
        float[] row = new float[width];
        float brightest = 255;
        if (deep) {
            // Cameras put 10 or 12 bits in 16.
            brightest = Float.MIN_NORMAL;
            for (int v = 0; v < height; v++) {
                rows.fill(v, row);
                for (float value : row) {
                    brightest = value > brightest ? value : brightest;
                }
            }
        }
        byte[] pixels = new byte[width * height];
        for (int v = 0; v < height; v++) {
            rows.fill(v, row);
            for (int u = 0; u < width; u++) {
                pixels[v * width + u] = (byte) Math.max(0, Math.round(row[u] * 255 / brightest));
            }
        }
        return new GreyImage(width, height, pixels);
    }

    private static void brightness(BufferedImage image, int v, float[] row) {
        Raster raster = image.getRaster();
        int bands = raster.getNumBands();
        float[] samples = raster.getPixels(0, v, row.length, 1, new float[row.length * bands]);
        IndexColorModel palette = image.getColorModel() instanceof IndexColorModel indexed ? indexed : null;
        for (int u = 0, at = 0; u < row.length; u++, at += bands) {
            if (palette != null) {
                int index = (int) samples[at];
                row[u] = luma(palette.getRed(index), palette.getGreen(index), palette.getBlue(index));
            } else {
                row[u] = bands < 3 ? samples[at] : luma(samples[at], samples[at + 1], samples[at + 2]);
            }
        }
    }

    static float luma(float red, float green, float blue) {
        return 0.299f * red + 0.587f * green + 0.114f * blue;
    }
}
