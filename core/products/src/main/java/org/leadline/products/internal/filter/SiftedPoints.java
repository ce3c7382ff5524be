package org.leadline.products.internal.filter;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.products.internal.AddedAttributes;
import org.leadline.products.internal.PointStream;

/** Points that are thinned, and whose strays are flagged. Both need a first pass over all of them. */
public final class SiftedPoints implements PointStream, AutoCloseable {
    /**
     * What is wanted.
     *
     * @param thinning the side of the cubes that keep one point each, or zero
     * @param neighbours the fewest that a point must have to be no stray, or zero to flag none
     * @param cube the side of the cubes in which those are counted, or zero to take it from the density
     */
    public record Request(double thinning, int neighbours, double cube) {}

    private static final String WITHHELD = "withheld";
    private static final String CLASS = "classification";
    private static final int NOISE = 7;

    public final Request request;
    private final PointStream source;
    private final Consumer<PointBatch> toMetres;
    private final List<CloudHeader> headers;
    private final Sieve sieve;
    private boolean isJudged;
    private double cube;
    private long next;
    private long strays;
    private long thinned;

    /** {@code toMetres} scales a batch for judging, in place. Scratch files go beside the output. */
    public SiftedPoints(PointStream source, Consumer<PointBatch> toMetres, Request request, Path output) {
        this.toMetres = toMetres;
        this.source = source;
        this.request = request;
        headers = request.neighbours == 0
                ? source.headers()
                : source.headers().stream().map(SiftedPoints::withFlags).toList();
        sieve = new Sieve(output);
    }

    @Override
    public List<CloudHeader> headers() {
        return headers;
    }

    /** Strays come too, with the attribute withheld set. It works in order, since a verdict goes by a point's number. */
    @Override
    public void stream(String task, BooleanSupplier mayRunAhead, Stage stage) {
        if (!isJudged) {
            judge();
        }
        next = 0;
        strays = 0;
        thinned = 0;
        source.stream(task, () -> true, (index, batch) -> () -> {
            PointBatch kept = sift(batch, headers.get(index).layout());
            if (kept.size > 0) {
                stage.process(index, kept).run();
            }
        });
    }

    public double strayCube() {
        return cube;
    }

    public long judged() {
        return next;
    }

    public long strays() {
        return strays;
    }

    public long thinned() {
        return thinned;
    }

    @Override
    public void close() {
        sieve.close();
    }

    private static CloudHeader withFlags(CloudHeader header) {
        AddedAttributes flags = new AddedAttributes(header);
        Stream.of(CLASS, WITHHELD)
                .filter(name -> header.layout().find(name) == null)
                .forEach(name -> flags.with(name, ValueType.U8));
        return flags.header();
    }

    private void judge() {
        isJudged = true;
        source.stream("sifting", () -> true, (index, batch) -> {
            Attribute withheld = source.headers().get(index).layout().find(WITHHELD);
            toMetres.accept(batch);
            return () ->
                    sieve.add(batch, i -> withheld != null && withheld.get(batch.records, i * batch.recordLength) > 0);
        });
        sieve.seal();
        if (request.neighbours > 0) {
            cube = request.cube > 0 ? request.cube : sieve.naturalCube(request.neighbours);
            sieve.findStrays(cube, request.neighbours);
        }
        if (request.thinning > 0) {
            sieve.thin(request.thinning);
        }
        sieve.close();
    }

    private PointBatch sift(PointBatch batch, RecordLayout layout) {
        PointBatch kept = new PointBatch(batch.size, layout.length());
        for (int i = 0; i < batch.size; i++) {
            Sieve.Verdict verdict = sieve.verdict(next++);
            if (verdict == Sieve.Verdict.THINNED) {
                thinned++;
                continue;
            }
            int at = kept.size * kept.recordLength;
            kept.x[kept.size] = batch.x[i];
            kept.y[kept.size] = batch.y[i];
            kept.z[kept.size] = batch.z[i];
            kept.time[kept.size++] = batch.time[i];
            System.arraycopy(batch.records, i * batch.recordLength, kept.records, at, batch.recordLength);
            if (verdict == Sieve.Verdict.STRAY) {
                strays++;
                Objects.requireNonNull(layout.find(CLASS)).set(kept.records, at, NOISE);
                Objects.requireNonNull(layout.find(WITHHELD)).set(kept.records, at, 1);
            }
        }
        return kept;
    }
}
