package org.leadline.formats.internal.fields;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.SweepOffsets;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Table;
import org.leadline.formats.internal.table.Unit;
import org.leadline.formats.internal.table.Words;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/** Decides which fields are the place and the time, and makes attributes of the others. */
final class FieldRoles {
    /** A coordinate or the time, with the unit that it is stored in. */
    record Measure(Field field, Unit unit) {}

    private static final List<String> COLOUR_BYTES = List.of("blue", "green", "red", "alpha");
    // No clock has counted this many seconds, or as many of any unit coarser than the nanosecond.
    private static final double MOST_SECONDS = 1e11;
    private static final double SURELY_NANOSECONDS = 1e17;
    private static final double COARSEST_USABLE_SECONDS = 0.01;
    private static final double COARSEST_QUIET_METRES = 0.001;
    private static final int FLOAT_DIGITS = 9;

    private final Path path;
    private final List<Field> fields;
    private final Table.Naming naming;
    private final Map<String, Notes.Alias> aliases;
    private final byte[] sample;
    private final List<String> warnings;
    private final List<Column> unclaimed = new ArrayList<>();
    private final List<Measure> measures = new ArrayList<>();
    private final Set<Column> doubtful = new HashSet<>();
    private @Nullable SweepOffsets offsets;

    /** The {@code sample} is the first rows. */
    FieldRoles(Path path, List<Field> fields, ReadOptions options, Notes notes, byte[] sample, List<String> warnings) {
        this.path = path;
        this.fields = fields;
        naming = options.columns()
                .inFull(
                        path,
                        fields.stream()
                                .map(Field::name)
                                .filter(name -> !name.equals(Field.PADDING))
                                .toList());
        this.sample = sample;
        this.warnings = warnings;
        aliases = notes.aliasesByField(path);
        nameColumns();
        for (String axis : List.of("x", "y", "z")) {
            findCoordinate(axis);
        }
        if (options.role == ReadOptions.Role.SWEEP) {
            findOffsets();
        } else {
            findTime();
        }
    }

    @Nullable
    SweepOffsets offsets() {
        return offsets;
    }

    /** X, Y, Z, and the time if there is one. */
    List<Measure> measures() {
        return measures;
    }

    private void nameColumns() {
        int[] named = IntStream.range(0, fields.size())
                .filter(i -> !fields.get(i).name().equals(Field.PADDING))
                .toArray();
        if (isNamedByUser() && naming.names().size() != named.length) {
            throw namingError("has " + Text.count(named.length, "field") + ", but " + naming.setting() + " names "
                    + naming.names().size());
        }
        for (int i = 0; i < named.length; i++) {
            // CloudCompare puts scalar_ before every name.
            String own = fields.get(named[i]).name().replaceFirst("(?i)^scalar_(?=.)", "");
            Column column =
                    Words.column(named[i], isNamedByUser() ? naming.names().get(i) : own);
            if (!isNamedByUser() || !column.isSkipped()) {
                unclaimed.add(column);
            }
        }
    }

    private boolean isNamedByUser() {
        return !naming.names().isEmpty();
    }

    private Notes.@Nullable Alias aliasOf(Column column) {
        String own = fields.get(column.index()).name();
        return isNamedByUser() && !column.name().equals(own) ? null : aliases.get(own);
    }

    private List<Column> withKey(String key) {
        return unclaimed.stream()
                .filter(column -> column.key().equals(key) && aliasOf(column) == null)
                .toList();
    }

    private void findCoordinate(String axis) {
        List<Column> found = withKey(axis);
        if (found.size() != 1) {
            throw namingError("has " + (found.isEmpty() ? "no" : "more than one") + " field for " + axis);
        }
        Column column = found.get(0);
        Field field = fields.get(column.index());
        Unit unit = unitOf(column, Unit.METRE);
        double step = unit.toStandard(floatStep(field));
        if (step > COARSEST_QUIET_METRES) {
            warnings.add(path + " holds " + axis + " as a 32-bit float, which has steps of " + Text.trimmed(step, 4)
                    + " at this size. Export it with doubles if it can be had again.");
        }
        claim(column, unit);
    }

    private void findOffsets() {
        Column column = SweepOffsets.find(unclaimed);
        if (column != null) {
            offsets = SweepOffsets.of(column);
            claim(column, unitOf(column, Unit.SECOND));
        }
    }

    private void findTime() {
        List<Column> candidates = AttributeNames.TIME_KEYS.stream()
                .flatMap(key -> withKey(key).stream())
                .toList();
        List<String> doubts = new ArrayList<>();
        for (Column column : candidates) {
            String doubt = claimAsTime(column);
            if (doubt.isEmpty()) {
                return;
            }
            doubtful.add(column);
            doubts.add(path + ": the field " + column.name() + " " + doubt + ", so it is kept as " + column.name()
                    + "_raw and not taken for the time. If it is the time on the navigation's clock, give its unit by"
                    + " naming it time_s, time_ms, time_us or time_ns in " + naming.setting() + " " + fieldList()
                    + ". If it counts from the start of the file's sweep, a scan needs " + Remedy.SWEEP_TIMES.words()
                    + ".");
        }
        warnings.addAll(doubts);
    }

    /** Returns why the column cannot be trusted, or nothing where it has become the time. */
    private String claimAsTime(Column column) {
        Field field = fields.get(column.index());
        Unit unit = unitOf(column, Unit.SECOND);
        double largest = Arrays.stream(sampleOf(field)).map(Math::abs).max().orElse(0);
        boolean guessNanoseconds = column.unit() == null && largest >= SURELY_NANOSECONDS;
        if (guessNanoseconds) {
            unit = Unit.NANOSECOND;
        } else if (column.unit() == null && (field.declared().isInteger() || largest > MOST_SECONDS)) {
            return field.declared().isInteger() ? "is an integer with no unit" : "is too large to be seconds";
        }
        if (column.key().equals("offsettime")) {
            return "counts from a start that the file does not give";
        }
        double step = unit.toStandard(floatStep(field));
        String coarse = "is a 32-bit float, with steps of " + Text.trimmed(step, 9) + " s at the first points";
        if (step > COARSEST_USABLE_SECONDS && !isNamedByUser()) {
            return coarse;
        }
        if (step > 0) {
            warnings.add(path + ": the time field " + column.name() + " " + coarse
                    + ". Such times often count from the scan's start; check that they are on the navigation's"
                    + " clock, or give "
                    + Remedy.SWEEP_TIMES.words() + ".");
        }
        if (guessNanoseconds) {
            warnings.add(path + ": the time field " + column.name() + " is read as nanoseconds, going by its size.");
        }
        claim(column, unit);
        return "";
    }

    private Unit unitOf(Column column, Unit standard) {
        Unit unit = column.unit();
        if (unit == null ? !column.unitText().isEmpty() : !Words.measureAlike(unit, standard)) {
            throw namingError("gives " + column.name() + " in a unit that is not known for it");
        }
        return unit == null ? standard : unit;
    }

    private void claim(Column column, Unit unit) {
        measures.add(new Measure(fields.get(column.index()), unit));
        unclaimed.removeIf(other -> other.index() == column.index());
    }

    private double[] sampleOf(Field field) {
        int length = Field.rowLength(fields);
        return IntStream.range(0, sample.length / length)
                .mapToDouble(i -> field.get(sample, i * length))
                .filter(Double::isFinite)
                .toArray();
    }

    /** The spacing of a float's values in the sample; zero for other types, and for text with a double's digits. */
    private double floatStep(Field field) {
        if (field.declared() != ValueType.F32) {
            return 0;
        }
        float step = 0;
        for (double value : sampleOf(field)) {
            if (Math.abs(value - (float) value) > 1e-6
                    && BigDecimal.valueOf(value).stripTrailingZeros().precision() > FLOAT_DIGITS) {
                return 0;
            }
            step = Math.max(step, Math.ulp((float) value));
        }
        return step;
    }

    RecordLayout layout() {
        List<Attribute> attributes = new ArrayList<>();
        Set<Attribute> aliased = new HashSet<>();
        int highHalf = -1;
        for (Column column : unclaimed) {
            Field field = fields.get(column.index());
            Notes.Alias alias = aliasOf(column);
            if (column.index() == highHalf) {
                continue;
            }
            if (alias != null) {
                ValueType type = field.type();
                if (alias.split() != null && isWord(column.index()) && isWord(column.index() + 1)) {
                    type = alias.split();
                    highHalf = column.index() + 1;
                }
                attributes.add(new Attribute(alias.name(), type, field.offset()));
                aliased.add(attributes.get(attributes.size() - 1));
            } else if (field.packsColour()) {
                IntStream.of(2, 1, 0, 3)
                        .limit(field.name().length())
                        .forEach(i ->
                                attributes.add(new Attribute(COLOUR_BYTES.get(i), ValueType.U8, field.offset() + i)));
            } else {
                String name = column.name() + (doubtful.contains(column) ? "_raw" : "");
                attributes.add(new Attribute(name, field.type(), field.offset()));
            }
        }
        List<String> standard = AttributeNames.standardised(
                attributes.stream().map(Attribute::name).toList());
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < attributes.size(); i++) {
            Attribute attribute = attributes.get(i);
            String name =
                    AttributeNames.unused(aliased.contains(attribute) ? attribute.name() : standard.get(i), taken);
            taken.add(name);
            attributes.set(i, attribute.named(name));
        }
        return new RecordLayout(Field.rowLength(fields), List.copyOf(attributes));
    }

    private boolean isWord(int index) {
        return index < fields.size() && fields.get(index).type() == ValueType.U32;
    }

    private String fieldList() {
        List<String> names = fields.stream()
                .map(Field::name)
                .filter(name -> !name.equals(Field.PADDING))
                .toList();
        return names.stream().limit(30).collect(Collectors.joining(",", "", names.size() > 30 ? ",..." : ""));
    }

    private LeadlineException namingError(String problem) {
        return new LeadlineException(path + " " + problem + ". Its fields are " + fieldList()
                + ". Correct the header, or name every field with " + naming.setting() + " (- leaves one out).");
    }
}
