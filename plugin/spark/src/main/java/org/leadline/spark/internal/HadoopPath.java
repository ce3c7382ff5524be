package org.leadline.spark.internal;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.leadline.tools.internal.front.Wording;

/**
 * An absolute path on one of Hadoop's file systems. Its names and relative parts are plain local paths.
 *
 * @param authority the host or bucket; empty where there is none
 * @param names the path within the file system
 */
record HadoopPath(HadoopFiles files, String scheme, String authority, Path names) implements Path {
    private static final Pattern ADDRESS = Pattern.compile("(?s)([a-zA-Z][a-zA-Z0-9+.-]+):(?://([^/]*)|(?=/))(/.*)?");

    org.apache.hadoop.fs.Path hadoop() {
        return new org.apache.hadoop.fs.Path(scheme, authority.isEmpty() ? null : authority, names.toString());
    }

    boolean isLocal() {
        return scheme.equals("file");
    }

    private HadoopPath with(Path other) {
        return new HadoopPath(files, scheme, authority, other.normalize());
    }

    private boolean isBeside(Path other) {
        return other instanceof HadoopPath path && path.scheme.equals(scheme) && path.authority.equals(authority);
    }

    /** The text may be an address, as in hdfs://host/folder. */
    @Override
    public Path resolve(String other) {
        Matcher address = ADDRESS.matcher(other);
        if (!address.matches()) {
            return with(names.resolve(other));
        }
        Path within = Path.of(Objects.requireNonNullElse(address.group(3), "/")).normalize();
        return new HadoopPath(files, address.group(1), Objects.requireNonNullElse(address.group(2), ""), within);
    }

    @Override
    public Path resolve(Path other) {
        return other instanceof HadoopPath ? other : with(names.resolve(other));
    }

    @Override
    public Path resolveSibling(String other) {
        return with(names.resolveSibling(other));
    }

    @Override
    public FileSystem getFileSystem() {
        return files;
    }

    @Override
    public boolean isAbsolute() {
        return true;
    }

    @Override
    public Path getRoot() {
        return with(Path.of("/"));
    }

    @Override
    public Path getFileName() {
        return names.getFileName();
    }

    @Override
    public @Nullable Path getParent() {
        Path parent = names.getParent();
        return parent == null ? null : with(parent);
    }

    @Override
    public int getNameCount() {
        return names.getNameCount();
    }

    @Override
    public Path getName(int index) {
        return names.getName(index);
    }

    @Override
    public Path subpath(int beginIndex, int endIndex) {
        return names.subpath(beginIndex, endIndex);
    }

    @Override
    public boolean startsWith(Path other) {
        return isBeside(other) && names.startsWith(((HadoopPath) other).names);
    }

    @Override
    public boolean endsWith(Path other) {
        return equals(other) || names.endsWith(other);
    }

    @Override
    public Path normalize() {
        return this;
    }

    @Override
    public Path relativize(Path other) {
        return names.relativize(((HadoopPath) other).names);
    }

    @Override
    public URI toUri() {
        return hadoop().toUri();
    }

    @Override
    public Path toAbsolutePath() {
        return this;
    }

    @Override
    public Path toRealPath(LinkOption... options) throws IOException {
        return isLocal() ? with(names.toRealPath(options)) : files.provider().qualified(this);
    }

    /** For libraries that read local files only: the file itself, or a copy of it. */
    @Override
    public File toFile() {
        try {
            return (isLocal() ? names : files.provider().localCopy(this)).toFile();
        } catch (IOException e) {
            throw Wording.unreadable(this, e);
        }
    }

    @Override
    public WatchKey register(WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int compareTo(Path other) {
        return toString().compareTo(other.toString());
    }

    /** Text from which the working folder resolves this path again. */
    @Override
    public String toString() {
        return isLocal() && files.isLocalByDefault() ? names.toString() : scheme + "://" + authority + names;
    }
}
