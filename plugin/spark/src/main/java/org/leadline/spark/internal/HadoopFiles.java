package org.leadline.spark.internal;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.leadline.geometry.LeadlineException;

/** A Hadoop configuration's file systems as one of java.nio, so that the tools need no second way to a file. */
public final class HadoopFiles extends FileSystem {
    private final HadoopProvider provider;
    private final boolean localByDefault;

    private HadoopFiles(Configuration configuration) {
        provider = new HadoopProvider(configuration);
        localByDefault = "file"
                .equals(org.apache.hadoop.fs.FileSystem.getDefaultUri(configuration)
                        .getScheme());
    }

    /** That of the default file system. */
    public static Path workingFolder(Configuration configuration) {
        try {
            URI folder = org.apache.hadoop.fs.FileSystem.get(configuration)
                    .getWorkingDirectory()
                    .toUri();
            return folder(
                    configuration,
                    folder.getScheme() + "://" + Objects.requireNonNullElse(folder.getAuthority(), "")
                            + folder.getPath());
        } catch (IOException e) {
            throw new LeadlineException(
                    "Hadoop's default file system cannot be reached (" + e.getMessage() + "). Check fs.defaultFS.", e);
        }
    }

    /** From the text of a path, which may have been made on another machine. */
    public static Path folder(Configuration configuration, String address) {
        return new HadoopFiles(configuration).getPath(address);
    }

    boolean isLocalByDefault() {
        return localByDefault;
    }

    @Override
    public HadoopProvider provider() {
        return provider;
    }

    @Override
    public Path getPath(String first, String... more) {
        return new HadoopPath(this, "file", "", Path.of("/")).resolve(first).resolve(Path.of("", more));
    }

    @Override
    public PathMatcher getPathMatcher(String syntaxAndPattern) {
        return FileSystems.getDefault().getPathMatcher(syntaxAndPattern);
    }

    @Override
    public void close() {}

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public boolean isReadOnly() {
        return false;
    }

    @Override
    public String getSeparator() {
        return "/";
    }

    @Override
    public Iterable<Path> getRootDirectories() {
        return List.of();
    }

    @Override
    public Iterable<FileStore> getFileStores() {
        return List.of();
    }

    @Override
    public Set<String> supportedFileAttributeViews() {
        return Set.of("basic");
    }

    @Override
    public UserPrincipalLookupService getUserPrincipalLookupService() {
        throw new UnsupportedOperationException();
    }

    @Override
    public WatchService newWatchService() {
        throw new UnsupportedOperationException();
    }
}
