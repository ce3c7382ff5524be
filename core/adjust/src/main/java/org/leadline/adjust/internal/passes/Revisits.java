package org.leadline.adjust.internal.passes;

import java.util.Arrays;
import org.leadline.geometry.internal.KdTree;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * How far apart in time two points must be to belong to different passes, from the times at which places were seen.
 *
 * @param separation in seconds; NaN where no place is seen twice
 * @param reach the radius of the places, in metres
 */
public record Revisits(double separation, double reach) {
    /** A place is then about a hundredth of the survey. The second try has larger ones, for passes that lie far apart. */
    private static final int[] SAMPLE_SIZES = {4000, 600};
    /** Enough pauses between their times for a quartile. */
    private static final int NEIGHBOURS = 48;
    // A hundredth of the places must come back: one crossing of two lines gives that, and chance does not.
    private static final int PLACES = 600;
    private static final int FEWEST_PLACES = 6;
    // An absence is a pause far longer than the usual ones at that place, and no mere instant of the survey.
    private static final double PAUSES_PER_ABSENCE = 12;
    private static final double LEAST_SHARE_OF_SURVEY = 0.02;

    public static Revisits of(WorldPoints cloud) {
        for (int size : SAMPLE_SIZES) {
            Revisits found = Places.in(cloud, size).revisits();
            if (found.exist()) {
                return found;
            }
        }
        return new Revisits(Double.NaN, Double.NaN);
    }

    /** Half the usual time for which a place is out of view, if this share of the places come back; else NaN. */
    public static double halfAbsence(WorldPoints cloud, double share) {
        Places places = Places.in(cloud, SAMPLE_SIZES[0]);
        return places.seenAgain() > share * places.absences.length ? places.halfAbsence() : Double.NaN;
    }

    /** The {@link #reach}, whether or not any place is seen twice. */
    public static double reachIn(WorldPoints cloud) {
        return Places.in(cloud, SAMPLE_SIZES[0]).reach;
    }

    public boolean exist() {
        return separation > 0;
    }

    /** For each of some places, its longest absence, or NaN; and their median radius and time in view. */
    private record Places(double[] absences, double reach, double stay, double duration) {
        static Places in(WorldPoints cloud, int size) {
            WorldPoints sample = cloud.select(Arrays.stream(Samples.draw(cloud.size(), size))
                    .filter(cloud::isPlaced)
                    .toArray());
            if (sample.size() < 2 * NEIGHBOURS) {
                return new Places(new double[0], Double.NaN, Double.NaN, Double.NaN);
            }
            double duration = Quantiles.lower(Arrays.stream(sample.time()), 0.99)
                    - Quantiles.lower(Arrays.stream(sample.time()), 0.01);
            KdTree tree = sample.tree();
            int[] places = Samples.draw(sample.size(), PLACES);
            double[] absences = new double[places.length];
            double[] stays = new double[places.length];
            double[] radii = new double[places.length];
            int[] near = new int[NEIGHBOURS];
            for (int p = 0; p < places.length; p++) {
                int i = places[p];
                tree.nearest(
                        sample.x()[i], sample.y()[i], sample.z()[i], NEIGHBOURS, Double.MAX_VALUE, j -> true, near);
                radii[p] = Math.sqrt(sample.squaredDistance(i, near[NEIGHBOURS - 1]));
                double[] times = sample.select(near).time();
                Arrays.sort(times);
                double[] pauses = new double[NEIGHBOURS - 1];
                Arrays.setAll(pauses, j -> times[j + 1] - times[j]);
                Arrays.sort(pauses);
                double longest = pauses[pauses.length - 1];
                double usual = pauses[3 * pauses.length / 4];
                boolean absent = longest > Math.max(PAUSES_PER_ABSENCE * usual, LEAST_SHARE_OF_SURVEY * duration);
                absences[p] = absent ? longest : Double.NaN;
                stays[p] = times[NEIGHBOURS - 1] - times[0];
            }
            double reach = Quantiles.lowerMedian(Arrays.stream(radii));
            return new Places(absences, reach, Quantiles.lowerMedian(Arrays.stream(stays)), duration);
        }

        long seenAgain() {
            return Arrays.stream(absences).filter(Double::isFinite).count();
        }

        double halfAbsence() {
            return Quantiles.lowerMedian(Arrays.stream(absences)) / 2;
        }

        Revisits revisits() {
            // A scanner that sees all round never leaves a place, and still sees it from many poses.
            double whileInView = stay > duration / 2 ? stay / 8 : Double.NaN;
            return new Revisits(
                    seenAgain() < FEWEST_PLACES || whileInView > halfAbsence() ? whileInView : halfAbsence(), reach);
        }
    }
}
