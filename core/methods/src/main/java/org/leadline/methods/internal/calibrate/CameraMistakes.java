package org.leadline.methods.internal.calibrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Track;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.calibrate.pairs.Alignment;
import org.leadline.methods.internal.calibrate.pairs.Association;
import org.leadline.methods.internal.calibrate.pairs.ClosedForm;
import org.leadline.methods.internal.calibrate.pairs.Motion;
import org.leadline.methods.internal.calibrate.pairs.OffsetSearch;
import org.leadline.methods.internal.calibrate.pairs.PosePair;

/**
 * Tries the usual ways to write a camera's poses wrongly, and refuses poses that fit far better in one of them. The same
 * mistakes in the navigation are tried too, since mending the camera would seem to cure half of such a one.
 */
final class CameraMistakes {
    /** Those that leave the position alone. A whole inverse cannot be told from the camera's. */
    private static final List<CameraFix> OF_NAVIGATION =
            List.of(CameraFix.W_FIRST, CameraFix.W_LAST, CameraFix.INVERSE_ROTATION);

    /** Enough for medians that tell a fourfold better fit, and few enough to try every form. */
    private static final int POSES = 80;

    /** A form that leaves residuals of more than this share of the motion explains nothing. */
    private static final double USELESS_SHARE = 0.15;

    /** A later form, which is the rarer mistake, must fit this many times better. */
    private static final double CLEARLY = 2;

    /** Two closed-form fits of equally good positions, or attitudes, differ by up to this factor. */
    private static final double ALIKE = 1.5;

    /** The poses under some fixes, and their typical residuals in metres and radians. */
    private record Trial(
            List<CameraFix> fixes,
            @Nullable CameraFix ofNavigation,
            List<PosePair> pairs,
            Motion motion,
            double position,
            double rotation) {
        static Trial of(List<CameraFix> fixes, @Nullable CameraFix ofNavigation, List<PosePair> pairs) {
            Alignment fit = ClosedForm.fit(pairs);
            return new Trial(
                    fixes,
                    ofNavigation,
                    pairs,
                    Motion.of(pairs),
                    fit.positionScatter(pairs),
                    fit.rotationScatter(pairs));
        }

        Trial withNavigation(CameraFix fix) {
            Stream<PosePair> mended = pairs.stream().map(pair -> pair.withNavigation(fix.apply(pair.worldFromBody())));
            return of(fixes, fix, mended.toList());
        }

        double badness() {
            return position * rotation;
        }

        double share() {
            return motion.share(position, rotation);
        }

        boolean explainsBoth() {
            return position < USELESS_SHARE * motion.travel() && rotation < USELESS_SHARE * motion.turn();
        }
    }

    private final Track navigation;
    private final Track camera;
    private final PoseOptions options;

    /** The camera's poses have had the options' fixes. */
    CameraMistakes(Track navigation, Track camera, PoseOptions options) {
        this.navigation = navigation;
        this.camera = camera;
        this.options = options;
    }

    /** {@code offset} fits the poses best as they are; the candidates, of which there may be none, suit any form. */
    void refuseLikely(double offset, List<Double> candidates) {
        Trial given = trial(options.cameraFixes, offset, List.of());
        // The dearer searches are for poses that make no sense as they are, whose time offset may be wrong as well.
        List<Double> offsets = given.share() > USELESS_SHARE ? candidates : List.of();
        List<Trial> ofCamera =
                forms().stream().map(fixes -> trial(fixes, offset, offsets)).toList();
        List<Trial> trials = new ArrayList<>(ofCamera);
        if (!given.explainsBoth()) {
            OF_NAVIGATION.forEach(fix -> ofCamera.forEach(trial -> trials.add(trial.withNavigation(fix))));
        }
        Trial best = null;
        for (Trial trial : trials) {
            if (beats(trial, given) && (best == null || CLEARLY * trial.badness() < best.badness())) {
                best = trial;
            }
        }
        if (best != null) {
            throw new LeadlineException(explain(best, given));
        }
    }

    private static boolean beats(Trial trial, Trial given) {
        // With few poses, any form can fit well by chance.
        double margin = 4 * (1 + Math.pow(10.0 / Math.min(trial.pairs.size(), given.pairs.size()), 4));
        return margin * trial.badness() < given.badness()
                && trial.position < ALIKE * given.position
                && trial.rotation < ALIKE * given.rotation
                && trial.share() < USELESS_SHARE;
    }

    /** The likeliest first. */
    private static List<List<CameraFix>> forms() {
        List<List<CameraFix>> forms = new ArrayList<>(List.of(List.of()));
        List<CameraFix> inversions = List.of(CameraFix.INVERSE, CameraFix.INVERSE_ROTATION, CameraFix.INVERSE_POSITION);
        inversions.forEach(inversion -> forms.add(List.of(inversion)));
        for (CameraFix order : List.of(CameraFix.W_FIRST, CameraFix.W_LAST)) {
            forms.add(List.of(order));
            inversions.forEach(inversion -> forms.add(List.of(order, inversion)));
        }
        return forms;
    }

    private Trial trial(List<CameraFix> fixes, double offset, List<Double> candidates) {
        Association association = new Association(navigation, fixed(fixes), Map.of());
        double own = candidates.isEmpty()
                ? offset
                : new OffsetSearch(association, options.unknownScale)
                        .best(candidates, offset)
                        .offset();
        if (options.unknownScale) {
            association.scale = ClosedForm.scale(association.pairs(own, POSES));
        }
        return Trial.of(fixes, null, association.pairs(own, POSES));
    }

    private Track fixed(List<CameraFix> fixes) {
        Track.Builder track = Track.builder();
        for (int i = 0; i < camera.size(); i++) {
            Pose pose = camera.pose(i);
            for (int step = options.cameraFixes.size() - 1; step >= 0; step--) {
                pose = options.cameraFixes.get(step).undo(pose);
            }
            for (CameraFix fix : fixes) {
                pose = fix.apply(pose);
            }
            track.add(camera.time(i), pose);
        }
        return track.build();
    }

    private static String explain(Trial best, Trial given) {
        List<String> gains = new ArrayList<>();
        if (best.position < given.position) {
            gains.add(Text.fixed(1000 * best.position, 1) + " mm against " + Text.fixed(1000 * given.position, 1)
                    + " mm");
        }
        if (best.rotation < given.rotation) {
            gains.add(Text.fixed(Math.toDegrees(best.rotation), 2) + " deg against "
                    + Text.fixed(Math.toDegrees(given.rotation), 2) + " deg");
        }
        String residuals = ". The typical residual is then " + String.join(", and ", gains) + ". ";
        String keys = best.fixes.stream().map(CameraFix::key).collect(Collectors.joining(","));
        String remedy = (keys.isEmpty() ? Remedy.NO_CAMERA_FIX.words() : Remedy.CAMERA_FIX.words(keys)) + ".";
        if (best.ofNavigation != null) {
            String mistake =
                    best.ofNavigation.reorders() ? best.ofNavigation.mistake : "the rotation alone is inverted";
            String cure = best.ofNavigation.reorders()
                    ? "Name its columns in their true order with " + Remedy.COLUMN_NAMES.words() + "."
                    : "Write its rotation and its position both as worldFromBody.";
            return "the poses fit far better if, in the navigation, " + mistake + residuals + cure
                    + (best.fixes.equals(given.fixes)
                            ? ""
                            : " That is with the camera's in another form too. " + remedy);
        }
        String mistakes = best.fixes.stream().map(fix -> "if " + fix.mistake).collect(Collectors.joining(", and "));
        return "the camera poses fit far better " + (keys.isEmpty() ? "as they are written" : mistakes) + residuals
                + remedy;
    }
}
