package org.leadline.formats.internal.las;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Gzip;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;

/** LAS, and its compressed forms LAZ and COPC. */
public final class Las extends Format {
    public Las() {
        super("LAS", Set.of(Content.POINTS), "las", "laz");
    }

    @Override
    public boolean recognises(InputFile file) {
        return Arrays.equals(file.peek(4), new byte[] {'L', 'A', 'S', 'F'});
    }

    @Override
    public CloudReader points(InputFile file, ReadOptions options) {
        return new LasReader(file, options);
    }

    @Override
    public boolean writes(Path path) {
        return isNamedBy(path) && !Gzip.isNamedBy(path);
    }

    @Override
    public CloudWriter writer(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        LasWriter writer = new LasWriter(outputs.create(path), sources, options);
        outputs.whenClosed(writer.scratchRemover());
        return writer;
    }
}
