package org.leadline.spark.internal;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.attribute.FileTime;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;

/**
 * The operations of {@link HadoopFiles}. Hadoop cannot write in the middle of a file, as a LAS header needs, so a new
 * file stays on the local disk until it is moved to its name, which every output is.
 */
public final class HadoopProvider extends FileSystemProvider {
    private static final Map<String, Path> LOCAL_COPIES = new HashMap<>();

    private final Configuration configuration;
    private final Map<Path, Path> unsent = new ConcurrentHashMap<>();

    HadoopProvider(Configuration configuration) {
        this.configuration = configuration;
    }

    private static org.apache.hadoop.fs.Path hadoop(Path path) {
        return ((HadoopPath) path).hadoop();
    }

    /** Without the checksum files that Hadoop would put beside local ones. */
    private org.apache.hadoop.fs.FileSystem system(Path path) throws IOException {
        try {
            org.apache.hadoop.fs.FileSystem system = hadoop(path).getFileSystem(configuration);
            return system instanceof ChecksumFileSystem summing ? summing.getRawFileSystem() : system;
        } catch (org.apache.hadoop.fs.UnsupportedFileSystemException | RuntimeException e) {
            throw new LeadlineException(path + " is on a file system that Hadoop cannot open (" + e.getMessage()
                    + "). Check the address, and that Spark has the connector for it.");
        }
    }

    private FileStatus status(Path path) throws IOException {
        try {
            return system(path).getFileStatus(hadoop(path));
        } catch (FileNotFoundException e) {
            throw (IOException) new NoSuchFileException(path.toString()).initCause(e);
        }
    }

    /** With the authority that an address may leave out. */
    Path qualified(HadoopPath path) throws IOException {
        String authority = status(path).getPath().toUri().getAuthority();
        return new HadoopPath(path.files(), path.scheme(), Objects.requireNonNullElse(authority, ""), path.names());
    }

    /** Made once for each process. */
    Path localCopy(Path path) throws IOException {
        FileStatus status = status(path);
        String version = path + " " + status.getModificationTime() + " " + status.getLen();
        synchronized (LOCAL_COPIES) {
            Path copy = LOCAL_COPIES.get(version);
            if (copy == null) {
                copy = Files.createTempFile("leadline-", "-" + path.getFileName());
                copy.toFile().deleteOnExit();
                Files.copy(path, copy, StandardCopyOption.REPLACE_EXISTING);
                LOCAL_COPIES.put(version, copy);
            }
            return copy;
        }
    }

    @Override
    public FileChannel newFileChannel(Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
            throws IOException {
        if (!options.contains(StandardOpenOption.WRITE)) {
            return new HadoopChannel(path, status(path).getLen(), system(path).open(hadoop(path)));
        }
        Path local = Path.of(System.getProperty("java.io.tmpdir"), "leadline-" + UUID.randomUUID());
        FileChannel channel = FileChannel.open(local, options);
        if (!options.contains(StandardOpenOption.DELETE_ON_CLOSE)) {
            unsent.put(path, local);
        }
        return channel;
    }

    @Override
    public SeekableByteChannel newByteChannel(
            Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes) throws IOException {
        return newFileChannel(path, options);
    }

    /** Replaces a file, but never a folder. */
    @Override
    public void move(Path source, Path target, CopyOption... options) throws IOException {
        org.apache.hadoop.fs.FileSystem system = system(source);
        Path local = unsent.get(source);
        if (local != null) {
            try (OutputStream stream = system.create(hadoop(source))) {
                Files.copy(local, stream);
            }
            Files.delete(local);
            unsent.remove(source);
        }
        if (Files.isDirectory(target)) {
            throw new FileSystemException(target.toString(), null, "it is a folder");
        }
        system.delete(hadoop(target), false);
        if (!system.rename(hadoop(source), hadoop(target))) {
            throw new FileSystemException(target.toString(), null, "the file system refused to rename " + source);
        }
    }

    @Override
    public void delete(Path path) throws IOException {
        Path local = unsent.remove(path);
        if (local != null) {
            Files.deleteIfExists(local);
        }
        if (!system(path).delete(hadoop(path), false) && local == null) {
            throw new NoSuchFileException(path.toString());
        }
    }

    @Override
    public void createDirectory(Path folder, FileAttribute<?>... attributes) throws IOException {
        if (!system(folder).mkdirs(hadoop(folder))) {
            throw new FileSystemException(folder.toString(), null, "its folder cannot be made");
        }
    }

    @Override
    public DirectoryStream<Path> newDirectoryStream(Path folder, DirectoryStream.Filter<? super Path> filter)
            throws IOException {
        List<Path> entries = new ArrayList<>();
        for (FileStatus status : system(folder).listStatus(hadoop(folder))) {
            Path entry = folder.resolve(Path.of(status.getPath().getName()));
            if (filter.accept(entry)) {
                entries.add(entry);
            }
        }
        return new DirectoryStream<>() {
            @Override
            public Iterator<Path> iterator() {
                return entries.iterator();
            }

            @Override
            public void close() {}
        };
    }

    @Override
    public void checkAccess(Path path, AccessMode... modes) throws IOException {
        status(path);
    }

    @Override
    public <A extends BasicFileAttributes> A readAttributes(Path path, Class<A> type, LinkOption... options)
            throws IOException {
        FileStatus status = status(path);
        FileTime modified = FileTime.fromMillis(status.getModificationTime());
        return type.cast(new Attributes(status.isFile(), status.isDirectory(), status.getLen(), modified));
    }

    @Override
    public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isSameFile(Path one, Path other) throws IOException {
        return one.toRealPath().equals(other.toRealPath());
    }

    @Override
    public boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    @Override
    public String getScheme() {
        return "hadoop";
    }

    @Override
    public FileSystem newFileSystem(URI uri, Map<String, ?> environment) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileSystem getFileSystem(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Path getPath(URI uri) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void copy(Path source, Path target, CopyOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStore getFileStore(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public <V extends FileAttributeView> V getFileAttributeView(Path path, Class<V> type, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    @Override
    public void setAttribute(Path path, String attribute, Object value, LinkOption... options) {
        throw new UnsupportedOperationException();
    }

    private record Attributes(boolean isRegularFile, boolean isDirectory, long size, FileTime lastModifiedTime)
            implements BasicFileAttributes {
        @Override
        public FileTime lastAccessTime() {
            return lastModifiedTime;
        }

        @Override
        public FileTime creationTime() {
            return lastModifiedTime;
        }

        @Override
        public boolean isSymbolicLink() {
            return false;
        }

        @Override
        public boolean isOther() {
            return false;
        }

        @Override
        public @Nullable Object fileKey() {
            return null;
        }
    }
}
