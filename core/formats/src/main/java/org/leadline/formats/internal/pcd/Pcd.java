package org.leadline.formats.internal.pcd;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.fields.BinaryRows;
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

/** Reads PCD in its three encodings, and writes it as binary. */
public final class Pcd extends Format implements FieldWriter.Dialect {
    private static final Pattern OPENING =
            Pattern.compile("(?i)\\A\\s*#\\s*\\.PCD|(?m)^(FIELDS|COLUMNS)[ \\t](?s:.*)^DATA[ \\t]+(ascii|binary)");

    public Pcd() {
        super("PCD", Set.of(Content.POINTS), "pcd");
    }

    @Override
    public boolean recognises(InputFile file) {
        // It has no signature, and its header may be longer than what is looked at.
        return OPENING.matcher(HeaderLines.opening(file)).find() || (isNamedBy(file.path()) && file.length() != 0);
    }

    @Override
    public CloudReader points(InputFile file, ReadOptions options) {
        HeaderLines lines = new HeaderLines(file);
        PcdHeader header = PcdHeader.read(lines);
        boolean text = header.encoding().equals(PcdHeader.ASCII);
        List<Field> fields = new ArrayList<>();
        for (PcdHeader.Entry entry : header.entries()) {
            for (int i = 0; i < entry.count(); i++) {
                String name = entry.count() == 1 || entry.isPadding() ? entry.name() : entry.name() + "_" + i;
                Field.append(fields, name, entry.type(), text);
            }
        }
        TextRows.Shape shape =
                new TextRows.Shape(lines.count(), 0, header.points(), 0, Collections.nCopies(fields.size(), false));
        Rows rows =
                switch (header.encoding()) {
                    case PcdHeader.ASCII -> new TextRows(file.path(), fields, shape);
                    case PcdHeader.BINARY ->
                        new BinaryRows(file, lines.rest(), Field.rowLength(fields), header.points());
                    default -> new CompressedRows(file, lines.rest(), header);
                };
        List<String> warnings = header.viewpoint().isEmpty()
                ? List.of()
                : List.of(file.path() + " has the VIEWPOINT " + HeaderLines.quoted(String.join(" ", header.viewpoint()))
                        + ", which is neither applied to its points nor kept.");
        return new FieldReader(file, "PCD, " + header.encoding(), fields, header.notes(), rows, options, warnings);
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
        return true;
    }

    @Override
    public String header(List<String> comments, List<Field> fields, long points) {
        List<String> lines = new ArrayList<>(List.of("# .PCD v0.7"));
        comments.forEach(comment -> lines.add("# " + comment));
        lines.add("VERSION 0.7");
        lines.add(line("FIELDS", fields.stream().map(Field::name)));
        lines.add(line(
                "SIZE",
                fields.stream().map(field -> Integer.toString(field.type().bytes()))));
        lines.add(line("TYPE", fields.stream().map(field -> PcdHeader.letterOf(field.type()))));
        lines.add("COUNT" + " 1".repeat(fields.size()));
        lines.addAll(List.of("WIDTH " + points, "HEIGHT 1", "VIEWPOINT 0 0 0 1 0 0 0", "POINTS " + points));
        return String.join("\n", lines) + "\nDATA " + PcdHeader.BINARY + "\n";
    }

    private static String line(String keyword, Stream<String> words) {
        return words.collect(Collectors.joining(" ", keyword + " ", ""));
    }
}
