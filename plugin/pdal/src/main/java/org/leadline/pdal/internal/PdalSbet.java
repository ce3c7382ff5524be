package org.leadline.pdal.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.nav.SbetSource;
import org.leadline.geometry.LeadlineException;

/** SBET records through PDAL, from a file or from a pipeline that reads only SBETs. */
public final class PdalSbet implements SbetSource {
    private static final List<String> RECORD = List.of(
            Dimensions.GPS_TIME,
            "Y",
            "X",
            "Z",
            "XVelocity",
            "YVelocity",
            "ZVelocity",
            "Roll",
            "Pitch",
            "Azimuth",
            "WanderAngle");
    private static final List<String> ANGLES = List.of("Y", "X", "Roll", "Pitch", "Azimuth", "WanderAngle");

    private final Pdal pdal;
    private final Consumer<Path> inputs;

    /** {@code inputs} is told of the files that a pipeline reads. */
    public PdalSbet(Pdal pdal, Consumer<Path> inputs) {
        this.pdal = pdal;
        this.inputs = inputs;
    }

    public static boolean isTrackPipeline(Path path) {
        return PdalCloud.isPipeline(path) && Stages.of(path).readOnlySbets();
    }

    @Override
    public boolean alsoReads(Path path) {
        return PdalCloud.isPipeline(path);
    }

    @Override
    public void forEachRecord(Path path, ObjLongConsumer<double[]> action) {
        Stages stages = alsoReads(path)
                ? Stages.of(path)
                : Stages.reading(path, Map.of("type", Stages.SBET, Stages.DEGREES, false));
        double radiansPerUnit = givesDegrees(stages, path) ? Math.PI / 180 : 1;
        stages.inputs().forEach(inputs);
        try (Points points = new Points(pdal, stages, path)) {
            Axes axes = CloudFrame.ofWkt(points.wkt()).axes();
            if (axes == Axes.PROJECTED || axes == Axes.GEOCENTRIC) {
                throw new LeadlineException(path + " gives " + axes.label() + " positions, but an SBET's attitude goes"
                        + " with latitude and longitude. Remove the reprojection.");
            }
            Attribute[] columns = RECORD.stream()
                    .map(name -> Objects.requireNonNull(points.find(name)))
                    .toArray(Attribute[]::new);
            double[] factors = RECORD.stream()
                    .mapToDouble(name -> ANGLES.contains(name) ? radiansPerUnit : 1)
                    .toArray();
            double[] record = new double[columns.length];
            int length = points.rowLength();
            for (long done = 0; done < points.count(); ) {
                byte[] rows = points.block(done);
                for (int at = 0; at < rows.length; at += length) {
                    for (int i = 0; i < columns.length; i++) {
                        record[i] = columns[i].get(rows, at) * factors[i];
                    }
                    action.accept(record, ++done);
                }
            }
        }
    }

    /** Degrees are PDAL's default, and a pipeline's filters are written for whichever unit its readers give. */
    static boolean givesDegrees(Stages stages, Path path) {
        List<Boolean> units = stages.readers().stream()
                .map(reader -> !String.valueOf(reader.get(Stages.DEGREES)).equals("false"))
                .distinct()
                .toList();
        if (!stages.readOnlySbets() || units.size() > 1) {
            throw new LeadlineException(path + " is not navigation: every reader in it must be " + Stages.SBET
                    + ", with the same " + Stages.DEGREES + ". Correct it, or check which file goes with which flag.");
        }
        return units.get(0);
    }
}
