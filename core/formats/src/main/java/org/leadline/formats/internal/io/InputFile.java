package org.leadline.formats.internal.io;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A file's bytes from first to last, unpacked on the way if it is gzipped. */
public final class InputFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path path;
    private final FileChannel channel;
    private final long size;
    private final boolean gzipped;
    private final InputStream stream;
    private final List<Closeable> views = new ArrayList<>();

    private InputFile(Path path, FileChannel channel) throws IOException {
        this.path = path;
        this.channel = channel;
        size = channel.size();
        InputStream raw = new BufferedInputStream(Channels.newInputStream(channel), BUFFER_BYTES);
        byte[] magic = peek(raw, 2);
        gzipped = magic.length == 2 && magic[0] == 0x1f && magic[1] == (byte) 0x8b;
        stream = gzipped ? new BufferedInputStream(Gzip.unpacking(raw, channel, BUFFER_BYTES), BUFFER_BYTES) : raw;
    }

    public static InputFile open(Path path) {
        try {
            FileChannel channel = FileChannel.open(path);
            try {
                return new InputFile(path, channel);
            } catch (IOException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** A name's extension in lower case, without the dot and ignoring a final ".gz". */
    public static String extension(Path path) {
        String name =
                String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    public Path path() {
        return path;
    }

    public InputStream stream() {
        return stream;
    }

    /** The number of bytes in the stream, or -1 where only unpacking all of it would tell. */
    public long length() {
        return gzipped ? -1 : size;
    }

    /** Whether text lacks its last line break. Never so for gzip, which has a check of its own. */
    public boolean endsWithinLine() {
        ByteBuffer last = ByteBuffer.allocate(1);
        try {
            return length() > 0 && channel.read(last, size - 1) == 1 && last.get(0) >= ' ';
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** For a reader that needs no more: gzip shows only at its end that it is whole and sound. */
    public void verifyRest() {
        try {
            if (gzipped) {
                stream.transferTo(OutputStream.nullOutputStream());
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** The next bytes, which stay unread; fewer at the end of the file. */
    public byte[] peek(int count) {
        try {
            return peek(stream, count);
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    /** Has something else that was opened on this file closed with it. */
    public <T extends Closeable> T closing(T view) {
        views.add(view);
        return view;
    }

    /** How far reading has come, from 0 to 1. */
    public double progress() {
        try {
            return size == 0 ? 1 : (double) channel.position() / size;
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    @Override
    public void close() {
        try {
            stream.close();
            for (Closeable view : views) {
                view.close();
            }
        } catch (IOException e) {
            throw FileErrors.reading(path, e);
        }
    }

    private static byte[] peek(InputStream stream, int count) throws IOException {
        stream.mark(count);
        byte[] bytes = stream.readNBytes(count);
        stream.reset();
        return bytes;
    }
}
