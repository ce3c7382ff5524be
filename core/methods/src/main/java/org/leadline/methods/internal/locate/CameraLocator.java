package org.leadline.methods.internal.locate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Sighting;
import org.leadline.geometry.internal.numeric.Quantiles;

/**
 * Solves boardFromCamera for each of a camera's images. The images share only their estimate of the pixel noise.
 *
 * @param pixelSigma the corners' error in each coordinate; 0 to take it from the residuals
 * @param samples of the Monte Carlo covariance; 0 for the analytic one
 */
public record CameraLocator(Lens lens, Board board, double pixelSigma, int samples) {
    private static final int FEWEST_CORNERS = 4;
    private static final int IMAGES_PER_REPORT = 32;
    // The difference in chi-squared for odds of a thousand to one.
    private static final double DECISIVE = 13.8;
    // In squares of the board: corners with larger residuals are not those that their numbers say.
    private static final double WORST_FIT = 0.1;
    // No corner can be made out on a board that is seen more nearly along its face.
    private static final double EDGE_ON = Math.sin(Math.toRadians(2));

    public CameraLocator(Lens lens, Board board) {
        this(lens, board, 0, 0);
    }

    /** An image between the two passes, with its rough fit or the reason why none. */
    private record Attempt(
            @Nullable PoseFit rough, @Nullable PoseFit trimmed, String reason) {
        Attempt(String reason) {
            this(null, null, reason);
        }
    }

    /** A location for each sighting. {@code progress} hears the fraction done, on the calling thread. */
    public List<Location> locate(List<Sighting> sightings, DoubleConsumer progress) {
        List<Attempt> attempts =
                inParallel(sightings.size(), i -> attempt(sightings.get(i)), done -> progress.accept(done / 2));
        Stream<PoseFit> fits = attempts.stream().flatMap(attempt -> Stream.ofNullable(attempt.trimmed));
        PixelNoise noise = pixelSigma > 0 ? new PixelNoise(pixelSigma, true) : PixelNoise.of(fits.toList());
        return inParallel(
                sightings.size(),
                i -> finish(attempts.get(i), sightings.get(i), noise, new Random(i)),
                done -> progress.accept((1 + done) / 2));
    }

    List<Match> matches(Sighting sighting) {
        return sighting.corners().stream()
                .map(corner -> new Match(corner.number(), board.point(corner.number()), corner.pixel()))
                .toList();
    }

    private Attempt attempt(Sighting sighting) {
        if (sighting.size() < FEWEST_CORNERS) {
            return new Attempt("fewer than " + FEWEST_CORNERS + " corners");
        }
        List<Match> matches = matches(sighting).stream()
                .filter(match -> lens.ray(match.seen().u(), match.seen().v()) != null)
                .toList();
        if (matches.size() < FEWEST_CORNERS) {
            return new Attempt("the corners lie where the lens's distortion model does not reach");
        }
        if (Match.inLine(matches)) {
            return new Attempt("the corners are all in one line");
        }
        PoseFit rough = RobustPose.search(lens, matches);
        PoseFit trimmed = rough == null ? null : RobustPose.trim(rough, PixelNoise.LEAST);
        return trimmed != null && isBoard(trimmed)
                ? new Attempt(rough, trimmed, "")
                : new Attempt("no pose fits the corners: check the board's squares (across, then down) and the lens");
    }

    private Location finish(Attempt attempt, Sighting sighting, PixelNoise noise, Random random) {
        if (attempt.rough == null) {
            return new Location.Missing(attempt.reason);
        }
        PoseFit first = RobustPose.trim(attempt.rough, noise.typical());
        PoseFit second = first.mirrored();
        PoseFit best = second.squares() < first.squares() ? second : first;
        PoseFit other = second.squares() < first.squares() ? first : second;
        int rejected = sighting.size() - best.matches().size();
        if (3 * rejected > sighting.size()) {
            return new Location.Missing("over a third of the corners disagree with the rest");
        }
        double sigma = noise.in(best);
        DMatrixRMaj covariance = best.covariance(sigma);
        DMatrixRMaj toOther = best.spreadTo(other);
        boolean ambiguous = other.squares() - best.squares() < DECISIVE * sigma * sigma
                && IntStream.range(0, 6).anyMatch(i -> toOther.get(i, i) > covariance.get(i, i));
        DMatrixRMaj local = samples > 0 ? best.sampledCovariance(sigma, samples, random) : covariance;
        Sighting used = new Sighting(best.matches().stream()
                .map(match -> new Sighting.Corner(match.number(), match.seen()))
                .toList());
        DMatrixRMaj widened = ambiguous ? CommonOps_DDRM.add(local, toOther, null) : local;
        return new Location.Found(best.boardFromCamera(), widened, used, rejected, best.rms(), sigma, ambiguous);
    }

    private boolean isBoard(PoseFit fit) {
        List<Match> matches = fit.matches();
        Match first = matches.get(0);
        double pixelsPerMetre = Quantiles.median(matches.stream()
                .skip(1)
                .mapToDouble(match -> match.seen().distanceTo(first.seen())
                        / match.onBoard().minus(first.onBoard()).norm()));
        Vector3 sight =
                Match.centre(matches).minus(fit.boardFromCamera().translation()).normalized();
        return fit.rms() < WORST_FIT * board.square() * pixelsPerMetre && Math.abs(sight.z()) > EDGE_ON;
    }

    private static <T> List<T> inParallel(int count, IntFunction<T> job, DoubleConsumer progress) {
        List<T> results = new ArrayList<>();
        for (int from = 0; from < count; from += IMAGES_PER_REPORT) {
            int to = Math.min(count, from + IMAGES_PER_REPORT);
            results.addAll(IntStream.range(from, to).parallel().mapToObj(job).toList());
            progress.accept((double) to / count);
        }
        return results;
    }
}
