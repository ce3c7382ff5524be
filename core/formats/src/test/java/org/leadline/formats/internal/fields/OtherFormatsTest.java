package org.leadline.formats.internal.fields;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.WholeCloud;
import org.leadline.formats.internal.cloud.AttributeNames;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.io.Json;
import org.leadline.formats.internal.table.Table;
import org.leadline.testing.SharedData;

class OtherFormatsTest {
    @Test
    void everyPublicSampleHasItsExpectedValues() throws IOException {
        String json = Files.readString(SharedData.file("other-formats/expected.json"));
        List<Json> samples = Json.parseObject("{\"all\": " + json + "}", "expected.json")
                .get("all")
                .items();
        assertThat(samples).hasSize(5);
        for (Json sample : samples) {
            Path file = SharedData.file("other-formats/" + sample.get("file").text());
            Json fields = sample.get("fields");
            // The headerless file's columns are named as a user would have to.
            List<String> names = fields.find("col1") == null
                    ? List.of()
                    : IntStream.rangeClosed(1, 17)
                            .mapToObj(i -> i <= 3 ? "xyz".substring(i - 1, i) : "col" + i)
                            .toList();
            WholeCloud cloud = read(file, names);
            assertThat(cloud.size()).isEqualTo((int) sample.get("point_count").number());
            List<String> keys = Pattern.compile("\"(\\w+)\":\\s*\\{\\s*\"min\"")
                    .matcher(json)
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .filter(key -> fields.find(key) != null)
                    .toList();
            assertThat(keys)
                    .hasSize(cloud.header().layout().names().size()
                            + (cloud.header().hasTime() ? 4 : 3));
            keys.forEach(key -> check(cloud.column(ourName(key)), fields.get(key), file + " " + key));
        }
    }

    private static String ourName(String key) {
        return switch (key) {
            case "X", "col1" -> "x";
            case "Y", "col2" -> "y";
            case "Z", "col3" -> "z";
            case "GpsTime", "timestamp" -> "time";
            default -> AttributeNames.standardised(List.of(key)).get(0);
        };
    }

    private static void check(double[] values, Json expected, String what) {
        double[] found = {
            Arrays.stream(values).min().orElseThrow(),
            Arrays.stream(values).max().orElseThrow(),
            values[0],
            values[values.length - 1]
        };
        assertThat(found)
                .as(what)
                .isEqualTo(Stream.of("min", "max", "first", "last")
                        .mapToDouble(key -> expected.get(key).number())
                        .toArray());
    }

    private static WholeCloud read(Path file, List<String> names) {
        try (CloudReader reader = Formats.openCloud(file, new ReadOptions(new Table.Naming(names, "names"), false))) {
            return new WholeCloud(
                    reader.header(),
                    Stream.generate(reader::next)
                            .takeWhile(Objects::nonNull)
                            .map(CloudReader.Chunk::decode)
                            .toList());
        }
    }
}
