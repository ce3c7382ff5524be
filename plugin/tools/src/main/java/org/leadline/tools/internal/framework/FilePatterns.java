package org.leadline.tools.internal.framework;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;

/** Expands a file, a folder or a glob, in the order in which people count: line2 before line10. */
public final class FilePatterns {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern PART = Pattern.compile("part-(\\d{6,9})-of-(\\d{6,9})\\..*");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,30}");

    public static final Comparator<Path> COUNTING_ORDER =
            Comparator.comparing(FilePatterns::withPaddedNumbers).thenComparing(Comparator.naturalOrder());

    private FilePatterns() {}

    /** At least one file, or an error. */
    static List<Path> expand(Path base, String pattern, Predicate<Path> wantedInFolder) {
        List<Path> files = find(base, pattern);
        if (isGlob(base, pattern)) {
            if (files.isEmpty()) {
                throw new LeadlineException("no file matches " + pattern + ". Check the path.");
            }
            return requireRegular(files);
        }
        Path path = fixedPart(base, pattern);
        if (!Files.exists(path)) {
            throw FileErrors.reading(path, new NoSuchFileException(pattern));
        }
        files = Files.isDirectory(path) ? files.stream().filter(wantedInFolder).toList() : files;
        if (files.isEmpty()) {
            throw new LeadlineException(path + " has no files of a kind that this tool reads. Name the files.");
        }
        if (Files.isDirectory(path)) {
            requireAllParts(path, requireRegular(files));
        }
        return files;
    }

    /** A link to a drive that is not there would otherwise be a part of the survey that nobody misses. */
    public static List<Path> requireRegular(List<Path> files) {
        for (Path file : files) {
            if (!Files.isRegularFile(file)) {
                throw new LeadlineException(file
                        + (Files.exists(file)
                                ? " is a pipe or a device, not a file. Remove it"
                                : " is a link to something that is not there. Mend or remove it")
                        + ", or name the other files.");
            }
        }
        return files;
    }

    /** Whatever there is but folders and hidden files; nothing is no error. */
    public static List<Path> find(Path base, String pattern) {
        Path root = fixedPart(base, pattern);
        if (!Files.isDirectory(root)) {
            return namesOneFile(base, pattern) ? List.of(root) : List.of();
        }
        String glob = isGlob(base, pattern) ? wildPart(base, pattern) : "*";
        int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
        return below(root, depth).stream()
                .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
                .filter(matcher(base, pattern))
                .sorted(COUNTING_ORDER)
                .toList();
    }

    /** All but the folders, down to this depth. */
    public static List<Path> below(Path root, int depth) {
        try (Stream<Path> found = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
            return found.filter(file -> !Files.isDirectory(file)).toList();
        } catch (IOException e) {
            throw FileErrors.reading(root, e);
        } catch (UncheckedIOException e) {
            throw new LeadlineException(root + " cannot be searched: " + e.getMessage() + ". Name the files.", e);
        }
    }

    public static boolean namesOneFile(Path base, String pattern) {
        Path path = fixedPart(base, pattern);
        return !isGlob(base, pattern) && Files.exists(path) && !Files.isDirectory(path);
    }

    /** Whether a file, which need not exist yet, would be among the pattern's. */
    public static Predicate<Path> matcher(Path base, String pattern) {
        Path root = fixedPart(base, pattern).toAbsolutePath().normalize();
        boolean isGlob = isGlob(base, pattern);
        try {
            PathMatcher glob = root.getFileSystem().getPathMatcher("glob:" + (isGlob ? wildPart(base, pattern) : "*"));
            return file -> {
                Path path = file.toAbsolutePath().normalize();
                return path.equals(root)
                        ? !isGlob
                        : path.startsWith(root) && glob.matches(onOneLine(root.relativize(path)));
            };
        } catch (PatternSyntaxException e) {
            throw notAPattern(pattern);
        }
    }

    /** The path itself, or the folder in which a glob starts. */
    public static Path fixedPart(Path base, String pattern) {
        int wild = isGlob(base, pattern) ? wildPart(base, pattern).length() : 0;
        try {
            return base.resolve(pattern.substring(0, pattern.length() - wild));
        } catch (InvalidPathException e) {
            throw notAPattern(pattern);
        }
    }

    /** What a folder holds; nothing where there is no such folder. */
    public static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }

    /** Whether a folder is one cloud, as a cluster writes it. */
    static boolean isFolderOfParts(Path path) {
        List<Path> files = list(path);
        return !files.isEmpty() && parts(files).size() == files.size();
    }

    /** A part that was lost on the way would otherwise be a hole that nobody is told of. */
    public static void requireAllParts(Path folder, List<Path> files) {
        List<Matcher> parts = parts(files);
        long present = parts.stream().map(part -> part.group(1)).distinct().count();
        IntStream counts = parts.stream().mapToInt(part -> Integer.parseInt(part.group(2)));
        int promised = counts.max().orElse(0);
        if (present < promised) {
            throw new LeadlineException(folder + " has " + present + " of its " + promised
                    + " parts. Copy it again, or name the parts with a glob to take those alone.");
        }
    }

    private static List<Matcher> parts(List<Path> files) {
        return files.stream()
                .map(file -> PART.matcher(String.valueOf(file.getFileName())))
                .filter(Matcher::matches)
                .toList();
    }

    // A glob's ** stops at a line break.
    private static Path onOneLine(Path path) {
        String text = path.toString().replaceAll("\\R", " ");
        return text.equals(path.toString()) ? path : path.getFileSystem().getPath(text);
    }

    /** From the first name with a wildcard on. A folder that exists, such as "Job [2024]", is taken as it is spelt. */
    private static String wildPart(Path base, String pattern) {
        String slashed = pattern.replace(File.separatorChar, '/');
        for (Matcher wildcard = WILDCARD.matcher(slashed); wildcard.find(); ) {
            int end = slashed.indexOf('/', wildcard.start());
            if (end < 0 || !exists(base, pattern.substring(0, end))) {
                return slashed.substring(slashed.lastIndexOf('/', wildcard.start()) + 1);
            }
        }
        return "";
    }

    // A file may really be called line[1].las.
    public static boolean isGlob(Path base, String pattern) {
        return !wildPart(base, pattern).isEmpty() && !exists(base, pattern);
    }

    private static boolean exists(Path base, String path) {
        try {
            return Files.exists(base.resolve(path));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static BadRequest notAPattern(String pattern) {
        return new BadRequest("\"" + pattern + "\" is neither a path nor a glob such as scans/*.las.");
    }

    private static String withPaddedNumbers(Path path) {
        return DIGITS.matcher(path.toString())
                .replaceAll(number -> "0".repeat(30 - number.group().length()) + number.group());
    }
}
