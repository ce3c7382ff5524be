package org.leadline.vision.internal;

import java.util.Random;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Board;
import org.leadline.geometry.internal.camera.Sighting;

/**
 * A board in perspective, whose true corners are known.
 *
 * @param centre the pixel of the board's middle
 * @param scale pixels to the metre there
 */
record Photo(Board board, Point centre, double scale, double turn) {
    static final int WIDTH = 640;
    static final int HEIGHT = 480;
    private static final double TILT = 0.0005;
    private static final int RAYS = 16;

    static Photo of(Board board, double turn) {
        return new Photo(board, new Point(320.3, 239.6), 44 / board.square(), turn);
    }

    private Point middle() {
        Vector3 first = board.point(0);
        Vector3 last = board.point(board.cornerCount() - (board.kind() == Board.Kind.ARUCO ? 2 : 1));
        return new Point(first.x() + last.x(), first.y() + last.y()).times(0.5);
    }

    private static Point turned(Point step, double cos, double sin) {
        return new Point(cos * step.x() - sin * step.y(), sin * step.x() + cos * step.y());
    }

    Point pixelOf(int corner) {
        Point place = new Point(board.point(corner).x(), board.point(corner).y());
        Point flat =
                turned(place.minus(middle()), Math.cos(turn), Math.sin(turn)).times(scale);
        return centre.plus(flat.times(1 / (1 + TILT * flat.x())));
    }

    double rmsError(Sighting sighting) {
        return Math.sqrt(sighting.corners().stream()
                .mapToDouble(corner -> Math.pow(
                        pixelOf(corner.number())
                                .distanceTo(new Point(
                                        corner.pixel().u(), corner.pixel().v())),
                        2))
                .average()
                .orElseThrow());
    }

    GreyImage clear() {
        return render(new BoardPicture(board), 200, 2, 1);
    }

    /**
     * Contrast and noise are in grey levels, and blur is the variance in half square pixels. The light
     * fades to the left.
     */
    GreyImage render(BoardPicture picture, double contrast, int blur, double noise) {
        double[] light = new double[WIDTH * HEIGHT];
        Point middle = middle();
        double cos = Math.cos(turn);
        double sin = -Math.sin(turn);
        for (int i = 0; i < light.length; i++) {
            int row = i / WIDTH;
            for (int ray = 0; ray < RAYS; ray++) {
                // No two rays share a row or a column, so that edges along either are placed finely.
                Point seen = new Point(i % WIDTH + (ray + 0.5) / RAYS - 0.5, row + (ray * 5 % RAYS + 0.5) / RAYS - 0.5)
                        .minus(centre);
                Point place = middle.plus(turned(seen.times(1 / (1 - TILT * seen.x()) / scale), cos, sin));
                light[i] += picture.greyAt(place.x(), place.y()) / 255.0 / RAYS;
            }
        }
        for (int pass = 0; pass < 2 * blur; pass++) {
            int step = pass % 2 == 0 ? 1 : WIDTH;
            double[] sharp = light.clone();
            for (int i = step; i < light.length - step; i++) {
                light[i] = (sharp[i - step] + 2 * sharp[i] + sharp[i + step]) / 4;
            }
        }
        Random random = new Random(5);
        byte[] pixels = new byte[light.length];
        for (int i = 0; i < light.length; i++) {
            double lamp = 0.6 + 0.4 * (i % WIDTH) / WIDTH;
            pixels[i] = (byte) Math.round(lamp * (128 + contrast * (light[i] - 0.5)) + noise * random.nextGaussian());
        }
        return new GreyImage(WIDTH, HEIGHT, pixels);
    }
}
