package org.leadline.products.internal.datum;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;

/** The height of a datum above the ellipsoid, bilinear between the nodes of a grid. A global one has no seam. */
public final class SeparationGrid {
    private static final int GTX_HEADER_BYTES = 40;
    private static final float GTX_NO_DATA = -88.8888f;
    private static final double LARGEST_SEPARATION = 900;
    private static final double EDGE = 1e-9;

    /** The value at a node, or NaN. */
    public interface Nodes {
        double at(int column, int row);
    }

    private final boolean isGeographic;
    private final AffineTransform toNodes;
    private final double middleX;
    private final boolean closesRound;
    private final Rectangle size;
    private final Nodes nodes;

    public SeparationGrid(boolean isGeographic, AffineTransform fromNodes, Rectangle size, Nodes nodes)
            throws NoninvertibleTransformException {
        this.isGeographic = isGeographic;
        this.size = size;
        this.nodes = nodes;

        toNodes = fromNodes.createInverse();
        middleX = fromNodes.getTranslateX() + fromNodes.getScaleX() * (size.width - 1) / 2;
        double step = Math.abs(fromNodes.getScaleX());
        // Headers round a step such as one minute, and the error adds up along a row.
        closesRound = isGeographic && Math.abs(step * size.width - 360) < step / 10;
    }

    /** In longitude and latitude. */
    public static SeparationGrid readGtx(Path path) throws IOException, NoninvertibleTransformException {
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size());
            int rows = bytes.limit() < GTX_HEADER_BYTES ? 0 : bytes.getInt(32);
            int columns = rows < 1 ? 0 : bytes.getInt(36);
            if (columns < 1 || bytes.limit() != GTX_HEADER_BYTES + (long) Float.BYTES * rows * columns) {
                throw new IOException("its length is not what its header says");
            }
            AffineTransform fromNodes = new AffineTransform(
                    bytes.getDouble(24), 0, 0, bytes.getDouble(16), bytes.getDouble(8), bytes.getDouble(0));
            Nodes nodes = (column, row) -> {
                float value = bytes.getFloat(GTX_HEADER_BYTES + Float.BYTES * (row * columns + column));
                return value == GTX_NO_DATA ? Double.NaN : value;
            };
            return new SeparationGrid(true, fromNodes, new Rectangle(columns, rows), nodes);
        }
    }

    /** At places in the grid's own CRS, given as x, y, x, y. NaN outside the nodes, or beside one with no data. */
    public synchronized double[] at(double[] places) {
        for (int i = 0; isGeographic && i < places.length; i += 2) {
            places[i] = middleX + Math.IEEEremainder(places[i] - middleX, 360);
        }
        double[] values = new double[places.length / 2];
        toNodes.transform(places, 0, places, 0, values.length);
        Arrays.setAll(values, i -> between(places[2 * i], places[2 * i + 1]));
        return values;
    }

    private double between(double column, double row) {
        boolean isInRow = closesRound ? Double.isFinite(column) : column > -EDGE && column < size.width - 1 + EDGE;
        if (!(isInRow && row > -EDGE && row < size.height - 1 + EDGE)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = (int) Math.floor(column) + corner % 2;
            int j = (int) row + corner / 2;
            double weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
            if (weight > EDGE && j < size.height) {
                double value = nodes.at(Math.floorMod(i, size.width), j);
                // Grids mark holes with -9999 and the like, and do not always declare it.
                sum += Math.abs(value) < LARGEST_SEPARATION ? weight * value : Double.NaN;
            }
        }
        return sum;
    }
}
