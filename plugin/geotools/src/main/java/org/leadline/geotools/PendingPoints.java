package org.leadline.geotools;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.tools.internal.front.FeatureSpool;

/** The points that a writer has added. In a transaction, this is its state. */
final class PendingPoints implements Transaction.State {
    private final LeadlineDataStore store;
    private final FeatureSpool spool;
    private boolean started;
    private boolean failed;

    PendingPoints(LeadlineDataStore store, FeatureSpool spool) {
        this.store = store;
        this.spool = spool;
    }

    /** Announces a writer, after which a commit makes the file even if no point has come. */
    void start() {
        started = true;
    }

    long count() {
        return spool.count();
    }

    void add(SimpleFeature feature, UnaryOperator<Vector3> toFile) throws IOException {
        try {
            spool.add(feature, toFile);
        } catch (LeadlineException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Some points were lost, so the rest must not be committed. */
    void fail() {
        failed = true;
    }

    @Override
    public void commit() throws IOException {
        try {
            if (failed) {
                throw new IOException(store.options().path() + " was not written, because adding features failed.");
            }
            synchronized (store) {
                if (count() > 0 || (started && store.cloud() == null)) {
                    SimpleFeatureType declared = store.declared();
                    spool.write(store.cloud(), declared == null ? null : declared.getCoordinateReferenceSystem());
                }
            }
        } catch (LeadlineException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            rollback();
        }
    }

    @Override
    public void rollback() {
        spool.clear();
        started = false;
        failed = false;
    }

    @Override
    public void setTransaction(@Nullable Transaction transaction) {
        if (transaction == null) {
            rollback();
        }
    }

    @Override
    public void addAuthorization(String authorization) {}
}
