package org.leadline.tools.internal.simulate;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.IntFunction;
import org.leadline.formats.internal.camera.BoardFile;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.nav.TrackWriter;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.methods.internal.simulate.BoardFace;
import org.leadline.methods.internal.simulate.InsModel;
import org.leadline.methods.internal.simulate.PhotoRun;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.output.ImageBytes;
import org.leadline.tools.internal.report.Report;
import org.leadline.vision.internal.BoardPicture;

/** Writes the photos scene's board run: the images, their times, the lens, the board and the tracks. */
public final class PhotoFiles {
    private static final float JPEG_QUALITY = 0.9f;

    private PhotoFiles() {}

    static void write(Outputs outputs, Report report, Path folder, long seed, InsModel ins, int count) {
        refuseLeftovers(folder, count);
        PhotoRun photos = new PhotoRun(seed, ins, face(), count);
        Track poses = photos.trueCameraPoses();
        TrackWriter.writeNed(outputs.create(folder.resolve("board-nav.csv")), photos.navigation());
        TrackWriter.writeNed(outputs.create(folder.resolve("board-nav-true.csv")), photos.trueNavigation());
        TrackWriter.writeFree(outputs.create(folder.resolve("camera-true.csv")), poses);
        outputs.create(folder.resolve("board.json")).append(JsonText.of(BoardFile.toJson(PhotoRun.BOARD)));

        writePhotos(outputs, report, folder, PhotoRun.LENS, poses, photos::photo);
    }

    static void refuseLeftovers(Path folder, int count) {
        Path images = folder.resolve("images");
        if (Files.exists(images.resolve(name(count)))) {
            throw new LeadlineException(images + " holds more than " + Text.count(count, "photo") + " from an earlier"
                    + " run, which would be mixed with the new ones. Delete it, or give another --out.");
        }
    }

    /** Writes lens.json, image-times.csv and a photo for each pose. */
    static void writePhotos(
            Outputs outputs, Report report, Path folder, Lens lens, Track poses, IntFunction<byte[]> photo) {
        Path images = folder.resolve("images");
        int count = poses.size();
        outputs.create(folder.resolve("lens.json")).append(JsonText.of(LensFile.toJson(lens)));
        StringBuilder times = new StringBuilder("image,time\n");
        for (int i = 0; i < count; i++) {
            times.append(name(i) + "," + Text.fixed(poses.time(i), 3) + "\n");
        }
        outputs.create(folder.resolve("image-times.csv")).append(times.toString());
        IntFunction<Runnable> render = i -> {
            byte[] bytes = jpeg(lens, photo.apply(i));
            return () -> outputs.create(images.resolve(name(i))).append(bytes);
        };
        OrderedWork.repeat(report, "rendering", count, 3L * lens.width() * lens.height(), render, Runnable::run);
    }

    public static String name(int index) {
        return String.format(Locale.ROOT, "%04d.jpg", index);
    }

    private static BoardFace face() {
        BoardPicture picture = new BoardPicture(PhotoRun.BOARD);
        return (x, y) -> picture.isOnSheet(x, y) ? picture.greyAt(x, y) : BoardFace.OFF_THE_SHEET;
    }

    private static byte[] jpeg(Lens lens, byte[] blueGreenRed) {
        BufferedImage image = new BufferedImage(lens.width(), lens.height(), BufferedImage.TYPE_3BYTE_BGR);
        byte[] pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
        System.arraycopy(blueGreenRed, 0, pixels, 0, pixels.length);
        return ImageBytes.encode(image, "jpeg", JPEG_QUALITY);
    }
}
