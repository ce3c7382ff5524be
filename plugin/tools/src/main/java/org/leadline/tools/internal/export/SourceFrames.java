package org.leadline.tools.internal.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.wkt.Lengths;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.input.CloudCrs;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.report.Report;

/**
 * The frames of export's clouds, with Z made a height in metres and X and Y put in their CRS's unit. Only a copy from LAS
 * to LAS keeps feet or depths, since its records tell every reader of them.
 */
final class SourceFrames {
    private final List<CloudFrame> frames = new ArrayList<>();
    private final List<GroundScale> factors = new ArrayList<>();

    SourceFrames(Arguments arguments, List<CloudHeader> headers, Path output, Report report) {
        boolean isMoved = arguments.has(ExportSource.CRS) || VerticalDatum.isWanted(arguments);
        boolean isPlaced = isMoved || arguments.has(ExportSource.CLIP) || !Formats.canWrite(output);
        boolean isMeasured = isPlaced || arguments.has(Tiles.FOLDER) || Sifting.read(arguments) != null;
        boolean isLas = Formats.LAS.isNamedBy(output);
        boolean needsKeys = isLas && arguments.get(CloudOutput.LAS_VERSION).equals("1.2");
        List<CloudFrame> stated = new ArrayList<>();
        for (CloudHeader header : headers) {
            CloudFrame own = CloudCrs.frameOf(arguments, header, report::warn);
            boolean keepsKeys = needsKeys
                    && !isMeasured
                    && headers.size() == 1
                    && isLas(header)
                    && own.wkt().isEmpty();
            boolean needsCode = own.epsg() == 0
                    && (needsKeys
                            || headers.stream().anyMatch(other -> other.frame().epsg() != 0));
            own = keepsKeys ? own : isPlaced || needsCode ? Frames.identified(own) : Frames.complete(own);
            if ((isMoved || !Formats.canWrite(output) || arguments.get(CloudExport.DEPTHS)) && stated.isEmpty()) {
                CloudCrs.warnOfOpenUnit(own, header.path(), report::warn);
            }
            stated.add(VerticalDatum.declared(arguments, own, header.path()));
        }
        // Keys can say that Z is a depth only by the code of a vertical CRS.
        boolean isCopy = isLas
                && !isMoved
                && headers.stream().allMatch(SourceFrames::isLas)
                && stated.stream().map(GroundScale::ofUnits).distinct().count() == 1
                && stated.stream()
                        .allMatch(own -> own.toCrsUnit() == 1
                                && !(needsKeys
                                        && own.heights().isDown()
                                        && own.heights().epsg() == 0));
        for (CloudFrame own : stated) {
            GroundScale factor = isCopy ? new GroundScale(1, 1, 1) : GroundScale.toStandard(own);
            if (!factor.isOne() && !factors.contains(factor)) {
                report.say(describe(headers.get(frames.size()).path(), own));
            }
            frames.add(factor.isOne() ? own : Frames.standard(own));
            factors.add(factor);
        }
    }

    private static boolean isLas(CloudHeader header) {
        return header.format().matches("LA[SZ] 1.*");
    }

    private static String describe(Path path, CloudFrame own) {
        String plan = own.toCrsUnit() == 1 ? "" : "X and Y (" + Lengths.nameOf(own.unit()) + ") to the unit of the CRS";
        String z = own.heights().toMetresUp() == 1
                ? ""
                : (own.heights().isDown() ? "depths (" : "heights (")
                        + Lengths.nameOf(own.heights().metresPerUnit()) + ") to heights in metres";
        return "Converted in " + path + ": "
                + String.join(
                        ", and ",
                        Stream.of(plan, z).filter(part -> !part.isEmpty()).toList());
    }

    CloudFrame frame(int source) {
        return frames.get(source);
    }

    /** Moves a batch from its file's numbers to its {@link #frame}, in place and on any thread. */
    Consumer<PointBatch> conversion(int source) {
        return factors.get(source)::apply;
    }

    boolean convertsAny() {
        return !factors.stream().allMatch(GroundScale::isOne);
    }
}
