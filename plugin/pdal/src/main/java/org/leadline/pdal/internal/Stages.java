package org.leadline.pdal.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Json;
import org.leadline.geometry.LeadlineException;

/**
 * The stages that give a file's points: the one that reads it, or those of a pipeline.
 *
 * @param folder what relative names in the stages are relative to
 */
record Stages(List<Map<?, ?>> list, Path folder) {
    static final String SBET = "readers.sbet";
    static final String DEGREES = "angles_as_degrees";

    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Json.MAX_DEPTH)
                    .build())
            .build();

    /** A pipeline's stages, or the reader that the file's name implies. */
    static Stages of(Path file) {
        List<?> items = pipelineIn(file);
        if (items == null) {
            boolean e57 = InputFile.extension(file).equals("e57");
            return reading(file, e57 ? Map.of("extra_dims", Dimensions.E57_TIME + "=double") : Map.of());
        }
        List<Map<?, ?>> stages = new ArrayList<>();
        for (Object item : items) {
            Map<?, ?> stage = item instanceof Map<?, ?> map ? map : Map.of("filename", String.valueOf(item));
            // To PDAL a bare name at the end is an output.
            boolean bareLast = type(stage).isEmpty() && !stages.isEmpty() && stages.size() == items.size() - 1;
            if (bareLast || type(stage).startsWith("writers.")) {
                throw new LeadlineException(file + ", stage " + (stages.size() + 1) + " is a writer, but Leadline takes"
                        + " the points from the pipeline's end. Remove it, or give it a type such as readers.las if it"
                        + " is an input.");
            }
            stages.add(stage);
        }
        if (stages.stream().noneMatch(Stages::isReader)) {
            throw new LeadlineException(file + " is a pipeline with no reader. Begin it with the file to read.");
        }
        Stages beside = new Stages(stages, file.toAbsolutePath().resolveSibling("."));
        Stages here = new Stages(stages, Path.of(""));
        return here.inputs().size() > beside.inputs().size() ? here : beside;
    }

    /** The one stage that reads a file with these options. */
    static Stages reading(Path file, Map<String, ?> options) {
        InputFile.open(file).close();
        Map<String, Object> stage = new LinkedHashMap<>(options);
        stage.put("filename", literal(file));
        return new Stages(List.of(stage), Path.of(""));
    }

    /** PDAL takes an input's name for a glob, in which Windows knows no brackets. */
    static String literal(Path file) {
        String name = file.toAbsolutePath().toString();
        return File.separatorChar == '/' ? name.replaceAll("[\\[*?]", "[$0]") : name;
    }

    /** The items of a pipeline; null for any other file, such as the ept.json of a cloud. */
    static @Nullable List<?> pipelineIn(Path file) {
        if (!InputFile.extension(file).equals("json")) {
            return null;
        }
        try (InputFile input = InputFile.open(file);
                JsonParser parser = JSON.createParser(input.stream())) {
            Object root = parser.nextToken() == null ? null : value(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more follows the end");
            }
            return (root instanceof Map<?, ?> map ? map.get("pipeline") : root) instanceof List<?> items ? items : null;
        } catch (JsonProcessingException e) {
            String line =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            throw new LeadlineException(file + line + ": not valid JSON. Correct it in a text editor.", e);
        } catch (IOException e) {
            throw FileErrors.reading(file, e);
        }
    }

    private static @Nullable Object value(JsonParser parser) throws IOException {
        if (parser.isExpectedStartArrayToken()) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser));
            }
            return items;
        }
        if (parser.isExpectedStartObjectToken()) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, value(parser));
            }
            return members;
        }
        return switch (parser.currentToken()) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> parser.getText();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> parser.getDecimalValue();
        };
    }

    /** The readers' files that exist on this machine. */
    List<Path> inputs() {
        List<Path> files = new ArrayList<>();
        for (Map<?, ?> reader : readers()) {
            try {
                File named = folder.resolve(String.valueOf(reader.get("filename")))
                        .toAbsolutePath()
                        .toFile();
                try (DirectoryStream<Path> matches =
                        Files.newDirectoryStream(named.toPath().resolveSibling("."), named.getName())) {
                    matches.forEach(files::add);
                }
            } catch (IOException | IllegalArgumentException ignored) {
                // An address, or a name that PDAL will complain of.
            }
        }
        return files;
    }

    List<Map<?, ?>> readers() {
        return list.stream().filter(Stages::isReader).toList();
    }

    boolean readOnlySbets() {
        return readers().stream()
                .allMatch(reader -> type(reader).isEmpty()
                        ? String.valueOf(reader.get("filename")).matches("(?is).*\\.sbet")
                        : type(reader).equals(SBET));
    }

    private static boolean isReader(Map<?, ?> stage) {
        return type(stage).isEmpty() || type(stage).startsWith("readers.");
    }

    private static String type(Map<?, ?> stage) {
        return Objects.toString(stage.get("type"), "");
    }
}
