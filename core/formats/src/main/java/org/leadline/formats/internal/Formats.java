package org.leadline.formats.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.las.Las;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.Navigations;
import org.leadline.formats.internal.pcd.Pcd;
import org.leadline.formats.internal.ply.Ply;
import org.leadline.formats.internal.poses.PoseTable;
import org.leadline.formats.internal.sbet.Sbet;
import org.leadline.formats.internal.sentences.Sentences;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;
import org.leadline.formats.internal.text.TextCloud;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;
import org.leadline.geometry.Vector3;

/** The registry of formats. It picks a reader by a file's content, and a writer by its name. */
public final class Formats {
    public static final Format LAS = new Las();
    public static final Format TEXT = new TextCloud();
    public static final Format SBET = new Sbet();

    /** The first that recognises a file reads it, so those with a signature come before those that guess. */
    static final List<Format> ALL = new CopyOnWriteArrayList<>(
            List.of(LAS, new Ply(), new Pcd(), TEXT, SBET, new Sentences(), new PoseTable()));

    private static final List<String> COUNTS = List.of("one", "two", "three", "four", "five", "six", "seven", "eight");

    private Formats() {}

    public static Stream<Format> all() {
        return ALL.stream();
    }

    /** Those that can hold this. */
    public static Stream<Format> of(Content content) {
        return all().filter(format -> format.contents.contains(content));
    }

    /** Whether a file in a folder of scans is taken for one. */
    public static boolean hasCloudName(Path path) {
        return of(Content.POINTS).anyMatch(format -> format.isNamedBy(path));
    }

    /** Whether a file in a folder of logs is taken for one. */
    public static boolean hasLogName(Path path) {
        String extension = InputFile.extension(path);
        return of(Content.NAVIGATION).anyMatch(format -> format.extensions.contains(extension))
                && !Sbet.hasAccuracyName(path);
    }

    /** Whether a file is named as only a cloud is, and not as a table. */
    public static boolean hasBinaryCloudName(Path path) {
        return of(Content.POINTS).anyMatch(format -> !format.isTable() && format.isNamedBy(path));
    }

    /** What a file holds that its first bytes or its name show to be a cloud or a recording; nothing for any other. */
    public static Set<Content> contentsOfScan(Path path) {
        try (InputFile file = InputFile.open(path)) {
            Format format = formatOf(file, Content.POINTS);
            return !format.isTable()
                    ? format.contentsOf(file)
                    : hasBinaryCloudName(path) ? Set.of(Content.POINTS) : Set.of();
        }
    }

    /** Whether a file holds points and is no table. */
    public static boolean isBinaryCloud(Path path) {
        return contentsOfScan(path).contains(Content.POINTS);
    }

    /** Whether a file holds poses and no points. */
    public static boolean isTrack(Path path, NavigationOptions options) {
        try (InputFile file = InputFile.open(path)) {
            return !isBinaryCloud(path)
                    && (!formatOf(file, Content.NAVIGATION).isTable() || PoseTable.hasPoses(file, options));
        }
    }

    public static CloudReader openCloud(Path path, ReadOptions options) {
        InputFile file = InputFile.open(path);
        try {
            Format format = formatOf(file, Content.POINTS);
            if (format.isTable() && hasBinaryCloudName(path)) {
                throw new LeadlineException(path
                        + (file.length() == 0 ? " is empty." : " does not start as its extension says that it should.")
                        + " Copy or export it again.");
            }
            return format.points(file, options);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Navigation or camera poses. The files may follow each other in time, or hold different quantities. */
    public static Navigation readNavigation(List<Path> files, NavigationOptions options) {
        return Navigations.read(files, options, file -> {
            boolean lent = options.sbetSource != null && options.sbetSource.alsoReads(file.path());
            Format format = lent ? SBET : formatOf(file, Content.NAVIGATION);
            if (options.accuracy != null && !format.equals(SBET)) {
                throw new LeadlineException(
                        file.path() + " is not an SBET, so it takes no accuracy file. Give it sigma columns.");
            }
            return format.navigation(file, options, files.size() == 1);
        });
    }

    /** The mount that scans hold beside their points, which must be the same in all. */
    public static Mount readMount(List<Path> scans, Consumer<String> warnings) {
        List<Mount> mounts = new ArrayList<>();
        for (Path scan : scans) {
            try (InputFile file = InputFile.open(scan)) {
                mounts.add(formatOf(file, Content.POINTS).mount(file, warnings));
            }
            Mount mount = mounts.get(mounts.size() - 1);
            if (!Double.isFinite(
                    mount.bodyFromSensor().apply(new Vector3(1, 1, 1)).norm() + mount.timeOffset())) {
                throw new LeadlineException(
                        scan + " holds a mount that is not a number. Give one in a file of its own.");
            }
            if (!MountFile.toJson(mounts.get(0)).equals(MountFile.toJson(mount))) {
                throw new LeadlineException(scan + " holds another mount than " + scans.get(0)
                        + ". Take them one at a time, or give a mount for all.");
            }
        }
        return mounts.get(0);
    }

    public static boolean canWrite(Path path) {
        return all().anyMatch(format -> format.writes(path));
    }

    /** For messages: the extensions that {@link #createCloud} takes. */
    public static String writableExtensions() {
        Predicate<String> gzips = end -> canWrite(Path.of("cloud" + end + ".gz"));
        List<String> ends = all().flatMap(format -> format.extensions.stream()
                        .map(end -> "." + end)
                        .filter(end -> format.writes(Path.of("cloud" + end))))
                .sorted(Comparator.comparing(gzips::test))
                .toList();
        int gzipped = (int) ends.stream().filter(gzips).count();
        return String.join(", ", ends.subList(0, ends.size() - 1)) + " or " + ends.get(ends.size() - 1) + " (the last "
                + (gzipped > COUNTS.size() ? gzipped : COUNTS.get(gzipped - 1)) + " may add .gz)";
    }

    /** A writer for points from these sources, which keeps all their attributes. */
    public static CloudWriter createCloud(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        return all().filter(format -> format.writes(path))
                .findFirst()
                .orElseThrow(() ->
                        new LeadlineException(path + ": a cloud's name must end in " + writableExtensions() + "."))
                .writer(outputs, path, sources, options);
    }

    private static Format formatOf(InputFile file, Content content) {
        return of(content)
                .filter(format -> format.recognises(file))
                .findFirst()
                .or(() -> of(content).filter(Format::isTable).findFirst())
                .orElseThrow();
    }
}
