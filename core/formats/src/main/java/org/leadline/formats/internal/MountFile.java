package org.leadline.formats.internal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Rotation;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.MountEstimate;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;

/** A mount as JSON. Write the maps with {@code JsonText}. */
public final class MountFile {
    /** Shift, turn and time offset. */
    public static final int COMPONENTS = 7;

    private static final int FORMAT = 1;
    private static final int DECIMALS = 9;

    private static final String TRANSLATION = "translation_m";
    private static final String ROTATION = "rotation_rpy_deg";
    private static final String TIME_OFFSET = "time_offset_s";
    private static final String VERDICT = "verdict";
    private static final String REASONS = "verdict_reasons";

    private MountFile() {}

    public static Mount read(Path path) {
        return read(path, warning -> {});
    }

    /** Warns of a calibration that was judged poor, or that left something undetermined. */
    public static Mount read(Path path, Consumer<String> warnings) {
        Json json = Json.parseObject(Encodings.readDocument(path, "a mount"), path.toString());
        json.requireFormatUpTo(FORMAT);
        json.allowOnly(List.of("format", TRANSLATION, ROTATION, TIME_OFFSET, "estimate"));
        double[] lever = json.get(TRANSLATION).numbers(3);
        double[] angles = json.get(ROTATION).numbers(3);
        if (json.toMap().get("estimate") instanceof Map<?, ?> estimate) {
            if (Verdict.Grade.POOR.key().equals(estimate.get(VERDICT))) {
                warnings.accept(path + " comes from a calibration whose verdict is POOR: "
                        + joined(estimate.get(REASONS), "; ") + ". Calibrate again before relying on this result.");
            }
            String undetermined = joined(estimate.get("undetermined"), ", ");
            if (!undetermined.isEmpty()) {
                warnings.accept(path + " comes from a calibration that did not determine " + undetermined
                        + ". Check that its first guess was measured, or calibrate again with more varied motion.");
            }
        }
        Json offset = json.find(TIME_OFFSET);
        Pose pose = new Pose(Rotation.ofRollPitchYawDegrees(angles[0], angles[1], angles[2]), Vector3.of(lever, 0));
        return new Mount(pose, offset == null ? 0 : offset.number());
    }

    /**
     * Of its shift and turn in body axes and its time offset, in metres, radians and seconds. What has no sigma is
     * zero. A calibration's "correlations" are taken where it has them.
     */
    public static double[][] readCovariance(Path path) {
        Json json = Json.parseObject(Encodings.readDocument(path, "a mount"), path.toString());
        Map<?, ?> estimate = json.toMap().get("estimate") instanceof Map<?, ?> found ? found : Map.of();
        double[] sigmas = new double[COMPONENTS];
        for (int i = 0; i < COMPONENTS; i++) {
            String key = List.of("sigma_translation_m", "sigma_rotation_deg", "sigma_time_offset_s")
                    .get(i / 3);
            Object value = i == COMPONENTS - 1 ? estimate.get(key) : item(estimate.get(key), i % 3);
            if (estimate.containsKey(key) && !(value instanceof Number sigma && !(sigma.doubleValue() < 0))) {
                throw json.get("estimate")
                        .get(key)
                        .error("must be " + (i == COMPONENTS - 1 ? "a number" : "three numbers") + ", not below zero.");
            }
            sigmas[i] = finite(value) * (i / 3 == 1 ? Math.PI / 180 : 1);
        }
        double[][] covariance = new double[COMPONENTS][COMPONENTS];
        for (int e = 0; e < COMPONENTS * COMPONENTS; e++) {
            int row = e / COMPONENTS;
            int column = e % COMPONENTS;
            covariance[row][column] = sigmas[row]
                    * sigmas[column]
                    * (row == column ? 1 : finite(item(item(estimate.get("correlations"), row), column)));
        }
        return covariance;
    }

    private static @Nullable Object item(@Nullable Object list, int index) {
        return list instanceof List<?> items && index < items.size() ? items.get(index) : null;
    }

    private static double finite(@Nullable Object value) {
        return value instanceof Number number && Double.isFinite(number.doubleValue()) ? number.doubleValue() : 0;
    }

    private static String joined(@Nullable Object items, String separator) {
        return items instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(separator))
                : "";
    }

    public static Map<String, Object> toJson(Mount mount) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("format", FORMAT);
        json.put(TRANSLATION, rounded(mount.bodyFromSensor().translation()));
        json.put(ROTATION, rounded(mount.bodyFromSensor().rotation().rollPitchYawDegrees()));
        json.put(TIME_OFFSET, Text.round(mount.timeOffset(), DECIMALS));
        return json;
    }

    /** A calibration's result; {@code figures} follow the sigmas under "estimate". */
    public static Map<String, Object> toJson(MountEstimate estimate, Verdict verdict, Map<String, ?> figures) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put(VERDICT, verdict.grade().key());
        details.put(REASONS, verdict.reasons());
        details.put("sigma_translation_m", rounded(estimate.sigmaTranslation()));
        details.put("sigma_rotation_deg", rounded(estimate.sigmaRotation().times(180 / Math.PI)));
        details.put("sigma_time_offset_s", Text.round(estimate.sigmaTimeOffset(), DECIMALS));
        details.put("undetermined", estimate.undetermined());
        details.putAll(figures);
        Map<String, Object> json = toJson(estimate.mount());
        json.put("estimate", details);
        return json;
    }

    private static List<Double> rounded(Vector3 vector) {
        return Arrays.stream(vector.toArray())
                .mapToObj(value -> Text.round(value, DECIMALS))
                .toList();
    }
}
