package org.leadline.formats.internal.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.table.TimeColumn.Pace;

/** Reads tables that a test writes, and keeps their warnings. */
abstract class TableFixture {
    final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    Path file(String text) {
        return file(text.getBytes(StandardCharsets.UTF_8));
    }

    Path file(byte[] bytes) {
        try {
            return Files.write(folder.resolve("table.csv"), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Table.Naming naming(String... names) {
        return new Table.Naming(List.of(names), "--columns", "", warnings::add);
    }

    /** Each row's cells, with | between them. */
    List<String> rows(Path path, String... names) {
        List<String> rows = new ArrayList<>();
        try (InputFile file = InputFile.open(path)) {
            Table.labelled(file, naming(names)).forEachRow(row -> rows.add(String.join("|", row.texts())));
        }
        return rows;
    }

    List<Double> times(Path path, Pace pace, String... names) {
        List<Double> times = new ArrayList<>();
        try (InputFile file = InputFile.open(path)) {
            Table table = new Table(file, naming(names));
            TimeColumn time = TimeColumn.find(table, pace);
            table.forEachRow(row -> times.add(time.seconds(row)));
        }
        return times;
    }

    Navigation navigation(Path path, String... names) {
        NavigationOptions options = new NavigationOptions(warnings::add);
        options.columns = naming(names);
        return Formats.readNavigation(List.of(path), options);
    }
}
