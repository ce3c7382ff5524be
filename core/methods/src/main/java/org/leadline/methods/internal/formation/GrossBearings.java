package org.leadline.methods.internal.formation;

import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.AcousticFix;
import org.leadline.geometry.internal.numeric.Quantiles;

/** Finds a USBL that is mounted or read askew by tens of degrees, which no descent would recover from. */
final class GrossBearings {
    /** For a median that two echoes do not move. */
    private static final int FEWEST_FIXES = 8;

    /** The adjustment finds a smaller bias itself. */
    private static final double LEAST_DEGREES = 15;

    // The turn must remove most of a misfit that the logs' sigmas do not explain, about as well as a shift would.
    private static final double FAR_SIGMAS = 3;
    private static final double LEAST_GAIN = 3;
    private static final double NEARLY_AS_GOOD = 2;

    private GrossBearings() {}

    /** The turn that one end's bearings need to agree with the logs, in radians; zero unless that alone explains them. */
    static double of(Formation formation, int end) {
        List<AcousticFix> fixes = Starts.early(formation.fixes().stream()
                .filter(fix -> fix.kind() == AcousticFix.Kind.USBL && fix.from() == end)
                .filter(fix -> formation.isVehicle(fix.to())
                        || formation.beacon(fix.to()).isKnown())
                .toList());
        if (fixes.size() < FEWEST_FIXES) {
            return 0;
        }
        List<Vector3> logged = fixes.stream()
                .map(fix -> formation.logged(end, fix.time()).inverse().apply(formation.place(fix.to(), fix.time())))
                .toList();
        Vector3 usual = Starts.median(IntStream.range(0, fixes.size())
                .mapToDouble(i -> bearing(logged.get(i)) - bearing(fixes.get(i).value()))
                .mapToObj(angle -> new Vector3(Math.cos(angle), Math.sin(angle), 0))
                .toList());
        double turn = bearing(usual);
        double turned = size(residuals(formation, fixes, turn));
        List<Vector3> plain = residuals(formation, fixes, 0);
        // Logs in different origins leave residuals too, but a constant shift for each target.
        List<Vector3> shifted = IntStream.range(0, fixes.size())
                .mapToObj(i -> plain.get(i)
                        .minus(Starts.median(IntStream.range(0, fixes.size())
                                .filter(j -> fixes.get(j).to() == fixes.get(i).to())
                                .mapToObj(plain::get)
                                .toList())))
                .toList();
        double sigma = Starts.horizontalSigma(formation, fixes.get(fixes.size() - 1));
        boolean explains = size(plain) > Math.max(LEAST_GAIN * turned, FAR_SIGMAS * sigma)
                && turned < NEARLY_AS_GOOD * Math.max(size(shifted), sigma);
        return explains && Math.abs(turn) > Math.toRadians(LEAST_DEGREES) ? turn : 0;
    }

    private static List<Vector3> residuals(Formation formation, List<AcousticFix> fixes, double turn) {
        return fixes.stream().map(fix -> formation.residual(fix, turn)).toList();
    }

    private static double size(List<Vector3> residuals) {
        return Quantiles.lowerMedian(residuals, residual -> Math.hypot(residual.x(), residual.y()));
    }

    private static double bearing(Vector3 vector) {
        return Math.atan2(vector.y(), vector.x());
    }
}
