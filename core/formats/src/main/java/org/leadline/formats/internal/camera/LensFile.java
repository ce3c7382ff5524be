package org.leadline.formats.internal.camera;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Port;

/** A lens as JSON, or as OpenCV's YAML. */
public final class LensFile {
    public static final int MOST_PIXELS = 1_000_000;
    static final List<Integer> COEFFICIENT_COUNTS = List.of(0, 4, 5, 8, 12, 14);
    static final String COEFFICIENTS =
            "OpenCV's model has 4, 5, 8, 12 or 14, in the order k1, k2, p1, p2, k3, k4 to k6, s1 to s4, tauX, tauY.";

    private LensFile() {}

    public static Lens read(Path path) {
        String text = Encodings.readDocument(path, "a lens");
        if (OpenCvYaml.recognises(path, text)) {
            return new OpenCvYaml(path, text).lens();
        }
        Json json = Json.parseObject(text, path.toString());
        json.requireFormatUpTo(1);
        json.allowOnly(List.of("format", "size", "fx", "fy", "cx", "cy", "distortion", "port", "estimate"));
        int[] size = json.find("size") == null ? new int[2] : JsonNumbers.counts(json, "size", 1, MOST_PIXELS);
        Json distortion = json.find("distortion");
        Json port = json.find("port");
        return new Lens(
                size[0],
                size[1],
                JsonNumbers.within(json, "fx", 20, MOST_PIXELS, "Give it in pixels."),
                JsonNumbers.within(json, "fy", 20, MOST_PIXELS, "Give it in pixels."),
                json.get("cx").number(),
                json.get("cy").number(),
                distortion == null ? Distortion.NONE : distortion(distortion),
                port == null ? null : port(port));
    }

    public static Map<String, Object> toJson(Lens lens) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", 1);
        if (lens.hasSize()) {
            json.put("size", List.of(lens.width(), lens.height()));
        }
        json.put("fx", lens.fx());
        json.put("fy", lens.fy());
        json.put("cx", lens.cx());
        json.put("cy", lens.cy());
        json.put("distortion", lens.distortion().coefficients());
        Port port = lens.port();
        if (port != null) {
            Map<String, Object> window = new LinkedHashMap<>();
            window.put("normal", port.normal());
            window.put("distance_m", Text.round(port.distance(), 9));
            window.put("thickness_m", port.thickness());
            window.put("glass_index", port.glassIndex());
            window.put("water_index", Text.round(port.waterIndex(), 9));
            json.put("port", window);
        }
        return json;
    }

    private static Distortion distortion(Json list) {
        int count = list.items().size();
        if (!COEFFICIENT_COUNTS.contains(count)) {
            throw list.error("distortion has " + count + " coefficients. " + COEFFICIENTS);
        }
        return new Distortion(list.numbers(count));
    }

    private static Port port(Json json) {
        json.allowOnly(List.of("normal", "distance_m", "thickness_m", "glass_index", "water_index"));
        Json given = json.find("normal");
        double[] axis = given == null ? new double[] {0, 0, 1} : given.numbers(3);
        Vector3 normal = new Vector3(axis[0], axis[1], axis[2]);
        if (!(normal.z() > 0.5 * normal.norm())) {
            throw json.get("normal")
                    .error("the normal must point into the water, within 60 degrees of the camera's axis [0, 0, 1].");
        }
        return new Port(
                normal,
                JsonNumbers.within(json, "distance_m", -0.5, 2, "Give it in metres."),
                JsonNumbers.within(json, "thickness_m", 0, 0.5, "Give it in metres."),
                JsonNumbers.within(json, "glass_index", 1, 2.5, "Acrylic has 1.49."),
                JsonNumbers.within(json, "water_index", 1, 2, "Fresh water has 1.333, sea water 1.34."));
    }
}
