package org.leadline.tools.internal.assess;

import java.util.List;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.tools.internal.crs.Frames;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.input.CloudCrs;
import org.leadline.tools.internal.input.CloudInput;

/**
 * One cloud in metres on the ground, whatever units its file has.
 *
 * @param frame that of the file's own numbers
 * @param scale takes those to the ground
 */
record GroundCloud(CloudInput input, CloudFrame frame, GroundScale scale) {
    static GroundCloud of(CloudInput input, CloudFrame stated, Consumer<String> warnings) {
        CloudHeader header = input.headers().get(0);
        CloudFrame frame = Frames.complete(stated);
        if (frame.axes() == CloudFrame.Axes.GEOGRAPHIC) {
            throw new LeadlineException(input.name() + " is not in metres (" + frame.describe()
                    + "). Georeference it to NED, or export it with a projected --crs.");
        }
        CloudCrs.warnOfOpenUnit(frame, header.path(), warnings);
        return new GroundCloud(input, frame, GroundScale.at(frame, () -> input.firstPoints(header), warnings));
    }

    String name() {
        return input.name();
    }

    List<CloudHeader> headers() {
        return input.headers();
    }

    void forEach(String task, Consumer<PointBatch> action) {
        input.forEach(task, batch -> {
            scale.apply(batch);
            action.accept(batch);
        });
    }
}
