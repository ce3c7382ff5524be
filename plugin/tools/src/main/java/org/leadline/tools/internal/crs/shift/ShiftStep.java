package org.leadline.tools.internal.crs.shift;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;

/** One of EPSG's operations between two datums, on longitude from Greenwich, latitude and height. */
public sealed interface ShiftStep {
    Vector3 apply(Vector3 place);

    ShiftStep inverse();

    /** Degrees added to longitude and latitude. */
    record Offsets(double east, double north) implements ShiftStep {
        @Override
        public Vector3 apply(Vector3 place) {
            return place.plus(new Vector3(east, north, 0));
        }

        @Override
        public ShiftStep inverse() {
            return new Offsets(-east, -north);
        }
    }

    /** An affine map of Earth-centred coordinates, by the rows of its matrix and its translation. */
    record Helmert(Spheroid from, Spheroid to, Vector3 x, Vector3 y, Vector3 z, Vector3 translation)
            implements ShiftStep {
        private static final double ARC_SECOND = Math.PI / 648_000;
        private static final double PER_MILLION = 1e-6;
        // A millimetre at the Earth's radius.
        private static final double SAME_MATRIX = 1.5e-10;

        /** The position vector method: the small rotations, in radians, turn the point and not the axes. */
        static Helmert positionVector(Spheroid from, Spheroid to, Vector3 translation, Vector3 turn, double scale) {
            return new Helmert(
                    from,
                    to,
                    new Vector3(1, -turn.z(), turn.y()).times(scale),
                    new Vector3(turn.z(), 1, -turn.x()).times(scale),
                    new Vector3(-turn.y(), turn.x(), 1).times(scale),
                    translation);
        }

        /** From the seven numbers of WKT: metres, arc seconds by the position vector method, and parts per million. */
        public static Helmert ofToWgs84(Spheroid from, double[] terms) {
            Vector3 turn = new Vector3(terms[3], terms[4], terms[5]).times(ARC_SECOND);
            Vector3 translation = new Vector3(terms[0], terms[1], terms[2]);
            return positionVector(from, Spheroid.WGS84, translation, turn, 1 + terms[6] * PER_MILLION);
        }

        /** Molodensky-Badekas: the same, but turned and scaled about a point. */
        Helmert about(Vector3 pivot) {
            return new Helmert(from, to, x, y, z, translation.plus(pivot).minus(turned(pivot)));
        }

        @Override
        public Vector3 apply(Vector3 place) {
            return to.toPlace(turned(from.toCentred(place)).plus(translation));
        }

        @Override
        public Helmert inverse() {
            double determinant = x.dot(y.cross(z));
            Vector3 a = y.cross(z).times(1 / determinant);
            Vector3 b = z.cross(x).times(1 / determinant);
            Vector3 c = x.cross(y).times(1 / determinant);
            Vector3 back =
                    a.times(translation.x()).plus(b.times(translation.y())).plus(c.times(translation.z()));
            return new Helmert(
                    to,
                    from,
                    new Vector3(a.x(), b.x(), c.x()),
                    new Vector3(a.y(), b.y(), c.y()),
                    new Vector3(a.z(), b.z(), c.z()),
                    back.times(-1));
        }

        public boolean movesNothing() {
            return from.isLike(to) && translation.norm() == 0 && x.x() == 1 && x.y() == 0 && x.z() == 0 && y.z() == 0;
        }

        /** The numbers that {@link #ofToWgs84} takes, or null if they cannot say it. */
        public double @Nullable [] toWgs84() {
            double scale = x.x();
            Vector3 turn = new Vector3(z.y(), x.z(), y.x()).times(1 / scale);
            Helmert small = positionVector(from, to, translation, turn, scale);
            if (x.minus(small.x).norm()
                            + y.minus(small.y).norm()
                            + z.minus(small.z).norm()
                    > SAME_MATRIX) {
                return null;
            }
            DoubleStream six = List.of(translation, turn.times(1 / ARC_SECOND)).stream()
                    .flatMapToDouble(part -> DoubleStream.of(part.toArray()));
            return DoubleStream.concat(six, DoubleStream.of((scale - 1) / PER_MILLION))
                    .toArray();
        }

        private Vector3 turned(Vector3 point) {
            return new Vector3(x.dot(point), y.dot(point), z.dot(point));
        }
    }
}
