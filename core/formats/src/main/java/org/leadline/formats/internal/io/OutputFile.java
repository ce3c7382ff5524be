package org.leadline.formats.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** An output that is being written under a hidden name until its {@link Outputs} commits. */
public final class OutputFile {
    private final Path target;
    private final Path staged;
    private final FileChannel channel;

    OutputFile(Path target, Path staged) throws IOException {
        this.target = target;
        this.staged = staged;
        channel = FileChannel.open(staged, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    }

    /** The name that the file will have. */
    public Path target() {
        return target;
    }

    public long size() {
        try {
            return channel.size();
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    public void append(String text) {
        append(text.getBytes(StandardCharsets.UTF_8));
    }

    public void append(byte[] bytes) {
        writeAt(size(), bytes);
    }

    public void writeAt(long position, byte[] bytes) {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes);
            while (buffer.hasRemaining()) {
                channel.write(buffer, position + buffer.position());
            }
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Its hidden name, for a library that opens files itself. */
    public Path staged() {
        return staged;
    }

    FileChannel channel() {
        return channel;
    }
}
