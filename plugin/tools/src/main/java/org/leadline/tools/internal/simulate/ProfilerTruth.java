package org.leadline.tools.internal.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.leadline.formats.internal.MountFile;
import org.leadline.methods.internal.simulate.ProfilerScene;

/** The geometry and noise of the room and passes scenes, under the keys of truth.json. */
final class ProfilerTruth {
    private ProfilerTruth() {}

    static Map<String, Object> of(ProfilerScene scene) {
        Map<String, Object> scanner = new LinkedHashMap<>();
        scanner.put("field_of_view_deg", Math.toDegrees(scene.profiler().fieldOfView()));
        scanner.put("sigma_range_m", scene.profiler().rangeNoise());
        Map<String, Object> truth = new LinkedHashMap<>();
        truth.put("mount", MountFile.toJson(scene.trueMount()));
        truth.put("box_corners_m", scene.corners());
        if (!scene.pillars().isEmpty()) {
            truth.put("pillar_centres_m", scene.pillars());
            truth.put("pillar_radius_m", ProfilerScene.PILLAR_RADIUS);
        }
        truth.put("scanner", scanner);
        return truth;
    }
}
