package org.leadline.geotools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.geotools.api.data.FeatureReader;
import org.geotools.api.data.FeatureWriter;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.data.store.ContentDataStore;
import org.geotools.data.store.ContentEntry;
import org.geotools.data.store.ContentFeatureSource;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.tools.internal.front.CloudFile;
import org.leadline.tools.internal.front.FeatureSpool;
import org.leadline.tools.internal.front.FileKind;
import org.leadline.tools.internal.front.StoreFile;

/** One file's layers. They are made again, index and all, when the file changes. */
final class LeadlineDataStore extends ContentDataStore implements FileDataStore {
    private final StoreFile options;
    private List<Object> version = List.of();
    private List<Layer> layers = List.of();
    private @Nullable CloudFile cloud;
    private @Nullable SimpleFeatureType declared;

    LeadlineDataStore(StoreFile options) throws IOException {
        this.options = options;
        String namespace = options.text("namespace");
        setNamespaceURI(namespace.isEmpty() ? null : namespace);
        layers();
    }

    /** Gives bad input the exception that GeoTools' callers expect. */
    static <T> T checked(Supplier<T> work) throws IOException {
        try {
            return work.get();
        } catch (LeadlineException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    StoreFile options() {
        return options;
    }

    /** Null for a track, and for a file that is not written yet. */
    synchronized @Nullable CloudFile cloud() throws IOException {
        layers();
        return cloud;
    }

    /** The type that {@link #createSchema} was given, if it was called. */
    synchronized @Nullable SimpleFeatureType declared() {
        return declared;
    }

    Layer layer(Name name) throws IOException {
        for (Layer layer : layers()) {
            if (layer.schema().getTypeName().equals(name.getLocalPart())) {
                return layer;
            }
        }
        throw new IOException(options.path() + " no longer holds the layer " + name + ". Open it again.");
    }

    SimpleFeatureType schemaNow(Name name) throws IOException {
        return layer(name).schema();
    }

    private synchronized List<Layer> layers() throws IOException {
        List<Object> now = new ArrayList<>();
        for (Path part : options.parts()) {
            now.add(versionOf(part));
        }
        if (!now.equals(version)) {
            layers = checked(this::open);
            version = now;
        }
        return layers;
    }

    private static List<Object> versionOf(Path path) throws IOException {
        if (!Files.exists(path)) {
            return List.of();
        }
        BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
        return List.of(file.size(), file.lastModifiedTime(), String.valueOf(file.fileKey()));
    }

    private List<Layer> open() {
        cloud = null;
        String name = declared == null ? options.baseName() : declared.getTypeName();
        if (!Files.exists(options.path()) && options.isWritable()) {
            return declared == null ? List.of() : List.of(new IndexedLayer(declared, index -> null));
        }
        if (options.kind() == FileKind.TRACK) {
            TrackLayers track = new TrackLayers(options.track());
            return List.of(track.lines(name(name)), track.points(name(name + "_points")));
        }
        CloudFile file = new CloudFile(options);
        cloud = file;
        return List.of(new CloudLayer(file, name(name)), Footprint.of(file, name(name + "_footprint")));
    }

    @Override
    protected List<Name> createTypeNames() throws IOException {
        return layers().stream()
                .map(layer -> name(layer.schema().getTypeName()))
                .toList();
    }

    @Override
    protected ContentFeatureSource createFeatureSource(ContentEntry entry) throws IOException {
        boolean writable = options.isWritable() && entry.getTypeName().equals(mainName());
        return writable ? new LasStore(this, entry) : new LayerSource(this, entry);
    }

    /** The file appears when its first features are committed. */
    @Override
    public synchronized void createSchema(SimpleFeatureType type) throws IOException {
        if (Files.exists(options.path())) {
            throw new IOException(options.path() + " exists. Delete it, or give the new cloud another name.");
        }
        checked(() -> new FeatureSpool(options, type));
        declared = type;
        version = List.of();
    }

    private String mainName() throws IOException {
        List<Layer> all = layers();
        if (all.isEmpty()) {
            throw new IOException(
                    options.path() + " does not exist. Check the name, or call createSchema to write it.");
        }
        return all.get(0).schema().getTypeName();
    }

    @Override
    public SimpleFeatureType getSchema() throws IOException {
        return getSchema(mainName());
    }

    @Override
    public void updateSchema(SimpleFeatureType type) throws IOException {
        updateSchema(mainName(), type);
    }

    @Override
    public SimpleFeatureSource getFeatureSource() throws IOException {
        return getFeatureSource(mainName());
    }

    @Override
    public FeatureReader<SimpleFeatureType, SimpleFeature> getFeatureReader() throws IOException {
        return getFeatureReader(new Query(mainName()), Transaction.AUTO_COMMIT);
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(Filter filter, Transaction transaction)
            throws IOException {
        return getFeatureWriter(mainName(), filter, transaction);
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriter(Transaction transaction)
            throws IOException {
        return getFeatureWriter(mainName(), transaction);
    }

    @Override
    public FeatureWriter<SimpleFeatureType, SimpleFeature> getFeatureWriterAppend(Transaction transaction)
            throws IOException {
        return getFeatureWriterAppend(mainName(), transaction);
    }
}
