package org.leadline.tools;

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
import java.util.stream.Stream;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;

/** Expands a file, a folder or a glob, in the order in which people count: line2 before line10. */
final class FilePatterns {
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");
    private static final Pattern DIGITS = Pattern.compile("\\d{1,30}");

    static final Comparator<Path> COUNTING_ORDER =
            Comparator.comparing(FilePatterns::withPaddedNumbers).thenComparing(Comparator.naturalOrder());

    private FilePatterns() {}

    /** At least one file, or an error. */
    static List<Path> expand(Path base, String pattern, Predicate<Path> wantedInFolder) {
        List<Path> files = find(base, pattern);
        if (isGlob(base, pattern)) {
            if (files.isEmpty()) {
                throw new LeadlineException("no file matches " + pattern + ". Check the path.");
            }
            return files;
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
            CloudParts.requireAll(path, files);
        }
        return files;
    }

    /** Whatever files there are; none is no error. */
    static List<Path> find(Path base, String pattern) {
        Path root = fixedPart(base, pattern);
        if (!Files.isDirectory(root)) {
            return namesOneFile(base, pattern) ? List.of(root) : List.of();
        }
        String glob = isGlob(base, pattern) ? wildPart(pattern) : "*";
        int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
        try (Stream<Path> found = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
            return found.filter(file -> Files.isRegularFile(file)
                            && !String.valueOf(file.getFileName()).startsWith("."))
                    .filter(matcher(base, pattern))
                    .sorted(COUNTING_ORDER)
                    .toList();
        } catch (IOException e) {
            throw FileErrors.reading(root, e);
        } catch (UncheckedIOException e) {
            throw new LeadlineException(root + " cannot be searched: " + e.getMessage() + ". Name the files.", e);
        }
    }

    static boolean namesOneFile(Path base, String pattern) {
        Path path = fixedPart(base, pattern);
        return !isGlob(base, pattern) && Files.exists(path) && !Files.isDirectory(path);
    }

    /** Whether a file, which need not exist yet, would be among the pattern's. */
    static Predicate<Path> matcher(Path base, String pattern) {
        Path root = fixedPart(base, pattern).toAbsolutePath().normalize();
        boolean isGlob = isGlob(base, pattern);
        try {
            PathMatcher glob = root.getFileSystem().getPathMatcher("glob:" + (isGlob ? wildPart(pattern) : "*"));
            return file -> {
                Path path = file.toAbsolutePath().normalize();
                return path.equals(root) ? !isGlob : path.startsWith(root) && glob.matches(root.relativize(path));
            };
        } catch (PatternSyntaxException e) {
            throw notAPattern(pattern);
        }
    }

    /** The path itself, or the folder in which a glob starts. */
    static Path fixedPart(Path base, String pattern) {
        try {
            return base.resolve(
                    isGlob(base, pattern)
                            ? pattern.substring(
                                    0, pattern.length() - wildPart(pattern).length())
                            : pattern);
        } catch (InvalidPathException e) {
            throw notAPattern(pattern);
        }
    }

    private static String wildPart(String pattern) {
        String slashed = pattern.replace(File.separatorChar, '/');
        Matcher wildcard = WILDCARD.matcher(slashed);
        return wildcard.find() ? slashed.substring(slashed.lastIndexOf('/', wildcard.start()) + 1) : "";
    }

    // A file may really be called line[1].las.
    private static boolean isGlob(Path base, String pattern) {
        try {
            return WILDCARD.matcher(pattern).find() && !Files.exists(base.resolve(pattern));
        } catch (InvalidPathException e) {
            return true;
        }
    }

    private static UsageException notAPattern(String pattern) {
        return new UsageException("\"" + pattern + "\" is neither a path nor a glob such as scans/*.las.");
    }

    private static String withPaddedNumbers(Path path) {
        return DIGITS.matcher(path.toString())
                .replaceAll(number -> "0".repeat(30 - number.group().length()) + number.group());
    }
}
