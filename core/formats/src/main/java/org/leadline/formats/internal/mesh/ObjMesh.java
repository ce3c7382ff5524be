package org.leadline.formats.internal.mesh;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.TriangleMesh;

/** Writes a textured mesh as mesh.obj and mesh.mtl. */
public final class ObjMesh {
    private static final int CHUNK = 1 << 16;
    private static final int DECIMALS = 6;

    private final OutputFile file;
    private final StringBuilder text = new StringBuilder();

    private ObjMesh(OutputFile file) {
        this.file = file;
    }

    /** What the materials call a page of the texture. */
    public static String pageName(int page) {
        return "texture-" + page + ".jpg";
    }

    /** Each face has a page, and each of its corners two coordinates on that. */
    public static void write(
            Outputs outputs, Path folder, TriangleMesh mesh, CloudFrame frame, int[] pages, float[] coordinates) {
        OutputFile materials = outputs.create(folder.resolve("mesh.mtl"));
        ObjMesh obj = new ObjMesh(outputs.create(folder.resolve("mesh.obj")));
        obj.line().append("# ").append(frame.describe()).append("\nmtllib mesh.mtl");
        mesh.vertices().forEach(place -> obj.numbers("v", place.toArray()));
        // The corners that a vertex has in one patch share their texture coordinates.
        int[] numbers = new int[mesh.corners().length];
        Map<List<Float>, Integer> known = new HashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            Integer earlier = known.putIfAbsent(List.of(coordinates[2 * i], coordinates[2 * i + 1]), known.size() + 1);
            numbers[i] = earlier == null ? known.size() : earlier;
            if (earlier == null) {
                obj.numbers("vt", coordinates[2 * i], coordinates[2 * i + 1]);
            }
        }
        for (int page : Arrays.stream(pages).distinct().sorted().toArray()) {
            materials.append(
                    "newmtl page" + page + "\nKa 1 1 1\nKd 1 1 1\nKs 0 0 0\nillum 1\nmap_Kd " + pageName(page) + "\n");
            obj.line().append("usemtl page").append(page);
            IntStream.range(0, mesh.faces()).filter(face -> pages[face] == page).forEach(face -> {
                StringBuilder line = obj.line().append('f');
                for (int i = 3 * face; i < 3 * face + 3; i++) {
                    line.append(' ').append(mesh.corners()[i] + 1).append('/').append(numbers[i]);
                }
            });
        }
        obj.file.append(obj.text.append('\n').toString());
    }

    private void numbers(String keyword, double... values) {
        line().append(keyword);
        for (double value : values) {
            Text.appendFixed(text.append(' '), value, DECIMALS);
        }
    }

    private StringBuilder line() {
        if (!text.isEmpty()) {
            text.append('\n');
        }
        if (text.length() > CHUNK) {
            file.append(text.toString());
            text.setLength(0);
        }
        return text;
    }
}
