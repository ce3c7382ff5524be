package org.leadline.tools.internal.framework;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.security.CodeSource;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.leadline.adjust.internal.Adjustment;
import org.leadline.formats.internal.Formats;
import org.leadline.geometry.Pose;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.products.internal.grid.Grid;
import org.leadline.solver.internal.Problem;

/** Which Leadline this is. Builds from a checkout share a version, so the classes are told apart by their content. */
public final class BuildId {
    private BuildId() {}

    public static String version() {
        return Objects.requireNonNullElse(BuildId.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    public static String code() {
        return Long.toHexString(Stream.of(
                        Pose.class,
                        Problem.class,
                        Adjustment.class,
                        Formats.class,
                        Georeferencer.class,
                        Grid.class,
                        BuildId.class)
                .map(type -> type.getProtectionDomain().getCodeSource())
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(BuildId::sumOfClasses)
                .sum());
    }

    private static long sumOfClasses(CodeSource source) {
        try (ZipFile jar = new ZipFile(new File(source.getLocation().toURI()))) {
            Stream<? extends ZipEntry> classes =
                    jar.stream().filter(entry -> entry.getName().endsWith(".class"));
            return classes.mapToLong(ZipEntry::getCrc).sum();
        } catch (IOException | URISyntaxException | IllegalArgumentException notAJarFile) {
            return 0;
        }
    }
}
