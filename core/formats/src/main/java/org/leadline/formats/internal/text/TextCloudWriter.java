package org.leadline.formats.internal.text;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.Columns;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.Gzip;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.formats.internal.table.Column;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;

/** Points as a table. A table has nothing above its header, so an origin or a CRS goes in a file beside it. */
final class TextCloudWriter implements CloudWriter {
    private static final int METRE_DECIMALS = 6;
    private static final int DEGREE_DECIMALS = 11;

    private final OutputFile file;
    private final char delimiter;
    private final boolean gzipped;
    private final boolean negated;
    private final boolean hasTime;
    private final int planDecimals;
    private final List<List<@Nullable Attribute>> attributesBySource = new ArrayList<>();

    TextCloudWriter(Outputs outputs, Path path, List<CloudHeader> sources, CloudFrame frame, Columns naming) {
        negated = naming.of(frame).contains("depth");
        file = outputs.create(path);
        delimiter = InputFile.extension(path).equals("xyz") ? ' ' : ',';
        gzipped = Gzip.isNamedBy(path);
        hasTime = sources.stream().anyMatch(CloudHeader::hasTime);
        planDecimals = frame.axes() == Axes.GEOGRAPHIC ? DEGREE_DECIMALS : METRE_DECIMALS;
        Stream<String> all = sources.stream().flatMap(source -> source.layout().names().stream());
        List<String> names = all.distinct().toList();
        for (CloudHeader source : sources) {
            List<@Nullable Attribute> attributes = new ArrayList<>();
            names.forEach(name -> attributes.add(source.layout().find(name)));
            attributesBySource.add(attributes);
        }
        List<String> columns = new ArrayList<>(naming.of(frame));
        if (hasTime) {
            columns.add("time");
        }
        // No attribute may be read back as a coordinate or the time.
        Set<String> taken = new HashSet<>(List.of("x", "y", "z", "time"));
        taken.addAll(columns);
        if (negated) {
            taken.addAll(List.of("height", "up"));
        }
        for (String name : names) {
            boolean likeTime = !hasTime && AttributeNames.TIME_KEYS.contains(Column.keyOf(name));
            String column = AttributeNames.unused(likeTime ? name + "_raw" : name, taken);
            taken.add(column);
            columns.add(column);
        }
        file.append(packed(TableWriter.header(columns, delimiter)));
        boolean headerSaysAll = frame.origin() == null
                && !frame.heights().isStated()
                && (frame.axes() == Axes.NED || frame.axes() == Axes.UNSPECIFIED);
        // An earlier cloud's frame file must not be left to describe this one.
        if (!headerSaysAll || Files.exists(Companions.frameOf(path))) {
            Map<String, Object> json = frame.toJson();
            if (!naming.positive(frame.axes()).isEmpty()) {
                json.put("z_positive", naming.positive(frame.axes()));
            }
            outputs.create(Companions.frameOf(path)).append(JsonText.of(json));
        }
    }

    @Override
    public Runnable encode(int source, PointBatch batch) {
        StringBuilder text = new StringBuilder();
        String time = "";
        for (int i = 0; i < batch.size; i++) {
            Text.appendFixed(text, batch.x[i], planDecimals);
            Text.appendFixed(text.append(delimiter), batch.y[i], planDecimals);
            Text.appendFixed(text.append(delimiter), negated ? 0 - batch.z[i] : batch.z[i], METRE_DECIMALS);
            if (hasTime) {
                time = i > 0 && batch.time[i] == batch.time[i - 1] ? time : JsonText.shortest(batch.time[i]);
                text.append(delimiter).append(time);
            }
            for (Attribute attribute : attributesBySource.get(source)) {
                text.append(delimiter)
                        .append(attribute == null ? "NaN" : spell(attribute, batch.records, i * batch.recordLength));
            }
            text.append('\n');
        }
        byte[] bytes = packed(text.toString());
        return () -> file.append(bytes);
    }

    private static String spell(Attribute attribute, byte[] records, int record) {
        long bits = attribute.bits(records, record);
        if (attribute.type().isInteger()) {
            String stored = attribute.type().isSigned() ? Long.toString(bits) : Long.toUnsignedString(bits);
            // In decimal arithmetic, so that 3 steps of 0.006 are 0.018 and not 0.018000000000000002.
            if (!attribute.isScaled() || (bits == 0 && attribute.bias() == 0)) {
                return stored;
            }
            BigDecimal scaled = new BigDecimal(stored).multiply(BigDecimal.valueOf(attribute.scale()));
            BigDecimal biased = scaled.add(BigDecimal.valueOf(attribute.bias()));
            return biased.stripTrailingZeros().toPlainString();
        }
        double value = attribute.get(records, record);
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        // A float gets a double's digits too, because it is read back as a double.
        return JsonText.shortest(value);
    }

    // Each batch is a gzip member of its own, so that batches are packed in parallel.
    private byte[] packed(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return gzipped ? Gzip.member(bytes) : bytes;
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    @Override
    public List<String> finish() {
        return List.of();
    }
}
