package org.leadline.tools.internal.batch;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;
import org.leadline.products.internal.filter.Tiling;
import org.leadline.tools.internal.framework.Checksums;
import org.leadline.tools.internal.framework.FilePatterns;
import org.leadline.tools.internal.framework.Workspace;

/** The files of a delivery: all that it was given, and nothing of an earlier one. */
final class DeliveryFiles {
    static final String REPORT = "report.html";
    static final String METADATA = "metadata.json";
    static final String SUMS = "SHA256SUMS";
    static final List<String> OWN = List.of(REPORT, METADATA, SUMS);
    /** What Leadline keeps hidden while it works. */
    private static final Pattern SCRATCH =
            Pattern.compile("\\..+\\.(\\d+-\\d+\\.part|journal|pictures)|\\.leadline-.*");

    private static final Pattern TILE = Pattern.compile("((?:.*/)?" + Tiling.NAME + ")(?:\\.[a-z]+)+");

    /** By their names in the delivery. */
    final Map<String, Path> byName = new TreeMap<>();

    private final Set<String> taken = new HashSet<>();
    private final Path out;
    private final Workspace workspace;

    DeliveryFiles(List<String> patterns, Path out, Workspace workspace) {
        this.out = out;
        this.workspace = workspace;
        OWN.forEach(name -> taken.add(name.toLowerCase(Locale.ROOT)));
        for (String pattern : patterns) {
            Path root = BatchJob.absolute(FilePatterns.fixedPart(workspace.folder, pattern));
            if (Files.isDirectory(root) && !FilePatterns.isGlob(workspace.folder, pattern)) {
                addFolder(root);
            } else {
                for (Path file : workspace.files(List.of(pattern), any -> true)) {
                    addWithCompanions(BatchJob.absolute(file).resolveSibling(""), BatchJob.absolute(file));
                }
            }
        }
    }

    /** Tiles of one name in two formats come from two exports, and one of them may be out of date. */
    List<String> rivalTiles() {
        Map<String, List<String>> byTile = new TreeMap<>();
        for (Map.Entry<String, Path> file : byName.entrySet()) {
            Matcher tile = TILE.matcher(file.getKey());
            if (tile.matches() && Formats.hasCloudName(file.getValue())) {
                byTile.computeIfAbsent(tile.group(1), name -> new ArrayList<>()).add(file.getKey());
            }
        }
        return byTile.values().stream()
                .filter(names -> names.size() > 1)
                .findFirst()
                .orElse(List.of());
    }

    /** What a folder gives to a delivery, which may itself lie in that folder. */
    static List<Path> inFolder(Path root, Path out) {
        Path delivery = BatchJob.absolute(out);
        return FilePatterns.below(root, Integer.MAX_VALUE).stream()
                .filter(file -> root.startsWith(delivery) || !file.startsWith(delivery))
                .filter(file -> !isScratch(root.relativize(file)))
                .sorted()
                .toList();
    }

    /** Has the files of an earlier delivery removed, where they are still as it listed them. Returns what else is there. */
    List<Path> supersedeEarlier() {
        List<Path> others =
                new ArrayList<>(Files.isDirectory(out) ? FilePatterns.below(out, Integer.MAX_VALUE) : List.of());
        others.removeIf(file -> isScratch(out.relativize(file))
                || OWN.contains(nameOf(out, file))
                || byName.containsKey(nameOf(out, file)));
        Set<String> listed = earlierSums();
        List<Path> stale = others.stream()
                .filter(file -> Files.isRegularFile(file)
                        && !listed.isEmpty()
                        && listed.contains(Checksums.sha256(file, (part, done) -> {}) + "  " + nameOf(out, file)))
                .toList();
        stale.forEach(workspace.outputs::supersede);
        others.removeAll(stale);
        return others;
    }

    private Set<String> earlierSums() {
        Path list = out.resolve(SUMS);
        try {
            return Files.isRegularFile(list)
                    ? new String(Files.readAllBytes(list), StandardCharsets.UTF_8)
                            .lines()
                            .collect(Collectors.toSet())
                    : Set.of();
        } catch (IOException e) {
            throw FileErrors.reading(list, e);
        }
    }

    private void addFolder(Path root) {
        List<Path> files = FilePatterns.requireRegular(inFolder(root, out));
        if (files.isEmpty()) {
            throw new LeadlineException(root + " holds no file to deliver. Check the path.");
        }
        FilePatterns.requireAllParts(root, files);
        files.forEach(workspace::protect);
        files.forEach(file -> addWithCompanions(root.resolveSibling(""), file));
    }

    private void addWithCompanions(Path above, Path named) {
        for (Path file :
                Stream.concat(Stream.of(named), Companions.of(named).stream()).toList()) {
            String name = nameOf(above, file);
            if (name.matches("(?s).*[\\p{Cntrl}\\\\].*")) {
                throw new LeadlineException(file.toString().replaceAll("\\p{Cntrl}", "?")
                        + " has a name that a list of checksums cannot hold. Rename it.");
            }
            if (!file.equals(byName.get(name)) && !taken.add(name.toLowerCase(Locale.ROOT))) {
                throw new LeadlineException(
                        file + " would be a second " + name + " in the delivery. Rename it, or deliver its folder.");
            }
            byName.put(name, file);
        }
    }

    private static String nameOf(Path above, Path file) {
        return above.relativize(file).toString().replace(File.separatorChar, '/');
    }

    private static boolean isScratch(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> SCRATCH.matcher(relative.getName(i).toString()).matches());
    }
}
