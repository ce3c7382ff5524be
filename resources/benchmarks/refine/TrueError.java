import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.leadline.formats.SurveyFiles;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Track;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Similarity;

/** Prints how far a logged and a refined track put a scan's points from their true places, after one rigid fit. */
public final class TrueError {
    private static final int EVERY = 37;

    private TrueError() {}

    /** Takes the scan, the mount, and the true, the logged and the refined navigation. */
    public static void main(String[] arguments) {
        List<double[]> points = new ArrayList<>();
        long[] count = {0};
        SurveyFiles.readPoints(Path.of(arguments[0]), System.err::println, (time, x, y, z) -> {
            if (count[0]++ % EVERY == 0) {
                points.add(new double[] {time, x, y, z});
            }
        });
        Mount mount = SurveyFiles.readMount(Path.of(arguments[1]));
        List<Vector3> truth = place(points, mount, arguments[2]);
        double before = error(place(points, mount, arguments[3]), truth);
        double after = error(place(points, mount, arguments[4]), truth);
        System.out.printf(
                Locale.ROOT,
                "  %.1f mm before, %.1f mm after: %.1f times%n",
                1000 * before,
                1000 * after,
                before / after);
    }

    private static List<Vector3> place(List<double[]> points, Mount mount, String navigation) {
        Track track = SurveyFiles.readTrack(Path.of(navigation), System.err::println);
        return points.stream()
                .map(point -> track.at(point[0] + mount.timeOffset())
                        .compose(mount.bodyFromSensor())
                        .apply(Vector3.of(point, 1)))
                .toList();
    }

    private static double error(List<Vector3> points, List<Vector3> truth) {
        Similarity fit = Similarity.fit(points, truth, false);
        return Math.sqrt(IntStream.range(0, points.size())
                .mapToDouble(i ->
                        Math.pow(fit.apply(points.get(i)).minus(truth.get(i)).norm(), 2))
                .average()
                .orElseThrow());
    }
}
