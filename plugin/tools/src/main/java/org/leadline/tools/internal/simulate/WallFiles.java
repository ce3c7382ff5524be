package org.leadline.tools.internal.simulate;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.colmap.ColmapWriter;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.nav.TrackWriter;
import org.leadline.geometry.Vector3;
import org.leadline.methods.internal.simulate.WallScene;
import org.leadline.tools.internal.report.Figures;
import org.leadline.tools.internal.report.Report;

/** Writes the wall scene: the images, their times, the lens, the mount, the tracks and the true model. */
final class WallFiles {
    private WallFiles() {}

    /** Returns the figures for truth.json. */
    static Map<String, Object> write(Outputs outputs, Report report, Path folder, long seed, double drift, int count) {
        PhotoFiles.refuseLeftovers(folder, count);
        WallScene scene = new WallScene(seed, drift, count);

        TrackWriter.writeNed(outputs.create(folder.resolve("nav.csv")), scene.navigation());
        TrackWriter.writeNed(outputs.create(folder.resolve("nav-true.csv")), scene.trueNavigation());
        outputs.create(folder.resolve("mount-true.json")).append(JsonText.of(MountFile.toJson(WallScene.MOUNT)));
        ColmapWriter.write(outputs, folder.resolve("model-true"), scene.trueModel(PhotoFiles::name));
        PhotoFiles.writePhotos(outputs, report, folder, WallScene.LENS, scene.trueCameraPoses(), scene::photo);
        Map<String, Object> box = new LinkedHashMap<>();
        box.put("centre_m", rounded(WallScene.BOX_LOW.plus(WallScene.BOX_HIGH).times(0.5)));
        box.put("size_m", rounded(WallScene.BOX_HIGH.minus(WallScene.BOX_LOW)));
        Map<String, Object> truth = new LinkedHashMap<>();
        truth.put("wall_north_m", WallScene.BOX_HIGH.x());
        truth.put("box", box);
        truth.put("ins", TankTruth.ins(scene.ins()));
        return truth;
    }

    private static List<Double> rounded(Vector3 vector) {
        return Figures.rounded(6, vector.toArray());
    }
}
