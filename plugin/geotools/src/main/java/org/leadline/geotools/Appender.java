package org.leadline.geotools;

import java.io.IOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.geotools.api.data.SimpleFeatureWriter;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.identity.FeatureId;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.front.CloudFile;
import org.leadline.tools.internal.front.FeatureSpool;
import org.leadline.tools.internal.front.LayerFrame;

/** Adds points to a LAS or LAZ file when it is closed or its transaction commits, and none if one is refused. */
final class Appender implements SimpleFeatureWriter {
    /** Told when the writer has closed. */
    interface Listener {
        void closed() throws IOException;
    }

    private final Path path;
    private final SimpleFeatureType type;
    private final UnaryOperator<Vector3> toFile;
    private final PendingPoints pending;
    private final boolean autoCommit;
    private final Listener listener;
    private final long first;
    private long added;
    private @Nullable SimpleFeature current;
    private boolean closed;

    Appender(LeadlineDataStore store, @Nullable Transaction transaction, Listener listener) throws IOException {
        this.listener = listener;
        path = store.options().path();
        SimpleFeatureType declared = store.declared();
        CloudFile cloud = store.cloud();
        SimpleFeatureType schema = declared == null ? store.getSchema() : declared;
        type = schema;
        toFile = declared == null && cloud != null
                ? cloud.frame().toFile()
                : LayerFrame.eastFirst(schema.getCoordinateReferenceSystem());
        autoCommit = transaction == null || Transaction.AUTO_COMMIT.equals(transaction);
        if (transaction != null && !autoCommit && transaction.getState(store) instanceof PendingPoints earlier) {
            pending = earlier;
        } else {
            pending = new PendingPoints(
                    store, LeadlineDataStore.checked(() -> new FeatureSpool(store.options(), schema)));
            if (transaction != null && !autoCommit) {
                transaction.putState(store, pending);
            }
        }
        pending.start();
        List<CloudFile.Entry> chunks = cloud == null ? List.of() : LeadlineDataStore.checked(cloud::index);
        first = pending.count()
                + chunks.stream().mapToLong(CloudFile.Entry::count).sum();
    }

    void requireSameCrs(@Nullable CoordinateReferenceSystem given) throws IOException {
        CoordinateReferenceSystem own = type.getCoordinateReferenceSystem();
        if (given != null && own != null && !CRS.equalsIgnoreMetadata(given, own)) {
            throw new IOException(path + " is in " + own.getName() + ", but the features are in " + given.getName()
                    + ", or have another axis order. Reproject them first.");
        }
    }

    void add(SimpleFeature feature) throws IOException {
        if (closed) {
            throw new IOException("the writer of " + path + " is closed, or has refused a feature. Open another.");
        }
        try {
            pending.add(feature, toFile);
            added++;
        } catch (IOException | RuntimeException e) {
            abandon();
            throw e;
        }
    }

    void abandon() {
        closed = true;
        if (autoCommit) {
            pending.rollback();
        } else {
            pending.fail();
        }
    }

    /** The identifiers of the added features, which take no memory. */
    List<FeatureId> ids() {
        return new AbstractList<>() {
            @Override
            public FeatureId get(int index) {
                return Layer.id(type, first + Objects.checkIndex(index, size()));
            }

            @Override
            public int size() {
                return (int) Math.min(added, Integer.MAX_VALUE);
            }
        };
    }

    @Override
    public SimpleFeatureType getFeatureType() {
        return type;
    }

    @Override
    public boolean hasNext() {
        return false;
    }

    @Override
    public SimpleFeature next() {
        current = Layer.feature(type, first + added, new Object[type.getAttributeCount()]);
        return current;
    }

    @Override
    public void write() throws IOException {
        if (current == null) {
            throw new IOException("there is no feature to write to " + path + ". Call next() first.");
        }
        add(current);
        current = null;
    }

    @Override
    public void remove() {
        current = null;
    }

    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            if (autoCommit) {
                pending.commit();
                listener.closed();
            }
        }
    }
}
