package org.leadline.formats.internal.text;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;

/** A table with a row for each point. */
public final class TextCloud extends Format {
    public TextCloud() {
        super("a table of points", Set.of(Content.POINTS), "csv", "txt", "xyz");
    }

    @Override
    public boolean recognises(InputFile file) {
        return false;
    }

    @Override
    public boolean isTable() {
        return true;
    }

    @Override
    public List<String> ownExtensions() {
        return List.of("xyz");
    }

    @Override
    public CloudReader points(InputFile file, ReadOptions options) {
        return new TextCloudReader(file, options);
    }

    @Override
    public boolean writes(Path path) {
        return isNamedBy(path);
    }

    @Override
    public CloudWriter writer(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        return new TextCloudWriter(outputs, path, sources, options.frame(), options.columns());
    }
}
