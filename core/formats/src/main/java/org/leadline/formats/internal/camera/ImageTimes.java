package org.leadline.formats.internal.camera;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.TimeColumn;
import org.leadline.geometry.LeadlineException;

/** A table of images and their times. A name matches whole, else without its folder, else without its extension too. */
public final class ImageTimes {
    private static final String SWEEP_FILE = "(?i)^(scan|sweep|cloud)([ _]?(file|name))?$";
    private static final String SWEEP_START =
            "(?i)^((scan|sweep)[ _]?(start([ _]?time)?|time)|start([ _]?time)?|time[ _]?start)(?![a-z])";

    private final Path path;
    private final String noun;
    private final List<Map<String, Set<Double>>> byDetail = List.of(new HashMap<>(), new HashMap<>(), new HashMap<>());
    private final TimeHeading heading;

    public ImageTimes(Path path, Table.Naming naming) {
        this(path, naming, "image");
    }

    /** The same table for a lidar's files and the starts of their sweeps, whose columns go by more names. */
    public static ImageTimes ofSweeps(Path path, Table.Naming naming) {
        List<String> names;
        try (InputFile file = InputFile.open(path)) {
            List<Column> columns = Table.labelled(file, naming).columns();
            boolean namesFile = columns.stream().anyMatch(column -> column.key().matches("file|filename|name|path"));
            names = columns.stream()
                    .map(column -> namesFile ? column.name() : column.name().replaceFirst(SWEEP_FILE, "file"))
                    .map(name -> name.replaceFirst(SWEEP_START, "time"))
                    .toList();
        }
        return new ImageTimes(path, new Table.Naming(names, "", naming.dateOrder(), naming.warnings()), "file");
    }

    private ImageTimes(Path path, Table.Naming naming, String noun) {
        this.path = path;
        this.noun = noun;
        try (InputFile file = InputFile.open(path)) {
            Table table = Table.labelled(file, naming);
            table.assumeIfUnnamed(List.of("image", "time"));
            Column image = CameraColumns.image(table);
            TimeColumn time = TimeColumn.find(table, TimeColumn.Pace.SAMPLES);
            if (image == null || time == null) {
                throw table.namingError("has no " + (image == null ? noun : "time") + " column");
            }
            heading = new TimeHeading(time.scale());
            table.forEachRow(row -> add(row, image, time.seconds(row)));
        }
    }

    public TimeHeading heading() {
        return heading;
    }

    /** Whether a row has this very name. */
    public boolean lists(String name) {
        return byDetail.get(0).containsKey(forms(name).get(0));
    }

    /** NaN where the table has none. */
    public double of(String image) {
        List<String> forms = forms(image);
        for (int detail = 0; detail < forms.size(); detail++) {
            Set<Double> times = byDetail.get(detail).getOrDefault(forms.get(detail), Set.of());
            if (times.size() > 1) {
                throw new LeadlineException(path + " has " + times.size() + " times that could be those of " + image
                        + ". Keep only this sensor's rows, and name each file in full.");
            }
            if (!times.isEmpty()) {
                return times.iterator().next();
            }
        }
        return Double.NaN;
    }

    private void add(Row row, Column image, double time) {
        List<String> forms = forms(row.text(image));
        Set<Double> earlier = byDetail.get(0).get(forms.get(0));
        if (earlier != null && !earlier.contains(time)) {
            throw row.error(image, "already has another time. Keep one row for each " + noun + ".");
        }
        for (int detail = 0; detail < forms.size(); detail++) {
            byDetail.get(detail)
                    .computeIfAbsent(forms.get(detail), first -> new HashSet<>())
                    .add(time);
        }
    }

    private static List<String> forms(String image) {
        String whole = image.replace('\\', '/');
        String name = whole.substring(whole.lastIndexOf('/') + 1);
        return List.of(whole, name, NameTime.stem(name).toLowerCase(Locale.ROOT));
    }
}
