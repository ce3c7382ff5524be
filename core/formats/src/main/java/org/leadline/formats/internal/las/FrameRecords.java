package org.leadline.formats.internal.las;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;

/** A cloud's frame in LAS: WKT or GeoTIFF keys for everyone, and Leadline's own record for what they cannot say. */
final class FrameRecords {
    static final String PROJECTION = "LASF_Projection";

    private static final String LEADLINE = "Leadline";
    private static final String LIBLAS = "liblas";
    private static final int FRAME = 1;
    private static final int WKT = 2112;

    private FrameRecords() {}

    static boolean describesFrame(Vlr record) {
        return record.user().equals(PROJECTION) || record.is(LEADLINE, FRAME) || record.is(LIBLAS, WKT);
    }

    static boolean isGeoKeys(Vlr record) {
        return record.is(PROJECTION, GeoKeys.DIRECTORY);
    }

    static boolean isWkt(Vlr record) {
        return record.is(PROJECTION, WKT) && !text(record).isBlank();
    }

    /**
     * The records of an output: keys for LAS 1.2 and WKT for 1.4, or else the other with a warning.
     *
     * @param kept a source's records that are still true. They may say more than a frame does, such as a geoid model.
     */
    static List<Vlr> write(CloudFrame frame, boolean las12, List<Vlr> kept, Consumer<String> warnings) {
        // Local frames are always written anew, since older files have WKT that GDAL refuses.
        List<Vlr> records = new ArrayList<>(frame.isLocal() ? List.of() : kept);
        records.removeIf(record -> record.is(PROJECTION, WKT) && !isWkt(record));
        boolean isNew = records.isEmpty();
        String wkt = frame.compoundWkt();
        if (records.stream().noneMatch(FrameRecords::isGeoKeys) && (las12 || (isNew && wkt.isEmpty()))) {
            records.addAll(GeoKeys.write(frame));
        }
        boolean hasKeys = records.stream().anyMatch(FrameRecords::isGeoKeys);
        if (!wkt.isEmpty()
                && records.stream().noneMatch(FrameRecords::isWkt)
                && (!las12 || !hasKeys || frame.isLocal())) {
            records.add(new Vlr(
                    PROJECTION,
                    WKT,
                    "OGC coordinate system WKT",
                    (wkt + '\0').getBytes(StandardCharsets.UTF_8),
                    false));
        }
        boolean hasWkt = records.stream().anyMatch(FrameRecords::isWkt);
        if (las12 && hasWkt && !hasKeys) {
            warnings.accept("its CRS has no EPSG code that GeoTIFF keys can hold, so it is written as WKT, which"
                    + " readers of LAS 1.2 may pass over. Write LAS 1.4.");
        } else if (!las12 && hasKeys && !hasWkt) {
            warnings.accept("no WKT could be made of its GeoTIFF keys, which are copied, and readers of LAS 1.4 may"
                    + " pass over them. Write LAS 1.2 with " + Remedy.LAS_VERSION.words() + ".");
        }
        // Earlier releases read this record in place of the others, and would take any Z for a height in metres.
        if (isNew
                && (frame.isLocal()
                        || (frame.heights().isStated() && frame.heights().toMetresUp() == 1))) {
            byte[] json = JsonText.of(frame.toJson()).getBytes(StandardCharsets.UTF_8);
            String description = frame.isLocal() ? "Local frame and its origin" : "Frame and its heights";
            records.add(new Vlr(LEADLINE, FRAME, description, json, false));
        }
        return records;
    }

    /** A frame that cannot be interpreted is a warning: the points can be read without it. */
    static CloudFrame read(List<Vlr> records, Path path, List<String> warnings) {
        String wkt = "";
        for (Vlr record : records) {
            if (record.is(LEADLINE, FRAME)) {
                try {
                    return CloudFrame.parse(text(record), path + " (its frame record)");
                } catch (LeadlineException e) {
                    warnings.add(String.valueOf(e.getMessage()));
                }
            } else if (isWkt(record)) {
                wkt = text(record);
            }
        }
        GeoKeys keys = new GeoKeys(records);
        CloudFrame fromKeys = keys.frame(problem -> warnings.add(path + " " + problem));
        if (wkt.isEmpty() && fromKeys.axes() == Axes.UNSPECIFIED) {
            wkt = records.stream()
                    .filter(record -> record.is(LIBLAS, WKT))
                    .map(FrameRecords::text)
                    .findFirst()
                    .orElse("");
        }
        CloudFrame stated = CloudFrame.ofWkt(wkt);
        if (stated.isLocal()) {
            return stated;
        }
        CloudFrame plan = stated.axes() == Axes.UNSPECIFIED && !keys.isEmpty() ? fromKeys : stated;
        if (plan.axes() == Axes.UNSPECIFIED && (!wkt.isEmpty() || !keys.isEmpty())) {
            warnings.add(path
                    + " has a coordinate system that Leadline cannot interpret. Its X and Y are read as they are.");
        }
        // An instance of its own even where nothing is known, by which a writer knows a copy of this file.
        int epsg = plan.epsg() == 0 && fromKeys.axes() == plan.axes() ? fromKeys.epsg() : plan.epsg();
        return new CloudFrame(
                plan.axes(), null, epsg, plan.wkt(), stated.heights().orElse(fromKeys.heights()), plan.unit());
    }

    private static String text(Vlr record) {
        return LasBytes.text(record.data(), 0, record.data().length);
    }
}
