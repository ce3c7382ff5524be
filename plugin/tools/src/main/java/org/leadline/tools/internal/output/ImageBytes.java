package org.leadline.tools.internal.output;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.leadline.vision.internal.ColourImage;

/** Encodes images. */
public final class ImageBytes {
    private static final float JPEG_QUALITY = 0.95f;

    private ImageBytes() {}

    public static byte[] jpeg(ColourImage image) {
        return encode(buffered(image), "jpeg", JPEG_QUALITY);
    }

    public static byte[] png(ColourImage image) {
        return encode(buffered(image), "png", 0.5f);
    }

    private static BufferedImage buffered(ColourImage image) {
        BufferedImage buffered = new BufferedImage(image.width(), image.height(), BufferedImage.TYPE_3BYTE_BGR);
        buffered.getRaster().setDataElements(0, 0, image.width(), image.height(), image.rgb());
        return buffered;
    }

    public static byte[] encode(BufferedImage image, String format, float quality) {
        ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
        ImageWriteParam request = writer.getDefaultWriteParam();
        if (request.canWriteCompressed()) {
            request.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
            request.setCompressionQuality(quality);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(stream);
            writer.write(null, new IIOImage(image, null, null), request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }
}
