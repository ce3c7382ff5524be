package org.leadline.formats.internal.nav;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.Row;
import org.leadline.formats.internal.table.Table;

/** What a pose table says of each line beyond its pose: the name of its image, and a full covariance. */
public final class RowNotes {
    private static final List<String> AXES = List.of("x", "y", "z", "rx", "ry", "rz");
    private static final List<String> NAME_KEYS = List.of("image", "imagename", "filename", "file", "name");

    /** What rounding may take from a correlation matrix's eigenvalues. */
    private static final double ROUNDING = 1e-4;

    final Map<Long, String> names = new HashMap<>();
    final Map<Long, double[]> covariances = new HashMap<>();

    private final @Nullable Column name;
    private final List<Column> covariance = new ArrayList<>();

    public RowNotes(Table table) {
        Map<String, Column> columns = new HashMap<>();
        table.columns().forEach(column -> columns.putIfAbsent(Column.keyOf(column.name()), column));
        Stream<String> present = NAME_KEYS.stream().filter(columns::containsKey);
        name = present.findFirst().map(columns::get).orElse(null);
        List<String> missing = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            for (int j = i; j < 6; j++) {
                String label = "cov_" + AXES.get(i) + "_" + AXES.get(j);
                Column column = columns.get(Column.keyOf(label));
                if (column == null) {
                    missing.add(label);
                } else {
                    covariance.add(column);
                }
            }
        }
        if (!covariance.isEmpty() && !missing.isEmpty()) {
            throw table.namingError("has part of a covariance, but no " + missing.get(0) + " column");
        }
    }

    public void read(Row row) {
        if (name != null) {
            names.put(row.line(), row.text(name));
        }
        if (covariance.isEmpty()) {
            return;
        }
        double[] matrix = new double[36];
        int next = 0;
        for (int i = 0; i < 6; i++) {
            for (int j = i; j < 6; j++) {
                matrix[6 * i + j] = row.number(covariance.get(next++));
                matrix[6 * j + i] = matrix[6 * i + j];
            }
        }
        if (Arrays.stream(matrix).anyMatch(Double::isNaN)) {
            return;
        }
        if (!isPositiveDefinite(matrix)) {
            throw row.error(
                    covariance.get(0),
                    "starts a covariance that is not positive definite. Write it with all its digits, or as NaN.");
        }
        covariances.put(row.line(), matrix);
    }

    private static boolean isPositiveDefinite(double[] matrix) {
        double[] rest = matrix.clone();
        for (int k = 0; k < 6; k++) {
            double pivot = rest[7 * k] + ROUNDING * matrix[7 * k];
            if (!(pivot > 0 && Double.isFinite(pivot))) {
                return false;
            }
            for (int i = k + 1; i < 6; i++) {
                for (int j = k + 1; j < 6; j++) {
                    rest[6 * i + j] -= rest[6 * i + k] * rest[6 * k + j] / pivot;
                }
            }
        }
        return true;
    }
}
