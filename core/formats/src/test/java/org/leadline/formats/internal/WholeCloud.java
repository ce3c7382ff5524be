package org.leadline.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.internal.PointBatch;

/** A small cloud in memory, by column. */
public record WholeCloud(CloudHeader header, List<PointBatch> batches) {
    public static WholeCloud read(Path file) {
        try (CloudReader reader = Formats.openCloud(file, ReadOptions.strict())) {
            List<PointBatch> batches = new ArrayList<>();
            for (CloudReader.Chunk chunk = reader.next(); chunk != null; chunk = reader.next()) {
                batches.add(chunk.decode());
            }
            return new WholeCloud(reader.header(), batches);
        }
    }

    public int size() {
        return batches.stream().mapToInt(batch -> batch.size).sum();
    }

    /** The values of x, y, z, time or an attribute. */
    public double[] column(String name) {
        Attribute attribute = header.layout().find(name);
        return batches.stream()
                .flatMapToDouble(batch -> IntStream.range(0, batch.size).mapToDouble(i -> switch (name) {
                    case "x" -> batch.x[i];
                    case "y" -> batch.y[i];
                    case "z" -> batch.z[i];
                    case "time" -> batch.time[i];
                    default -> attribute.get(batch.records, i * batch.recordLength);
                }))
                .toArray();
    }

    public double[] corner(DoubleBinaryOperator choose) {
        return Stream.of("x", "y", "z")
                .mapToDouble(axis -> Arrays.stream(column(axis)).reduce(choose).orElseThrow())
                .toArray();
    }

    public Path write(Path file, boolean las12) {
        Set<String> widened = new HashSet<>();
        while (true) {
            try (Outputs outputs = new Outputs(target -> {})) {
                WriteOptions options =
                        new WriteOptions(CloudFrame.UNSPECIFIED, las12, WriteOptions.DEFAULT_STEP, widened);
                CloudWriter writer = Formats.createCloud(outputs, file, List.of(header), options);
                batches.forEach(batch -> writer.encode(0, batch).run());
                writer.finish();
                outputs.commit();
                return file;
            } catch (AttributeMisfit misfit) {
                assertThat(widened.add(misfit.attribute())).isTrue();
            }
        }
    }

    /** Every coordinate within a tolerance, and every time and attribute as it was. */
    public void assertHoldsAllOf(WholeCloud original, double tolerance) {
        for (String axis : List.of("x", "y", "z")) {
            assertThat(column(axis)).as(axis).containsExactly(original.column(axis), within(tolerance));
        }
        assertThat(column("time")).isEqualTo(original.column("time"));
        for (String name : original.header.layout().names()) {
            String kept = header.layout().find(name + "_full") == null ? name : name + "_full";
            if (header.layout().find(kept) == null) {
                assertThat(Arrays.stream(original.column(name))).as(name).allMatch(value -> value == 0);
            } else {
                assertThat(column(kept))
                        .as(name)
                        .containsExactly(original.column(name), within(name.equals("scan_angle") ? 0.0031 : 0));
            }
        }
    }
}
