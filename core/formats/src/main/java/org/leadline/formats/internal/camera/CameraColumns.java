package org.leadline.formats.internal.camera;

import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.table.Column;
import org.leadline.formats.internal.table.NamedColumns;
import org.leadline.formats.internal.table.Table;

/** The columns of camera tables, by their usual names. */
final class CameraColumns {
    private CameraColumns() {}

    static @Nullable Column image(Table table) {
        return NamedColumns.find(
                table, "image", "imagename", "imagefile", "file", "filename", "name", "photo", "path", "frame");
    }
}
