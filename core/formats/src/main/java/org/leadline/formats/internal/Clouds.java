package org.leadline.formats.internal;

import java.nio.file.Path;
import java.util.List;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.TextCloudReader;
import org.leadline.formats.internal.cloud.TextCloudWriter;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.las.LasReader;
import org.leadline.formats.internal.las.LasWriter;
import org.leadline.formats.internal.pcd.Pcd;
import org.leadline.formats.internal.ply.Ply;
import org.leadline.geometry.LeadlineException;

/** Picks a cloud's reader by its content, and its writer by its extension. */
public final class Clouds {
    private static final List<String> TEXT_EXTENSIONS = List.of("csv", "txt", "xyz");
    private static final List<String> BINARY_EXTENSIONS = List.of("las", "laz", "ply", "pcd");

    private Clouds() {}

    /** Whether a file in a folder of scans is taken for one. */
    public static boolean hasCloudExtension(Path path) {
        String extension = InputFile.extension(path);
        return TEXT_EXTENSIONS.contains(extension) || BINARY_EXTENSIONS.contains(extension);
    }

    /** Whether a file is named as a text table. */
    public static boolean hasTextExtension(Path path) {
        return TEXT_EXTENSIONS.contains(InputFile.extension(path));
    }

    /** Whether a file can only be a cloud, by its name or its first bytes. */
    public static boolean isBinaryCloud(Path path) {
        try (InputFile file = InputFile.open(path)) {
            return BINARY_EXTENSIONS.contains(InputFile.extension(path))
                    || LasReader.recognises(file)
                    || Ply.recognises(file)
                    || Pcd.recognises(file);
        }
    }

    public static CloudReader open(Path path, ReadOptions options) {
        InputFile file = InputFile.open(path);
        try {
            if (LasReader.recognises(file)) {
                return new LasReader(file, options);
            }
            if (Ply.recognises(file)) {
                return Ply.reader(file, options);
            }
            // PCD has no signature, and its header may be longer than what is looked at.
            if (Pcd.recognises(file) || (InputFile.extension(path).equals("pcd") && file.length() != 0)) {
                return Pcd.reader(file, options);
            }
            if (BINARY_EXTENSIONS.contains(InputFile.extension(path))) {
                throw new LeadlineException(path
                        + (file.length() == 0 ? " is empty." : " does not start as its extension says that it should.")
                        + " Copy or export it again.");
            }
            return new TextCloudReader(file, options);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    public static boolean canWrite(Path path) {
        return TEXT_EXTENSIONS.contains(InputFile.extension(path))
                || List.of("ply", "pcd").contains(InputFile.extension(path))
                || path.toString().matches("(?is).*\\.la[sz]");
    }

    /** For messages: the extensions that {@link #create} takes. */
    public static String writableExtensions() {
        return ".las, .laz, .ply, .pcd, .csv, .txt or .xyz (the last five may add .gz)";
    }

    /** A writer for points from these sources, which keeps all their attributes. */
    public static CloudWriter create(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        if (!canWrite(path)) {
            throw new LeadlineException(path + ": a cloud's name must end in " + writableExtensions() + ".");
        }
        if (InputFile.extension(path).equals("ply")) {
            return Ply.writer(outputs.create(path), sources, options);
        }
        if (InputFile.extension(path).equals("pcd")) {
            return Pcd.writer(outputs.create(path), sources, options);
        }
        if (hasTextExtension(path)) {
            return new TextCloudWriter(outputs, path, sources, options.frame());
        }
        LasWriter writer = new LasWriter(outputs.create(path), sources, options);
        outputs.whenClosed(writer.scratchRemover());
        return writer;
    }
}
