package org.leadline.tools.internal.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.leadline.formats.internal.MountFile;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.simulate.InsModel;
import org.leadline.methods.internal.simulate.TankScene;

/** The tank scene's geometry and error figures, under the keys of truth.json. */
final class TankTruth {
    private static final int DECIMALS = 12;

    private TankTruth() {}

    static Map<String, Object> of(TankScene scene) {
        Map<String, Object> truth = new LinkedHashMap<>();
        truth.put("sphere_centre_m", TankScene.SPHERE_CENTRE);
        truth.put("sphere_radius_m", TankScene.SPHERE_RADIUS);
        truth.put("mount", MountFile.toJson(TankScene.TRUE_MOUNT));
        Map<String, Object> board = MountFile.toJson(new Mount(TankScene.WORLD_FROM_BOARD, 0));
        board.keySet().removeIf(key -> key.equals("format") || key.equals("time_offset_s"));
        truth.put("world_from_board", board);
        truth.put("speed_m_per_s", TankScene.SPEED);
        truth.put("turn_rate_deg_per_s", degrees(TankScene.TURN_RATE));
        truth.put("scanner", scanner(scene));
        truth.put("camera", camera());
        truth.put("ins", ins(scene.ins()));
        return truth;
    }

    private static Map<String, Object> scanner(TankScene scene) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("field_of_view_deg", degrees(TankScene.SCANNER.fieldOfView()));
        json.put("rate_hz", TankScene.SCANNER.sweepRate());
        json.put("sweeps", scene.sweeps());
        json.put("sigma_range_m", TankScene.SCANNER.rangeNoise());
        return json;
    }

    private static Map<String, Object> camera() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("rate_hz", TankScene.CAMERA.rate());
        json.put("sigma_position_m", TankScene.CAMERA.sigmaPosition());
        json.put("sigma_rotation_deg", degrees(TankScene.CAMERA.sigmaRotation()));
        return json;
    }

    static Map<String, Object> ins(InsModel ins) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("rate_hz", ins.rate());
        json.put("sigma_start_position_m", ins.startPosition());
        json.put("horizontal_walk_m_per_sqrt_s", Text.round(ins.horizontalWalk(), DECIMALS));
        json.put("vertical_walk_m_per_sqrt_s", Text.round(ins.verticalWalk(), DECIMALS));
        json.put("sigma_start_heading_deg", degrees(ins.startHeading()));
        json.put("heading_walk_deg_per_sqrt_s", degrees(ins.headingWalk()));
        json.put("sigma_roll_pitch_deg", degrees(ins.tilt()));
        json.put("roll_pitch_correlation_s", ins.tiltMemory());
        return json;
    }

    private static double degrees(double radians) {
        return Text.round(Math.toDegrees(radians), DECIMALS);
    }
}
