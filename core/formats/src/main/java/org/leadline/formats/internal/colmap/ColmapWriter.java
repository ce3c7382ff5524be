package org.leadline.formats.internal.colmap;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.camera.LensFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.SparseModel;

/** Writes a model as COLMAP's text. A lens that COLMAP cannot hold, as with a port, also goes to lens-N.json. */
public final class ColmapWriter {
    private static final int PIXEL_DECIMALS = 3;
    private static final int CHUNK = 1 << 16;

    private ColmapWriter() {}

    /** The three files of a model in a folder. */
    public static List<Path> files(Path folder) {
        return Stream.of("cameras.txt", "images.txt", "points3D.txt")
                .map(folder::resolve)
                .toList();
    }

    public static void write(Outputs outputs, Path folder, SparseModel model) {
        if (Files.exists(folder.resolve("images.bin"))) {
            throw new LeadlineException(folder
                    + " holds a binary model, which COLMAP would read in place of this one. Give another folder.");
        }
        // COLMAP 3.12 takes the poses from these where they exist.
        Stream.of("rigs.txt", "frames.txt", "rigs.bin", "frames.bin")
                .map(folder::resolve)
                .forEach(outputs::supersede);
        OutputFile cameras = outputs.create(files(folder).get(0));
        cameras.append("# CAMERA_ID MODEL WIDTH HEIGHT PARAMS[]\n# Number of cameras: "
                + model.lenses().size() + "\n");
        new TreeMap<>(model.lenses()).forEach((camera, lens) -> {
            cameras.append(camera + " " + ColmapCamera.describe(lens) + "\n");
            // One that an earlier model left would be taken for this model's.
            if (!ColmapCamera.holds(lens) || Files.exists(ColmapReader.lensFile(folder, camera))) {
                outputs.create(ColmapReader.lensFile(folder, camera)).append(JsonText.of(LensFile.toJson(lens)));
            }
        });
        writeViews(outputs.create(files(folder).get(1)), model);
        writeLandmarks(outputs.create(files(folder).get(2)), model);
    }

    private static void writeViews(OutputFile file, SparseModel model) {
        List<long[]> owners = model.views().stream()
                .map(view -> LongStream.generate(() -> -1)
                        .limit(view.features().size())
                        .toArray())
                .toList();
        model.landmarks()
                .forEach(landmark ->
                        landmark.track().forEach(seen -> owners.get(seen.view())[seen.feature()] = landmark.id()));
        file.append("# IMAGE_ID QW QX QY QZ TX TY TZ CAMERA_ID NAME\n# POINTS2D[] as X Y POINT3D_ID\n");
        file.append("# Number of images: " + owners.size() + "\n");
        for (int v = 0; v < owners.size(); v++) {
            SparseModel.View view = model.views().get(v);
            Pose cameraFromWorld = view.worldFromCamera().inverse();
            double[] q = cameraFromWorld.rotation().quaternion();
            StringBuilder text = new StringBuilder(view.id() + numbers(q[3], q[0], q[1], q[2]));
            text.append(numbers(cameraFromWorld.translation().toArray()));
            text.append(" " + view.camera() + " " + view.name() + "\n");
            for (int f = 0; f < view.features().size(); f++) {
                double u = view.features().get(f).u() + ColmapCamera.HALF_PIXEL;
                Text.appendFixed(text.append(f == 0 ? "" : " "), u, PIXEL_DECIMALS);
                Text.appendFixed(
                        text.append(' '), view.features().get(f).v() + ColmapCamera.HALF_PIXEL, PIXEL_DECIMALS);
                text.append(' ').append(owners.get(v)[f]);
            }
            file.append(text.append('\n').toString());
        }
    }

    private static void writeLandmarks(OutputFile file, SparseModel model) {
        StringBuilder text = new StringBuilder("# POINT3D_ID X Y Z R G B ERROR TRACK[] as IMAGE_ID POINT2D_IDX\n");
        text.append("# Number of points: " + model.landmarks().size() + "\n");
        for (SparseModel.Landmark landmark : model.landmarks()) {
            text.append(landmark.id()).append(numbers(landmark.place().toArray()));
            IntStream.of(16, 8, 0).forEach(shift -> text.append(' ').append((landmark.colour() >> shift) & 0xff));
            Text.appendFixed(text.append(' '), model.residual(landmark), PIXEL_DECIMALS);
            for (SparseModel.Observation seen : landmark.track()) {
                text.append(" " + model.views().get(seen.view()).id() + " " + seen.feature());
            }
            if (text.append('\n').length() > CHUNK) {
                file.append(text.toString());
                text.setLength(0);
            }
        }
        file.append(text.toString());
    }

    private static String numbers(double... values) {
        return Arrays.stream(values)
                .mapToObj(value -> " " + JsonText.shortest(value))
                .collect(Collectors.joining());
    }

    /** What the user should know of a model's images' names, if anything. */
    public static Optional<String> warning(SparseModel model) {
        return model.views().stream()
                .map(SparseModel.View::name)
                .filter(name -> name.contains(" "))
                .findFirst()
                .map(name -> "COLMAP cuts an image's name at a space, as in \"" + name
                        + "\". Rename the images if it is to open them.");
    }

    /** An earlier run's model that the {@code written} ones do not replace would be read as part of the result. */
    public static void refuseLeftovers(Path out, List<Path> written) {
        Stream.concat(
                        Stream.of(out),
                        IntStream.rangeClosed(0, written.size()).mapToObj(i -> out.resolve(String.valueOf(i))))
                .filter(folder ->
                        !written.contains(folder) && Files.exists(files(folder).get(0)))
                .findFirst()
                .ifPresent(folder -> {
                    throw new LeadlineException(folder + " holds an earlier model, which would be taken for part of"
                            + " this result. Remove it, or give another " + Remedy.OUTPUT.words() + ".");
                });
    }
}
