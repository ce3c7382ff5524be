package org.leadline.methods.internal.refine;

import java.util.Optional;
import org.leadline.adjust.internal.observe.overlap.Level;
import org.leadline.adjust.internal.observe.overlap.NoOverlapException;
import org.leadline.adjust.internal.observe.overlap.Overlap;
import org.leadline.adjust.internal.observe.overlap.Survey;
import org.leadline.adjust.internal.observe.overlap.Timing;
import org.leadline.adjust.internal.passes.Revisits;
import org.leadline.adjust.internal.passes.Subsample;

/** The levels of detail of a survey: how thinly its surfaces are sampled, and how many knots a joint step can afford. */
final class Detail {
    // Each level's surfaces have a share of the survey's points, and no fewer than so many: three times the last.
    private static final double[] SURFACE_SHARES = {0.04, 0.12, 0.35};
    private static final int[] FEWEST_SURFACE_POINTS = {15_000, 45_000, 100_000};
    /** Fewer points no longer outline the objects of a survey. */
    private static final int FEWEST_BLURRED_POINTS = 600;
    /** A blurred level only has to find the way. */
    private static final int MOST_BLURRED_QUERIES = 6000;
    /** A patch reaches about two voxels, so passes that are further apart do not find each other's objects. */
    private static final double BLURRED_VOXELS_PER_GAP = 2;
    /** Thickness over width. Beyond it, smaller patches only give noisier normals. */
    private static final double ROUGHEST = 0.2;
    /** Enough to find that median. */
    private static final int TRIAL_POINTS = 3000;
    /** Factoring then takes about as long as matching does. */
    private static final double JOINT_KNOTS_PER_CUBE_ROOT = 1.6;
    /** Knots are then under a second apart on a survey of minutes, well within a vehicle's quickest swing. */
    private static final int FINEST_OVER_JOINT = 3;
    /** With so many knots that all meet, a step takes about a second. */
    private static final int DENSE_KNOTS = 210;
    // Some thirty points for each of a knot's unknowns, of which the overlap matches a part.
    private static final int POINTS_PER_JOINT_KNOT = 200;
    private static final int JOINT_MATCHES_PER_KNOT = 300;

    final Timing timing;
    private Survey survey;
    private Subsample surfaces;
    private int jointKnots;
    private int finestKnots;

    Detail(Survey survey) {
        this.survey = survey;
        Timing found = Timing.of(survey);
        if (found == null) {
            throw new NoOverlapException();
        }
        timing = found;
        afford(1);
        surfaces = subsample(0);
    }

    /** Thins the same points from now on as this survey places them. */
    void follow(Survey other) {
        survey = other;
    }

    Subsample surfaces() {
        return surfaces;
    }

    int jointKnots() {
        return jointKnots;
    }

    /** For the last joint steps. Drift between knots mimics what the vehicle's swings show, and would make the sigmas too small. */
    int finestKnots() {
        return finestKnots;
    }

    /** A joint step costs about the cube of its knots, times the square of the share of the passes that meet. */
    void afford(double meeting) {
        double bySize = JOINT_KNOTS_PER_CUBE_ROOT * Math.cbrt(survey.size() / (meeting * meeting));
        double most = Math.max(2, (double) survey.size() / POINTS_PER_JOINT_KNOT);
        jointKnots = (int) Math.max(2, Math.min(bySize, most));
        double affordable = Math.min(most, DENSE_KNOTS / Math.cbrt(meeting * meeting));
        finestKnots = (int) Math.max(jointKnots, Math.min(FINEST_OVER_JOINT * jointKnots, affordable));
    }

    Level joint() {
        return withQueries(Math.min(surfaces.points().length, JOINT_MATCHES_PER_KNOT * jointKnots));
    }

    Level withQueries(int queries) {
        return Level.toFit(survey, surfaces, queries, timing);
    }

    /** Where the passes are many voxels apart, larger voxels blur the objects until they touch. Empty where they do already. */
    Optional<Level> blurred(double gap) {
        int count = surfaces.points().length;
        int wanted = (int)
                Math.max(FEWEST_BLURRED_POINTS, count * Math.pow(BLURRED_VOXELS_PER_GAP * surfaces.voxel() / gap, 2));
        return 2 * wanted < count
                ? Optional.of(
                        Level.toFit(survey, subsampleOf(wanted), Math.min(4 * wanted, MOST_BLURRED_QUERIES), timing))
                : Optional.empty();
    }

    /** Takes a level's points, unless that shrinks the patches to the size of the noise. */
    void sharpen(int level, Overlap overlap) {
        Subsample finer = subsample(level);
        if (level == 0 || overlap.roughnessAt(Level.toFit(survey, finer, TRIAL_POINTS, timing)) < ROUGHEST) {
            surfaces = finer;
        }
    }

    private Subsample subsample(int level) {
        return subsampleOf(Math.max(FEWEST_SURFACE_POINTS[level], (int) (SURFACE_SHARES[level] * survey.size())));
    }

    private Subsample subsampleOf(int wanted) {
        return Subsample.of(survey.size(), survey::place, new Revisits(timing.stretch(), timing.reach()), wanted);
    }
}
