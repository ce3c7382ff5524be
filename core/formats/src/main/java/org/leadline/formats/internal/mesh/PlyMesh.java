package org.leadline.formats.internal.mesh;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.fields.Notes;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.TriangleMesh;

/** Writes a mesh as binary PLY, with doubles for its places and a colour at each vertex. */
public final class PlyMesh {
    private static final int CHUNK = 1 << 16;
    private static final int LONGEST_ROW = 3 * Double.BYTES + 3;

    private PlyMesh() {}

    public static void write(OutputFile file, TriangleMesh mesh, CloudFrame frame) {
        file.append("ply\nformat binary_little_endian 1.0\n");
        Notes.comments(frame).forEach(comment -> file.append("comment " + comment + "\n"));
        file.append("element vertex " + mesh.vertices().size() + "\n" + "property double x\nproperty double y\nproperty"
                + " double z\n" + "property uchar red\nproperty uchar green\nproperty uchar blue\n" + "element face "
                + mesh.faces() + "\nproperty list uchar int vertex_indices\nend_header\n");
        writeRows(file, mesh.vertices().size(), (bytes, vertex) -> {
            Vector3 place = mesh.vertices().get(vertex);
            int colour = mesh.colours()[vertex];
            bytes.putDouble(place.x()).putDouble(place.y()).putDouble(place.z());
            bytes.put((byte) (colour >> 16)).put((byte) (colour >> 8)).put((byte) colour);
        });
        int[] corners = mesh.corners();
        writeRows(file, mesh.faces(), (bytes, face) -> {
            bytes.put((byte) 3).putInt(corners[3 * face]);
            bytes.putInt(corners[3 * face + 1]).putInt(corners[3 * face + 2]);
        });
    }

    private static void writeRows(OutputFile file, int count, ObjIntConsumer<ByteBuffer> row) {
        ByteBuffer bytes = ByteBuffer.allocate(CHUNK).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < count; i++) {
            row.accept(bytes, i);
            if (bytes.remaining() < LONGEST_ROW || i == count - 1) {
                file.append(Arrays.copyOf(bytes.array(), bytes.position()));
                bytes.clear();
            }
        }
    }
}
