package org.leadline.tools.internal.input;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.Heights;
import org.leadline.formats.internal.cloud.TableDetails;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.Option;

/**
 * The CRS that the user declares a cloud to be in.
 *
 * @param vertical the code of a vertical CRS, or zero
 */
public record CloudCrs(int epsg, int vertical) {
    public static final Option<CloudCrs> OPTION = Option.text(
            "cloud-crs",
            "EPSG:n",
            "The CRS that the clouds are in, where their files do not say or are wrong. Add a vertical CRS, as in"
                    + " EPSG:2263+6360, for Z in feet or as depths.",
            CloudCrs::parse);

    private static final Pattern CODES = Pattern.compile("(?i)(?:EPSG:)?(\\d{1,9})(?:\\+(?:EPSG:)?(\\d{1,9}))?");

    private static CloudCrs parse(String text) {
        Matcher codes = CODES.matcher(text.strip());
        if (!codes.matches()) {
            throw new IllegalArgumentException("an EPSG code such as EPSG:32633, or two as in EPSG:2263+6360");
        }
        return new CloudCrs(
                Integer.parseInt(codes.group(1)), codes.group(2) == null ? 0 : Integer.parseInt(codes.group(2)));
    }

    /** A file's frame as it stands, or the declared one. */
    public static CloudFrame frameOf(Arguments arguments, CloudHeader header, Consumer<String> warnings) {
        CloudFrame frame = arguments.has(OPTION) ? arguments.get(OPTION).inPlaceOf(header, warnings) : header.frame();
        if (!(header.details() instanceof TableDetails table)) {
            return frame;
        }
        CloudFrame whole = Frames.complete(frame);
        table.requireFit(whole, header.path());
        return table.asRead(whole);
    }

    /** Files on a map in feet often leave the unit of Z open. Most mean feet, and those of earlier releases metres. */
    public static void warnOfOpenUnit(CloudFrame frame, Path path, Consumer<String> warnings) {
        boolean isOpen = !frame.heights().isStated() || frame.heights().zero() == Heights.Zero.SEA_LEVEL;
        if (frame.metresPerUnit() != 1 && frame.heights().unit() == 0 && isOpen) {
            warnings.accept(path + " is not in metres (X and Y: " + Lengths.nameOf(frame.metresPerUnit())
                    + "), and does not give the unit of Z, which is taken to be metres. If it is feet, add the vertical"
                    + " CRS, as in " + OPTION.flag() + " EPSG:" + (frame.epsg() == 0 ? "n" : frame.epsg())
                    + "+6360 for NAVD88 in US feet.");
        }
    }

    /** A datum has a code for each unit and direction. */
    private static boolean onOneDatum(Heights one, Heights other) {
        return one.countsFromSameAs(other) || Heights.datumOf(one.datum()).equals(Heights.datumOf(other.datum()));
    }

    private CloudFrame inPlaceOf(CloudHeader header, Consumer<String> warnings) {
        CloudFrame own = Frames.complete(header.frame());
        CloudFrame declared = Frames.ofCode(epsg)
                .orElseThrow(() -> new LeadlineException(OPTION.flag() + " EPSG:" + epsg + " is not a projected,"
                        + " geographic, geocentric or compound CRS in the EPSG database. Check the code."));
        Heights heights = vertical == 0
                ? declared.heights()
                : Frames.heightsOfCode(vertical)
                        .orElseThrow(() -> new LeadlineException(OPTION.flag() + ": EPSG:" + vertical
                                + " is not a vertical CRS in the EPSG database. Check the code."));
        boolean hasCrs = own.epsg() != 0 || !own.wkt().isEmpty();
        boolean fitsAxes = own.axes() == Axes.UNSPECIFIED
                || own.axes() == declared.axes()
                || hasCrs
                || (own.axes() == Axes.ENU && declared.axes() == Axes.PROJECTED);
        if (own.origin() != null || !fitsAxes) {
            throw new LeadlineException(header.path() + " is " + own.describe()
                    + ", which cannot be coordinates in EPSG:" + epsg + ". Leave out " + OPTION.flag()
                    + ", or name a table's columns x,y,z with --columns, easting first.");
        }
        if (own.epsg() != 0 && own.epsg() != declared.epsg()) {
            warnings.accept(header.path() + " says that it is in EPSG:" + own.epsg() + ", and is taken to be in EPSG:"
                    + declared.epsg() + ".");
        }
        if (own.heights().isStated() && heights.isStated() && !onOneDatum(own.heights(), heights)) {
            warnings.accept(
                    header.path() + " says that Z counts from " + own.heights().describe()
                            + ", and it is taken to count from " + heights.describe() + ". No height is converted.");
        }
        CloudFrame frame = declared.with(heights.orElse(own.heights()));
        // Keys may give a unit with no CRS, or override that of this one.
        return (!hasCrs || own.epsg() == declared.epsg()) && own.unit() > 0 && declared.axes() == Axes.PROJECTED
                ? frame.withUnit(own.unit())
                : frame;
    }
}
