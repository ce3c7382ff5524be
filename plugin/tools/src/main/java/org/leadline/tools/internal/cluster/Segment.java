package org.leadline.tools.internal.cluster;

import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.tools.internal.framework.Workspace;

/** Bytes that one task has left in a {@link Staging} for another. */
public record Segment(String file, long start, long length) implements Serializable {
    /** What was appended to a file since it had this size. */
    public static Segment since(OutputFile file, long start) {
        // One text for all of a file's segments, which are sent together.
        return new Segment(file.target().toString().intern(), start, file.size() - start);
    }

    /** In pieces of this many bytes, of which the last may be shorter. */
    public void read(Workspace workspace, int pieceBytes, Consumer<byte[]> pieces) {
        Path path = workspace.folder.resolve(file);
        try (FileChannel channel = FileChannel.open(path)) {
            for (long done = 0; done < length; done += pieceBytes) {
                byte[] piece = new byte[(int) Math.min(pieceBytes, length - done)];
                ByteBuffer buffer = ByteBuffer.wrap(piece);
                while (buffer.hasRemaining()) {
                    if (channel.read(buffer, start + done + buffer.position()) < 0) {
                        throw new EOFException();
                    }
                }
                pieces.accept(piece);
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }
}
