package org.leadline.tools.internal.optical;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.methods.internal.sfm.CandidatePairs;
import org.leadline.methods.internal.sfm.ImagePair;
import org.leadline.methods.internal.sfm.Photo;
import org.leadline.methods.internal.sfm.Reconstructor;
import org.leadline.tools.internal.framework.OrderedWork;
import org.leadline.tools.internal.report.Report;
import org.leadline.vision.internal.ColourImage;
import org.leadline.vision.internal.Features;
import org.leadline.vision.internal.ImageFile;

/** A survey's photos in sequence, with their features. Only a few images are in memory at once. */
final class SurveyPhotos {

    private static final long BYTES_PER_IMAGE = Features.MOST * (Features.LENGTH + 100L);

    private static final int FIRST_FEATURES = 2000;
    private static final int FIRM_MATCHES = 300;
    private static final int FIRM_PAIRS = 3;
    private static final int NEIGHBOURS = 3;

    private record Link(int first, int second) {}

    /** By their paths from the folder that holds them all, in order of name. */
    final Map<String, Path> files = new LinkedHashMap<>();

    final List<Photo> photos = new ArrayList<>();

    private final Report report;
    private final List<Features> features = new ArrayList<>();
    private final Map<List<Integer>, List<String>> namesBySize = new LinkedHashMap<>();

    SurveyPhotos(List<Path> images, Report report) {
        this.report = report;
        List<Path> paths =
                images.stream().map(file -> file.toAbsolutePath().normalize()).toList();
        Path folder = paths.get(0).getParent();
        for (Path file : paths) {
            while (folder != null && !file.startsWith(folder)) {
                folder = folder.getParent();
            }
        }
        if (folder == null) {
            throw new LeadlineException("the images are on different drives. Put them in one folder.");
        }
        for (Path file : paths.stream()
                .sorted(Comparator.comparing(SurveyPhotos::withPaddedNumbers))
                .toList()) {
            files.put(folder.relativize(file).toString().replace('\\', '/'), file);
        }
        long needed = 2 * BYTES_PER_IMAGE * files.size();
        if (needed > Runtime.getRuntime().maxMemory()) {
            throw new LeadlineException(Text.count(files.size(), "image") + " need at least " + (needed >> 20)
                    + " MB of Java's memory. Give it more with -Xmx in JAVA_OPTS, or take the survey in parts.");
        }
    }

    /** Finds the features of these images, and returns the lens with their size. */
    Lens read(List<String> sequence, Map<String, Vector3> places, Lens lens, SkippedImages skipped) {
        long bytes = lens.hasSize() ? 3L * lens.width() * lens.height() : BoardPhotos.PIXELS_IF_UNKNOWN;
        IntFunction<Runnable> job = i -> examine(sequence.get(i), places.get(sequence.get(i)), lens, skipped);
        OrderedWork.repeat(report, "Finding features", sequence.size(), bytes, job, Runnable::run);
        if (namesBySize.size() > 1) {
            Stream<String> examples = namesBySize.values().stream().limit(2).map(names -> names.get(0));
            throw new LeadlineException("the images have different sizes, such as "
                    + examples.collect(Collectors.joining(" and "))
                    + ", and the lens does not say which is its own. Add its size to the lens's file.");
        }
        List<Integer> size = namesBySize.keySet().stream().findFirst().orElse(List.of(lens.width(), lens.height()));
        return new Lens(
                size.get(0), size.get(1), lens.fx(), lens.fy(), lens.cx(), lens.cy(), lens.distortion(), lens.port());
    }

    /**
     * The candidate pairs whose matches agree with one motion. Matching costs the square of the features, so the
     * strongest are tried first, and all only around images that those tie weakly. The descriptors are spent by it.
     */
    List<ImagePair> match(Reconstructor reconstructor) {
        List<SortedSet<Integer>> partners = CandidatePairs.of(photos);
        List<Link> candidates = IntStream.range(0, photos.size())
                .boxed()
                .flatMap(first -> partners.get(first).stream().map(second -> new Link(first, second)))
                .toList();
        Map<Link, ImagePair> pairs = verified(reconstructor, candidates, FIRST_FEATURES, "Matching");
        int[] firm = new int[photos.size()];
        pairs.values().stream().filter(pair -> pair.size() >= FIRM_MATCHES).forEach(pair -> {
            firm[pair.first()]++;
            firm[pair.second()]++;
        });
        List<Link> again = candidates.stream()
                .filter(link -> Math.min(firm[link.first], firm[link.second]) < FIRM_PAIRS)
                .filter(link -> pairs.containsKey(link) || link.second - link.first <= NEIGHBOURS)
                .toList();
        pairs.putAll(verified(reconstructor, again, Features.MOST, "Matching weak pairs again"));
        features.clear();
        report.figure("pairs_tried", candidates.size());
        report.figure("pairs_matched", pairs.size());
        return List.copyOf(pairs.values());
    }

    private Map<Link, ImagePair> verified(Reconstructor reconstructor, List<Link> links, int most, String stage) {
        Map<Link, ImagePair> pairs = new LinkedHashMap<>();
        IntFunction<Runnable> job = i -> {
            Link link = links.get(i);
            int[] matches = features.get(link.first)
                    .strongest(most)
                    .match(features.get(link.second).strongest(most));
            ImagePair pair = reconstructor.verify(link.first, link.second, matches);
            return pair == null ? () -> {} : () -> pairs.put(link, pair);
        };
        OrderedWork.repeat(report, stage, links.size(), BYTES_PER_IMAGE, job, Runnable::run);
        return pairs;
    }

    private Runnable examine(String name, @Nullable Vector3 place, Lens lens, SkippedImages skipped) {
        ColourImage image;
        try {
            image = ImageFile.readColour(Objects.requireNonNull(files.get(name)));
        } catch (IOException e) {
            return () -> skipped.add(name, String.valueOf(e.getMessage()));
        }
        String refusal = BoardPhotos.sizeRefusal(image.width(), image.height(), lens);
        if (!refusal.isEmpty()) {
            return () -> skipped.add(name, refusal);
        }
        Features found = Features.of(image.grey());
        int[] colours = found.pixels().stream()
                .mapToInt(pixel -> image.at((int) Math.round(pixel.u()), (int) Math.round(pixel.v())))
                .toArray();
        List<Integer> size = List.of(image.width(), image.height());
        return () -> {
            namesBySize.computeIfAbsent(size, first -> new ArrayList<>()).add(name);
            features.add(found);
            photos.add(new Photo(name, found.pixels(), colours, place));
        };
    }

    /** So that 9.jpg comes before 10.jpg. */
    private static String withPaddedNumbers(Path file) {
        return Pattern.compile("(?<![.\\d])\\d+")
                .matcher(file.toString())
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }
}
