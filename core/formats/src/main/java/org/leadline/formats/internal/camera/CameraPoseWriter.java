package org.leadline.formats.internal.camera;

import static org.ejml.dense.row.CommonOps_DDRM.extract;
import static org.ejml.dense.row.CommonOps_DDRM.trace;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.TableWriter;
import org.leadline.geometry.Pose;

/** Writes boardFromCamera for the shots of a {@link CornerTable}, each with its covariance. */
public final class CameraPoseWriter {
    private static final List<String> AXES = List.of("x", "y", "z", "rx", "ry", "rz");

    private final CornerTable source;
    private final TableWriter table;

    /** {@code figures} name the columns that follow the covariance. */
    public CameraPoseWriter(OutputFile file, CornerTable source, List<String> figures) {
        this.source = source;
        List<String> columns =
                new ArrayList<>(List.of("x", "y", "z", "qx", "qy", "qz", "qw", "sigma_position", "sigma_rotation_deg"));
        for (int i = 0; i < AXES.size(); i++) {
            for (int j = i; j < AXES.size(); j++) {
                columns.add("cov_" + AXES.get(i) + "_" + AXES.get(j));
            }
        }
        columns.addAll(figures);
        table = new TableWriter(file, source.columns(columns));
    }

    public void add(Shot shot, Pose boardFromCamera, DMatrixRMaj covariance, double... figures) {
        source.startRow(table, shot)
                .fixed(7, boardFromCamera.translation().toArray())
                .fixed(10, boardFromCamera.rotation().quaternion())
                .fixed(9, sigma(covariance, 0), Math.toDegrees(sigma(covariance, 3)));
        // All the digits, since position and rotation are so correlated that rounding could leave no valid covariance.
        for (int i = 0; i < AXES.size(); i++) {
            for (int j = i; j < AXES.size(); j++) {
                table.exact(covariance.get(i, j));
            }
        }
        for (double figure : figures) {
            table.fixed(figure == Math.rint(figure) ? 0 : 4, figure);
        }
        source.endRow(table, shot);
    }

    public void finish() {
        table.flush();
    }

    private static double sigma(DMatrixRMaj covariance, int first) {
        return Math.sqrt(trace(extract(covariance, first, first + 3, first, first + 3)) / 3);
    }
}
