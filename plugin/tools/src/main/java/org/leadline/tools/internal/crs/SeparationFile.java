package org.leadline.tools.internal.crs;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.imageio.geotiff.GeoTiffIIOMetadataDecoder;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.util.factory.Hints;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.TiffFile;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.LeadlineException;
import org.leadline.products.internal.datum.SeparationGrid;

/** A separation grid from a GeoTIFF or GTX file, with its CRS. {@code release} closes the file. */
public record SeparationFile(SeparationGrid grid, CoordinateReferenceSystem system, Runnable release) {
    private static final String GDAL_METADATA_TAG = "42112";
    private static final int VERTICAL_CRS_KEY = 4096;
    private static final int VERTICAL_UNIT_KEY = 4099;
    private static final Pattern UNIT = Pattern.compile("role=\"unittype\">([^<]*)<");

    public static SeparationFile read(Path path) {
        try {
            return InputFile.extension(path).equals("gtx")
                    ? new SeparationFile(SeparationGrid.readGtx(path), DefaultGeographicCRS.WGS84, () -> {})
                    : readGeoTiff(path);
        } catch (IOException | NoninvertibleTransformException | IllegalArgumentException e) {
            throw new LeadlineException(
                    path + " cannot be read as a separation grid (" + e.getMessage()
                            + "). Give a .gtx, or a GeoTIFF of floats in metres with a CRS.",
                    e);
        }
    }

    /** How the GeoTIFF keys say that the values count; empty for metres upwards, or where they do not say. */
    private static String otherThanMetresUp(GeoTiffIIOMetadataDecoder keys) {
        int unitCode = codeOf(keys, VERTICAL_UNIT_KEY);
        int systemCode = codeOf(keys, VERTICAL_CRS_KEY);
        Heights heights = Frames.heightsOfCode(systemCode).orElse(Heights.UNSTATED);
        double unit = unitCode == 0 ? heights.metresPerUnit() : Lengths.ofCode(unitCode);
        if (unit != 1) {
            return "its unit is " + (unit == 0 ? "EPSG:" + unitCode : Lengths.nameOf(unit));
        }
        return heights.isDown() ? "it holds depths, in EPSG:" + systemCode + ", and a separation is positive up" : "";
    }

    private static int codeOf(GeoTiffIIOMetadataDecoder keys, int key) {
        String code = keys.getGeoKey(key);
        return code != null && code.matches("\\d{1,5}") ? Integer.parseInt(code) : 0;
    }

    private static SeparationFile readGeoTiff(Path path) throws IOException, NoninvertibleTransformException {
        TiffFile.requireWhole(path);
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
        String otherCount = otherThanMetresUp(reader.getMetadata());
        if (!otherCount.isEmpty()) {
            release.run();
            throw new IOException(otherCount);
        }
        float noData =
                reader.getMetadata().hasNoData() ? (float) reader.getMetadata().getNoData() : Float.NaN;
        Raster[] latest = new Raster[1];
        SeparationGrid.Nodes nodes = (column, row) -> {
            if (latest[0] == null || !latest[0].getBounds().contains(column, row)) {
                latest[0] = image.getTile(column / image.getTileWidth(), row / image.getTileHeight());
            }
            double value = latest[0].getSampleDouble(column, row, 0);
            return (float) value == noData ? Double.NaN : value;
        };
        CoordinateReferenceSystem system = coverage.getCoordinateReferenceSystem2D();
        Rectangle size = new Rectangle(image.getWidth(), image.getHeight());
        return new SeparationFile(
                new SeparationGrid(system instanceof GeographicCRS, fromNodes, size, nodes), system, release);
    }
}
