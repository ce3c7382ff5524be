package org.leadline.spark.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import org.apache.hadoop.fs.FSDataInputStream;

/** Reads a Hadoop file in sequence, or on many threads at places of their own. */
final class HadoopChannel extends FileChannel {
    private final Path path;
    private final long size;
    private final FSDataInputStream stream;
    private long position;

    HadoopChannel(Path path, long size, FSDataInputStream stream) {
        this.path = path;
        this.size = size;
        this.stream = stream;
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        if (position >= size) {
            return -1;
        }
        if (stream.getPos() != position) {
            stream.seek(position);
        }
        byte[] bytes = new byte[target.remaining()];
        int count = stream.read(bytes);
        target.put(bytes, 0, Math.max(0, count));
        position += Math.max(0, count);
        return count;
    }

    @Override
    public int read(ByteBuffer target, long at) throws IOException {
        if (at < 0 || at >= size) {
            return -1;
        }
        byte[] bytes = new byte[(int) Math.min(target.remaining(), size - at)];
        stream.readFully(at, bytes);
        target.put(bytes);
        return bytes.length;
    }

    @Override
    public long read(ByteBuffer[] targets, int offset, int length) {
        throw new UnsupportedOperationException();
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public FileChannel position(long next) {
        position = next;
        return this;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public MappedByteBuffer map(MapMode mode, long at, long length) throws IOException {
        try (FileChannel local = FileChannel.open(path.toFile().toPath())) {
            return local.map(mode, at, length);
        }
    }

    @Override
    protected void implCloseChannel() throws IOException {
        stream.close();
    }

    @Override
    public void force(boolean metaData) {}

    @Override
    public int write(ByteBuffer source) {
        throw new NonWritableChannelException();
    }

    @Override
    public long write(ByteBuffer[] sources, int offset, int length) {
        throw new NonWritableChannelException();
    }

    @Override
    public int write(ByteBuffer source, long at) {
        throw new NonWritableChannelException();
    }

    @Override
    public FileChannel truncate(long length) {
        throw new NonWritableChannelException();
    }

    @Override
    public long transferFrom(ReadableByteChannel source, long at, long count) {
        throw new NonWritableChannelException();
    }

    @Override
    public long transferTo(long at, long count, WritableByteChannel target) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileLock lock(long at, long length, boolean shared) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileLock tryLock(long at, long length, boolean shared) {
        throw new UnsupportedOperationException();
    }
}
