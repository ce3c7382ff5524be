package org.leadline.tools.internal.export;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.geometry.LeadlineException;

/** The height of a datum above the ellipsoid, bilinear between the nodes of a GeoTIFF or GTX grid. */
public final class SeparationGrid implements AutoCloseable {
    private static final int GTX_HEADER_BYTES = 40;
    private static final float GTX_NO_DATA = -88.8888f;
    private static final double LARGEST_SEPARATION = 900;
    private static final double EDGE = 1e-9;
    private static final String GDAL_METADATA_TAG = "42112";
    private static final Pattern UNIT = Pattern.compile("role=\"unittype\">([^<]*)<");

    private interface Nodes {
        double at(int column, int row);
    }

    private final CoordinateReferenceSystem system;
    private final AffineTransform toNodes;
    private final double middleX;
    private final Rectangle size;
    private final Nodes nodes;
    private final Runnable release;

    private SeparationGrid(
            CoordinateReferenceSystem system, AffineTransform fromNodes, Rectangle size, Nodes nodes, Runnable release)
            throws NoninvertibleTransformException {
        this.system = system;
        this.size = size;
        this.nodes = nodes;
        this.release = release;
        toNodes = fromNodes.createInverse();
        middleX = fromNodes.getTranslateX() + fromNodes.getScaleX() * (size.width - 1) / 2;
    }

    public static SeparationGrid read(Path path) {
        try {
            return InputFile.extension(path).equals("gtx") ? readGtx(path) : readGeoTiff(path);
        } catch (IOException | NoninvertibleTransformException | IllegalArgumentException e) {
            throw new LeadlineException(
                    path + " cannot be read as a separation grid (" + e.getMessage()
                            + "). Give a .gtx, or a GeoTIFF of floats in metres with a CRS.",
                    e);
        }
    }

    private static SeparationGrid readGtx(Path path) throws IOException, NoninvertibleTransformException {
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
            return new SeparationGrid(
                    DefaultGeographicCRS.WGS84, fromNodes, new Rectangle(columns, rows), nodes, () -> {});
        }
    }

    private static SeparationGrid readGeoTiff(Path path) throws IOException, NoninvertibleTransformException {
        GeoTiffReader reader =
                new GeoTiffReader(path.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        GridCoverage2D coverage = reader.read(null);
        Runnable release = () -> {
            coverage.dispose(true);
            reader.dispose();
        };
        RenderedImage image = coverage.getRenderedImage();
        int type = image.getSampleModel().getDataType();
        if ((type != DataBuffer.TYPE_FLOAT && type != DataBuffer.TYPE_DOUBLE)
                || !(coverage.getGridGeometry().getGridToCRS2D(PixelOrientation.CENTER)
                        instanceof AffineTransform fromNodes)) {
            release.run();
            throw new IOException("it is not a regular grid of floats");
        }
        Matcher unit = UNIT.matcher(String.valueOf(reader.getMetadata().getAsciiTIFFTag(GDAL_METADATA_TAG)));
        if (unit.find() && !unit.group(1).matches("(?i)|m|met(re|er)s?")) {
            release.run();
            throw new IOException("its unit is " + unit.group(1));
        }
        float noData =
                reader.getMetadata().hasNoData() ? (float) reader.getMetadata().getNoData() : Float.NaN;
        Raster[] latest = new Raster[1];
        Nodes nodes = (column, row) -> {
            if (latest[0] == null || !latest[0].getBounds().contains(column, row)) {
                latest[0] = image.getTile(column / image.getTileWidth(), row / image.getTileHeight());
            }
            double value = latest[0].getSampleDouble(column, row, 0);
            return (float) value == noData ? Double.NaN : value;
        };
        return new SeparationGrid(
                coverage.getCoordinateReferenceSystem2D(),
                fromNodes,
                new Rectangle(image.getWidth(), image.getHeight()),
                nodes,
                release);
    }

    public CoordinateReferenceSystem system() {
        return system;
    }

    /** At places in the grid's own CRS, given as x, y, x, y. NaN outside the nodes, or beside one with no data. */
    public synchronized double[] at(double[] places) {
        for (int i = 0; system instanceof GeographicCRS && i < places.length; i += 2) {
            places[i] = middleX + Math.IEEEremainder(places[i] - middleX, 360);
        }
        double[] values = new double[places.length / 2];
        toNodes.transform(places, 0, places, 0, values.length);
        Arrays.setAll(values, i -> between(places[2 * i], places[2 * i + 1]));
        return values;
    }

    private double between(double column, double row) {
        if (!(column > -EDGE && row > -EDGE && column < size.width - 1 + EDGE && row < size.height - 1 + EDGE)) {
            return Double.NaN;
        }
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            int i = (int) column + corner % 2;
            int j = (int) row + corner / 2;
            double weight = (1 - Math.abs(column - i)) * (1 - Math.abs(row - j));
            if (weight > EDGE && i < size.width && j < size.height) {
                double value = nodes.at(i, j);
                // Grids mark holes with -9999 and the like, and do not always declare it.
                sum += Math.abs(value) < LARGEST_SEPARATION ? weight * value : Double.NaN;
            }
        }
        return sum;
    }

    @Override
    public void close() {
        release.run();
    }
}
