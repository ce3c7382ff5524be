package org.leadline.formats.internal.ply;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.fields.Field;
import org.leadline.formats.internal.fields.FieldReader;
import org.leadline.formats.internal.fields.FieldWriter;
import org.leadline.formats.internal.fields.HeaderLines;
import org.leadline.formats.internal.fields.Rows;
import org.leadline.formats.internal.fields.TextRows;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;

/** Reads the vertices of any PLY file, and writes points as binary PLY. */
public final class Ply extends Format implements FieldWriter.Dialect {
    private static final Pattern OPENING = Pattern.compile("(?i)\\s*ply[ \\t]*[\\r\\n]");

    public Ply() {
        super("PLY", Set.of(Content.POINTS), "ply");
    }

    @Override
    public boolean recognises(InputFile file) {
        return OPENING.matcher(HeaderLines.opening(file)).lookingAt();
    }

    @Override
    public CloudReader points(InputFile file, ReadOptions options) {
        HeaderLines lines = new HeaderLines(file);
        PlyHeader header = PlyHeader.read(lines);
        List<PlyHeader.Element> elements = header.elements();
        int[] found = IntStream.range(0, elements.size())
                .filter(i -> elements.get(i).name().equalsIgnoreCase("vertex"))
                .toArray();
        if (found.length != 1 || elements.get(found[0]).items().stream().allMatch(PlyHeader.Item::isList)) {
            throw lines.error("the header must have one element vertex, with the properties x, y and z");
        }
        int index = found[0];
        PlyHeader.Element vertices = elements.get(index);
        boolean text = header.encoding().equals(PlyHeader.ASCII);
        List<Field> fields = new ArrayList<>();
        vertices.items().stream()
                .filter(item -> !item.isList())
                .forEach(item -> Field.append(fields, item.name(), item.type(), text));
        Rows rows = text
                ? new TextRows(file.path(), fields, shape(lines.count(), elements, index))
                : new BinaryVertices(file, lines.rest(), header, index, Field.rowLength(fields));
        List<String> warnings = leftOut(file.path(), elements, vertices);
        return new FieldReader(file, "PLY, " + header.encoding(), fields, header.notes(), rows, options, warnings);
    }

    private static TextRows.Shape shape(int headerLines, List<PlyHeader.Element> elements, int vertices) {
        long[] counts = elements.stream().mapToLong(PlyHeader.Element::count).toArray();
        long before = Arrays.stream(counts, 0, vertices).sum();
        long after = Arrays.stream(counts, vertices + 1, counts.length).sum();
        List<PlyHeader.Item> items = elements.get(vertices).items();
        List<Boolean> lists = items.stream().map(PlyHeader.Item::isList).toList();
        return new TextRows.Shape(headerLines, before, counts[vertices], after, lists);
    }

    private static List<String> leftOut(Path path, List<PlyHeader.Element> elements, PlyHeader.Element vertices) {
        String parts = Stream.concat(
                        elements.stream()
                                .filter(element -> element.count() > 0 && !element.equals(vertices))
                                .map(element -> "the element " + element.name()),
                        vertices.items().stream().filter(PlyHeader.Item::isList).map(item -> "the list " + item.name()))
                .collect(Collectors.joining(", "));
        return parts.isEmpty()
                ? List.of()
                : List.of(path + ": only the vertices and their single values are read, not " + parts + ".");
    }

    @Override
    public boolean writes(Path path) {
        return isNamedBy(path);
    }

    @Override
    public CloudWriter writer(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        return new FieldWriter(outputs.create(path), this, sources, options);
    }

    @Override
    public boolean hasLongIntegers() {
        return false;
    }

    @Override
    public String header(List<String> comments, List<Field> fields, long points) {
        List<String> lines = new ArrayList<>(List.of("ply", "format " + PlyHeader.LITTLE_ENDIAN + " 1.0"));
        comments.forEach(comment -> lines.add("comment " + comment));
        lines.add("element vertex " + points);
        fields.forEach(field -> lines.add("property " + PlyHeader.nameOf(field.type()) + " " + field.name()));
        return String.join("\n", lines) + "\nend_header\n";
    }
}
