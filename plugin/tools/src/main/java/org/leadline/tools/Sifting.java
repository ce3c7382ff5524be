package org.leadline.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.leadline.formats.internal.cloud.Attribute;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.RecordLayout;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Text;
import org.leadline.tools.internal.export.Sieve;

/** Thinning and the flagging of strays, which need a first pass over all points. */
final class Sifting {
    private static final Parameter<Double> THIN =
            Parameter.positive("thin", "m", "Keep the first point in each cube of this side.");
    private static final Parameter<Boolean> STRAYS =
            Parameter.flag("strays", "Flag isolated points as withheld, with class 7. They stay in a cloud.");
    private static final Parameter<Double> CUBE = Parameter.positive(
            "stray-cube",
            "m",
            "The side of the cubes in"
                    + " which --strays counts neighbours. By default it comes from the cloud's density.");
    private static final Parameter<Long> NEIGHBOURS = Parameter.integer(
                    "stray-neighbours",
                    1,
                    1000,
                    "A stray has fewer other points than this in its cube and the 26 around it.")
            .orElse("3");
    static final List<Parameter<?>> OPTIONS = List.of(THIN, STRAYS, CUBE, NEIGHBOURS);

    private static final String WITHHELD = "withheld";
    private static final String CLASS = "classification";
    private static final int NOISE = 7;
    private static final double MANY_STRAYS = 0.02;

    private final Run run;
    private final List<CloudHeader> sources;
    private final List<CloudHeader> headers;
    private final Sieve sieve;
    private boolean prepared;
    private double cube;
    private long next;
    private long strays;
    private long thinned;

    Sifting(Run run, List<CloudHeader> sources) {
        this.run = run;
        this.sources = sources;
        headers = flagsStrays(run) ? sources.stream().map(Sifting::withFlags).toList() : sources;
        sieve = new Sieve(ExportTool.target(run));
        run.whenClosed(sieve::close);
    }

    static boolean isWanted(Run run) {
        return run.has(THIN) || flagsStrays(run);
    }

    private static boolean flagsStrays(Run run) {
        return run.get(STRAYS) || run.has(CUBE) || run.has(NEIGHBOURS);
    }

    List<CloudHeader> headers() {
        return headers;
    }

    private static CloudHeader withFlags(CloudHeader header) {
        List<Attribute> attributes = new ArrayList<>(header.layout().attributes());
        int length = header.layout().length();
        for (String name : List.of(CLASS, WITHHELD)) {
            if (header.layout().find(name) == null) {
                attributes.add(new Attribute(name, ValueType.U8, length++));
            }
        }
        return new CloudHeader(
                header.path(),
                header.format(),
                new RecordLayout(length, attributes),
                header.hasTime(),
                header.frame(),
                header.details(),
                header.warnings());
    }

    /** Judges the points that {@code pass} streams, unless that has been done. */
    void prepare(Consumer<CloudInput.Stage> pass) {
        if (prepared) {
            return;
        }
        prepared = true;
        pass.accept((source, batch) -> {
            Attribute withheld = sources.get(source).layout().find(WITHHELD);
            return () ->
                    sieve.add(batch, i -> withheld != null && withheld.get(batch.records, i * batch.recordLength) > 0);
        });
        sieve.seal();
        if (flagsStrays(run)) {
            int neighbours = run.get(NEIGHBOURS).intValue();
            cube = run.has(CUBE) ? run.get(CUBE) : sieve.naturalCube(neighbours);
            sieve.findStrays(cube, neighbours);
        }
        if (run.has(THIN)) {
            sieve.thin(run.get(THIN));
        }
        sieve.close();
    }

    /** A stage for one pass. It works in the batches' order, since a verdict goes by a point's number. */
    CloudInput.Stage before(CloudInput.Stage stage) {
        next = 0;
        strays = 0;
        thinned = 0;
        return (source, batch) -> () -> {
            PointBatch kept = sift(batch, headers.get(source).layout());
            if (kept.size > 0) {
                stage.process(source, kept).run();
            }
        };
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

    void report() {
        if (flagsStrays(run)) {
            run.figure("strays", strays);
            run.figure("stray_cube", cube);
            run.say(Text.count(strays, "stray point") + " flagged as withheld, with class 7, judged in cubes of "
                    + Text.trimmed(cube, 6) + " m");
            if ((double) strays > MANY_STRAYS * (double) next) {
                run.warn(Text.fixed(100.0 * (double) strays / (double) next, 1) + "% of the points were flagged as"
                        + " strays. If sparse parts of the surface are among them, give a larger --stray-cube.");
            }
        }
        if (run.has(THIN)) {
            run.figure("thinned", thinned);
            run.say(Text.count(thinned, "point") + " left out by thinning to " + Text.trimmed(run.get(THIN), 6) + " m");
        }
    }
}
