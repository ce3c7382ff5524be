package org.leadline.tools.internal.front;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.nav.Convention;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.geometry.Geodetic;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Track;
import org.leadline.tools.internal.crs.DatumShifts;
import org.leadline.tools.internal.framework.Advice;
import org.leadline.tools.internal.input.NavigationCrs;
import org.leadline.tools.internal.report.Report;

/** A data store's file, and its settings as text. Those that the tools also have go by the same names. */
public final class StoreFile {
    /**
     * A track as its layers need it.
     *
     * @param isFree whether its axes are its own, and not north, east and down
     */
    public record PlacedTrack(
            Track track, LayerFrame frame, @Nullable Geodetic origin, boolean isFree, boolean hasAttitude) {}

    final Consumer<String> warnings;
    private final Path path;
    private final UnaryOperator<String> settings;

    /** A setting that is not given is empty. */
    public StoreFile(Path path, UnaryOperator<String> settings, Consumer<String> warnings) {
        this.path = path;
        this.settings = settings;
        this.warnings = warnings;
    }

    public Path path() {
        return path;
    }

    /** The file's name without its extension. */
    public String baseName() {
        return String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)\\.[^.]*(\\.gz)?$", "");
    }

    public String text(String key) {
        return settings.apply(key);
    }

    /** The files whose change makes this another version. */
    public List<Path> parts() {
        return List.of(path, Companions.frameOf(path));
    }

    /** Whether points can be added to it. */
    public boolean isWritable() {
        return Formats.LAS.writes(path);
    }

    /** As it was declared, or else as the tool {@code info} takes it. */
    public FileKind kind() {
        String kind = choice("kind", "cloud", "track");
        if (!kind.isEmpty()) {
            return FileKind.valueOf(kind.toUpperCase(Locale.ROOT));
        }
        NavigationOptions options = navigation();
        return Advice.withFlags(() -> !Files.exists(Companions.frameOf(path)) && Formats.isTrack(path, options))
                ? FileKind.TRACK
                : FileKind.CLOUD;
    }

    public PlacedTrack track() {
        Navigation log = Advice.withFlags(() -> Formats.readNavigation(List.of(path), navigation()));
        boolean isFree = log.kind() == PositionKind.FREE;
        CloudFrame frame = CloudFrame.local(isFree ? Axes.UNSPECIFIED : Axes.NED, log.origin());
        LayerFrame layer = LayerFrame.of(frame, null, path, warnings);
        return new PlacedTrack(
                log.track(), layer, log.origin(), isFree, log.lacking().isEmpty());
    }

    ReadOptions reading() {
        return new ReadOptions(
                columns(), choice("drop-invalid", "true", "false").equals("true"));
    }

    private NavigationOptions navigation() {
        NavigationOptions options = new NavigationOptions(warnings);
        options.columns = columns();
        options.origin = origin();
        options.maxGap = positive("max-gap");
        String angles = choice("angles", "deg", "rad");
        options.angles = angles.isEmpty() ? null : angles.equals("deg") ? Unit.DEGREE : Unit.RADIAN;
        String convention = choice("nav-convention", "ned", "ros").toUpperCase(Locale.ROOT);
        options.convention = convention.isEmpty() ? null : Convention.valueOf(convention);
        options.negativeDepths = choice("negative-depths", "true", "false").equals("true");
        String heading = choice("heading", "true", "grid");
        options.gridHeading = heading.isEmpty() ? null : heading.equals("grid");
        String code = text("nav-crs");
        if (!code.isEmpty()) {
            if (!code.matches("(?i)(EPSG:)?\\d{1,9}")) {
                throw refusal("nav-crs", "one EPSG code, such as EPSG:32633");
            }
            NavigationCrs crs = NavigationCrs.of(Integer.parseInt(code.replaceAll("\\D", "")));
            options.crsHeights = crs.heights();
            Report report = new Report((task, done) -> {}, warnings);
            options.crs = new DatumShifts(DatumShifts.Wanted.BY_SITE, 0, crs.epsg(), report).navigationGrid();
        }
        return options;
    }

    @Nullable
    Geodetic origin() {
        double[] place = numbers("origin");
        if (place.length == 0) {
            return null;
        }
        if (place.length != 3 || Math.abs(place[0]) > 90 || Math.abs(place[1]) > 360) {
            throw refusal("origin", "a latitude within 90 degrees, then a longitude and a height");
        }
        return new Geodetic(place[0], place[1], place[2]);
    }

    WriteOptions writing(CloudFrame frame, boolean las12ByDefault, Set<String> widened) {
        String version = choice("las-version", "1.4", "1.2");
        double step = Objects.requireNonNullElse(positive("las-step"), WriteOptions.DEFAULT_STEP);
        boolean las12 = version.isEmpty() ? las12ByDefault : version.equals("1.2");
        return new WriteOptions(frame, las12, step, Set.copyOf(widened));
    }

    private Table.Naming columns() {
        String names = text("columns");
        return new Table.Naming(names.isEmpty() ? List.of() : List.of(names.split("\\s*,\\s*", -1)), "\"columns\"");
    }

    private String choice(String key, String first, String second) {
        String text = text(key).toLowerCase(Locale.ROOT);
        if (!List.of("", first, second).contains(text)) {
            throw refusal(key, first + " or " + second);
        }
        return text;
    }

    private @Nullable Double positive(String key) {
        double[] numbers = numbers(key);
        if (numbers.length == 0) {
            return null;
        }
        if (numbers.length > 1 || numbers[0] <= 0) {
            throw refusal(key, "a number above zero");
        }
        return numbers[0];
    }

    private double[] numbers(String key) {
        try {
            return text(key).isEmpty()
                    ? new double[0]
                    : Stream.of(text(key).split(",", -1))
                            .mapToDouble(part -> new BigDecimal(part.strip()).doubleValue())
                            .toArray();
        } catch (NumberFormatException e) {
            throw refusal(key, "only numbers");
        }
    }

    private LeadlineException refusal(String key, String takes) {
        return new LeadlineException(path + ": \"" + key + "\" takes " + takes + ", not \"" + text(key) + "\".");
    }
}
