package org.leadline.formats.internal.spi;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudReader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ReadOptions;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Mount;

/**
 * A file format. It overrides the reader of each {@link Content} that it declares. Every run makes every format, so
 * this class should load its readers only when they are asked for.
 */
public abstract class Format {
    public final String name;
    public final Set<Content> contents;

    /** In lower case and without the dot: those by which a file in a folder is taken for this format. */
    public final List<String> extensions;

    protected Format(String name, Set<Content> contents, String... extensions) {
        this.name = name;
        this.contents = contents;
        this.extensions = List.of(extensions);
    }

    /** Whether the file is of this format, by a {@link InputFile#peek} at it. A table has no signature. */
    public abstract boolean recognises(InputFile file);

    /** Whether this is the text table that is tried when no format recognises a file. */
    public boolean isTable() {
        return false;
    }

    /** Those of the extensions that no other kind of file has, which a host may hand to Leadline unseen. */
    public List<String> ownExtensions() {
        return extensions;
    }

    /** Whether to take a file from a host in which other programs may claim it too. */
    public boolean claims(InputFile file) {
        return recognises(file);
    }

    public boolean isNamedBy(Path path) {
        return extensions.contains(InputFile.extension(path));
    }

    /** What this one file holds, where files of the format differ in that. */
    public Set<Content> contentsOf(InputFile file) {
        return contents;
    }

    /** The reader takes over the file, and closes it. */
    public CloudReader points(InputFile file, ReadOptions options) {
        throw lacks(file.path(), "points");
    }

    /** The samples as the file has them. {@code alone} says that no other file can supply what this one lacks. */
    public NavigationLog navigation(InputFile file, NavigationOptions options, boolean alone) {
        throw lacks(file.path(), "navigation");
    }

    /** The mount of the sensor whose points the file holds. */
    public Mount mount(InputFile file, Consumer<String> warnings) {
        throw lacks(file.path(), "mount");
    }

    /** Whether {@link #writer} makes a cloud of this name. */
    public boolean writes(Path path) {
        return false;
    }

    /** For points from these sources, with all their attributes. */
    public CloudWriter writer(Outputs outputs, Path path, List<CloudHeader> sources, WriteOptions options) {
        throw new LeadlineException(path + ": " + name + " is read, but not written. Choose another extension.");
    }

    private LeadlineException lacks(Path path, String what) {
        return new LeadlineException(
                path + " is " + name + ", which holds no " + what + ". Check that it is the right file.");
    }
}
