package org.leadline.spark;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;

/** Serves far:/x from a local folder that java.nio would not find under that name, and fails on request. */
public final class FarFileSystem extends RawLocalFileSystem {
    static volatile java.nio.file.Path root = java.nio.file.Path.of("");

    /** How many more files of tasks break off after their first bytes. */
    static final AtomicInteger BROKEN_WRITES = new AtomicInteger();

    /** How many more tasks fail although their file is whole and has its name. */
    static final AtomicInteger LOST_ANSWERS = new AtomicInteger();

    @Override
    public URI getUri() {
        return URI.create("far:///");
    }

    @Override
    public String getScheme() {
        return "far";
    }

    @Override
    public File pathToFile(Path path) {
        return new File(root.toFile(), path.toUri().getPath());
    }

    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
        File file = pathToFile(path);
        if (!file.exists()) {
            throw new FileNotFoundException(path.toString());
        }
        return new FileStatus(file.length(), file.isDirectory(), 1, 1 << 20, file.lastModified(), path);
    }

    @Override
    public void setPermission(Path path, org.apache.hadoop.fs.permission.FsPermission permission) {}

    @Override
    public FSDataOutputStream create(Path path, boolean overwrite) throws IOException {
        FSDataOutputStream stream = super.create(path, overwrite);
        if (isDue(BROKEN_WRITES)) {
            stream.write(new byte[1000]);
            stream.close();
            throw new IOException("the line dropped");
        }
        return stream;
    }

    @Override
    public boolean rename(Path from, Path to) throws IOException {
        boolean renamed = super.rename(from, to);
        if (isDue(LOST_ANSWERS)) {
            throw new IOException("the answer was lost");
        }
        return renamed;
    }

    private static boolean isDue(AtomicInteger failures) {
        return TaskContext.get() != null && failures.getAndUpdate(left -> Math.max(0, left - 1)) > 0;
    }
}
