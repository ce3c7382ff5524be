package org.leadline.tools.internal.simulate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.acoustic.FixTable;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.formats.internal.nav.TrackWriter;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.simulate.dive.DiveErrors;
import org.leadline.methods.internal.simulate.dive.DiveScene;
import org.leadline.tools.internal.report.Figures;

/** The files of the dive scene. */
final class DiveFiles {
    // Enough to measure a cloud's error to 1 %, and few enough for a spreadsheet.
    private static final int TRUE_POINTS = 5_000;
    private static final int BATCH_POINTS = 1 << 14;
    private static final int DECIMALS = 9;

    private final DiveScene scene;
    private final Function<String, OutputFile> files;

    DiveFiles(DiveScene scene, Function<String, OutputFile> files) {
        this.scene = scene;
        this.files = files;
    }

    /** All but the scan and truth.json. */
    void writeLogs() {
        TrackWriter.writeNed(files.apply("nav.csv"), scene.navigation());
        TrackWriter.writeNed(files.apply("nav-true.csv"), scene.trueNavigation());
        TrackWriter.writeNed(files.apply("ship.csv"), scene.shipNavigation());
        TrackWriter.writeNed(files.apply("ship-true.csv"), scene.trueShipNavigation());
        TrackWriter.writeFree(files.apply("camera.csv"), scene.cameraPoses());
        files.apply("mount-guess.json").append(JsonText.of(MountFile.toJson(scene.guess())));
        files.apply("mount-true.json").append(JsonText.of(MountFile.toJson(scene.trueMount())));
        TableWriter control = table("control.csv", "time,north,east,down,seen_north,seen_east,seen_down,sigma");
        for (DiveScene.Control point : scene.control(scene.guess())) {
            control.exact(point.time())
                    .fixed(4, point.known().toArray())
                    .fixed(4, point.seen().toArray())
                    .exact(point.sigma())
                    .endRow();
        }
        control.flush();
        List<AcousticFix> fixes = scene.fixes();
        FixTable.write(files.apply("ranges.csv"), fixes, true, DiveScene.NAMES);
        writeUsbl(fixes.stream()
                .filter(fix -> fix.kind() == AcousticFix.Kind.USBL)
                .toList());
    }

    private void writeUsbl(List<AcousticFix> fixes) {
        TableWriter usbl =
                table("usbl.csv", "time,from,to,range,bearing_deg,elevation_deg,sigma_range,sigma_bearing_deg");
        for (AcousticFix fix : fixes) {
            Vector3 sight = fix.value();
            usbl.exact(fix.time())
                    .text(DiveScene.NAMES.get(fix.from()))
                    .text(DiveScene.NAMES.get(fix.to()))
                    .fixed(4, sight.norm(), Math.toDegrees(Math.atan2(sight.y(), sight.x())))
                    .fixed(4, Math.toDegrees(-Math.asin(sight.normalized().z())))
                    .fixed(4, fix.sigma().x(), Math.toDegrees(fix.sigma().y() / sight.norm()))
                    .endRow();
        }
        usbl.flush();
    }

    /** Hands on the scan, and writes the true places of some of its points. */
    void scan(long points, Consumer<PointBatch> sink) {
        TableWriter truth = table("points-true.csv", "index,north,east,down");
        // Spread by the golden ratio, since every nth point could fall on one beam.
        double share = Math.min(1, (double) TRUE_POINTS / points);
        double golden = (Math.sqrt(5) - 1) / 2;
        PointBatch batch = new PointBatch(BATCH_POINTS, 0);
        long[] index = {0};
        scene.scan(points, line -> {
            PointBatch places = line.truth();
            for (int i = 0; i < places.size; i++, index[0]++) {
                if (index[0] * golden % 1 < share && !Double.isNaN(places.x[i])) {
                    truth.text(Long.toString(index[0]))
                            .fixed(5, places.x[i], places.y[i], places.z[i])
                            .endRow();
                }
                line.measured().copyPoint(i, batch, batch.size++);
                if (batch.size == batch.capacity() || index[0] == points - 1) {
                    sink.accept(batch);
                    batch.size = 0;
                }
            }
        });
        truth.flush();
    }

    /** Under the keys of truth.json. */
    Map<String, Object> truth() {
        DiveErrors errors = scene.errors;
        Track track = scene.trueNavigation();
        double seconds = track.endTime() - track.startTime();
        Map<String, Object> drawn = new LinkedHashMap<>();
        drawn.put("dvl_scale", Text.round(1 + errors.drift * errors.dvlScale, DECIMALS));
        drawn.put("dvl_misalignment_deg", Text.round(Math.toDegrees(errors.drift * errors.dvlMisalignment), DECIMALS));
        drawn.put(
                "current_m_per_s",
                Figures.rounded(DECIMALS, errors.current.times(errors.drift).toArray()));
        drawn.put("tide_at_middle_m", Text.round(errors.drift * errors.tide(seconds / 2), DECIMALS));
        drawn.put("tide_at_end_m", Text.round(errors.drift * errors.tide(seconds), DECIMALS));
        drawn.put("usbl_latency_s", Text.round(errors.usblLatency, DECIMALS));
        drawn.put("usbl_heading_deg", Text.round(Math.toDegrees(errors.usblHeading), DECIMALS));
        drawn.put("surface_sound_speed_m_per_s", Text.round(errors.soundSpeed, DECIMALS));
        drawn.put("thermocline_depth_m", Text.round(errors.thermoclineDepth, DECIMALS));
        drawn.put("thermocline_drop_m_per_s", Text.round(errors.thermoclineDrop, DECIMALS));
        Map<String, Object> board = MountFile.toJson(new Mount(scene.worldFromBoard(), 0));
        board.keySet().removeAll(List.of("format", "time_offset_s"));
        Map<String, Object> truth = new LinkedHashMap<>();
        truth.put("mount", MountFile.toJson(scene.trueMount()));
        truth.put("world_from_board", board);
        truth.put("errors", drawn);
        return truth;
    }

    private TableWriter table(String name, String columns) {
        return new TableWriter(files.apply(name), List.of(columns.split(",", -1)));
    }
}
