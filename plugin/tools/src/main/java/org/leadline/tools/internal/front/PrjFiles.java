package org.leadline.tools.internal.front;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.io.Encodings;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.crs.Frames;

/** HortonMachine takes a cloud's CRS from a .prj file beside it, never from its header. */
public final class PrjFiles {
    private PrjFiles() {}

    /** The cloud is already whole, so whatever goes wrong here is a warning. */
    public static void writeBeside(Path output, boolean overwrite, Consumer<String> warnings) {
        String name = String.valueOf(output.getFileName());
        if (!Formats.LAS.writes(output)) {
            return;
        }
        Path prj = output.resolveSibling(name.substring(0, name.length() - 3) + "prj");
        try (Outputs outputs = new Outputs(target -> {})) {
            String wkt = wktOf(output);
            if (!wkt.isEmpty() && (overwrite || !Files.exists(prj))) {
                outputs.create(prj).append(wkt);
                outputs.commit();
            } else if (Files.exists(prj)
                    && !Encodings.readDocument(prj, "a CRS").equals(wkt)) {
                warnings.accept(prj + " was already there and may not describe " + output
                        + ", yet HortonMachine will use it. Check or delete it.");
            }
        } catch (LeadlineException e) {
            warnings.accept("HortonMachine will not know the CRS of " + output + ": " + e.getMessage());
        }
    }

    private static String wktOf(Path cloud) {
        try (CloudReader reader = Formats.openCloud(cloud, ReadOptions.strict())) {
            CloudFrame frame = Frames.identified(reader.header().frame());
            return frame.toCrsUnit() == 1 ? frame.wkt() : "";
        }
    }
}
