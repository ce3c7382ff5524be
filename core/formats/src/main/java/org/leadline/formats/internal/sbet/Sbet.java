package org.leadline.formats.internal.sbet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import org.leadline.formats.internal.io.Companions;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.nav.NavigationLog;
import org.leadline.formats.internal.nav.NavigationOptions;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.formats.internal.spi.Content;
import org.leadline.formats.internal.spi.Format;
import org.leadline.formats.internal.time.TimeScale;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.scratch.Rows;

/** A smoothed best estimate of trajectory: records of 17 doubles, with sigmas in a second file of 10. */
public final class Sbet extends Format {
    private static final int FIELDS = 17;
    private static final double LARGEST_VALUE = 1e12;
    private static final int ACCURACY_FIELDS = 10;
    private static final double ARC_MINUTES_PER_DEGREE = 60;

    public Sbet() {
        super("an SBET", Set.of(Content.NAVIGATION), "out", "sbet");
    }

    @Override
    public List<String> ownExtensions() {
        return List.of("sbet");
    }

    @Override
    public boolean isNamedBy(Path path) {
        return super.isNamedBy(path) || List.of("sbt", "bin").contains(InputFile.extension(path));
    }

    @Override
    public boolean claims(InputFile file) {
        boolean wholeRecords = file.length() < 0 || file.length() % (FIELDS * Double.BYTES) == 0;
        return InputFile.extension(file.path()).equals("sbet") || (wholeRecords && recognises(file));
    }

    /** An SBET has no signature, and text logs are called .out too: it must also have bytes that text has not. */
    @Override
    public boolean recognises(InputFile file) {
        if (!isNamedBy(file.path())) {
            return false;
        }
        byte[] head = file.peek(FIELDS * Double.BYTES);
        for (int i = 0; i < head.length; i++) {
            // UTF-16 text has single zeros, but not two in a row.
            if ((head[i] > 0 && head[i] < '\t') || (i > 0 && head[i] == 0 && head[i - 1] == 0)) {
                return true;
            }
        }
        return IntStream.range(0, head.length).filter(i -> head[i] < 0).count() > head.length / 4;
    }

    @Override
    public NavigationLog navigation(InputFile file, NavigationOptions options, boolean alone) {
        if (hasAccuracyName(file.path())) {
            throw new LeadlineException(file.path() + " is named as an SBET's accuracy file. Give the SBET itself,"
                    + " which finds it or takes it as " + Remedy.ACCURACY_FILE.words() + ".");
        }
        Path accuracy = options.accuracy != null ? options.accuracy : Companions.accuracyOf(file.path());
        NavigationLog log = new NavigationLog(file.path(), PositionKind.GEODETIC, accuracy != null, "record");
        log.scale = new TimeScale(TimeScale.Count.UNKNOWN, TimeScale.Clock.GPS, TimeScale.Evidence.SIZE);
        ObjLongConsumer<double[]> add = (record, number) -> {
            double[] row = log.emptyRow();
            row[NavigationLog.TIME] = record[0];
            row[NavigationLog.PLACE] = (double) number;
            row[NavigationLog.PLAN] = Math.toDegrees(record[1]);
            row[NavigationLog.PLAN + 1] = Math.toDegrees(record[2]);
            row[NavigationLog.VERTICAL] = record[3];
            row[NavigationLog.ATTITUDE] = Math.toDegrees(record[7]);
            row[NavigationLog.ATTITUDE + 1] = Math.toDegrees(record[8]);
            // The stored heading is the platform's, against the wander frame.
            row[NavigationLog.ATTITUDE + 2] = Math.toDegrees(record[9] - record[10]);
            for (int i = 0; i < NavigationLog.ATTITUDE + 3; i++) {
                if (!(Math.abs(row[i]) < LARGEST_VALUE)) {
                    throw log.error(row, "a time, position or angle is no possible number. Export the SBET again.");
                }
            }
            log.rows.add(row);
        };
        if (options.sbetSource == null) {
            forEachRecord(file, FIELDS, "an SBET", add);
        } else {
            options.sbetSource.forEachRecord(file.path(), add);
        }
        if (accuracy != null) {
            addSigmas(log, accuracy, options);
        }
        return log;
    }

    public static boolean hasAccuracyName(Path path) {
        return String.valueOf(path.getFileName()).matches("(?is)smrmsg.*|.*-accuracy\\.out");
    }

    private static void addSigmas(NavigationLog log, Path path, NavigationOptions options) {
        Rows sigmas = new Rows(1 + NavigationLog.SIGMA_COUNT);
        try (InputFile file = InputFile.open(path)) {
            forEachRecord(file, ACCURACY_FIELDS, "an SBET accuracy file", (record, number) -> {
                double[] row = {record[0], record[1], record[2], record[3], record[7], record[8], record[9]};
                for (int i = 0; i < row.length; i++) {
                    if (!Double.isFinite(row[i]) || (i > 0 && row[i] < 0)) {
                        throw new LeadlineException(path + ", record " + number + ": " + row[i]
                                + " cannot be a time or a sigma. Check that it is the SBET's accuracy (smrmsg) file.");
                    }
                    row[i] /= i > 3 ? ARC_MINUTES_PER_DEGREE : 1;
                }
                sigmas.add(row);
            });
        }
        sigmas.sort();
        int last = sigmas.size() - 1;
        // It is logged more slowly than the SBET, so its ends may fall one of its intervals short.
        double reach = last < 1 ? 0 : (sigmas.get(last, 0) - sigmas.get(0, 0)) / last;
        long unknown = 0;
        for (int i = 0; i < log.rows.size(); i++) {
            double time = log.rows.get(i, NavigationLog.TIME);
            if (last < 0 || time < sigmas.get(0, 0) - reach || time > sigmas.get(last, 0) + reach) {
                unknown++;
                continue;
            }
            int before = Math.max(0, sigmas.lastAtOrBelow(time));
            int after = Math.min(before + 1, last);
            double span = sigmas.get(after, 0) - sigmas.get(before, 0);
            double fraction = span == 0 ? 0 : Math.max(0, (time - sigmas.get(before, 0)) / span);
            for (int k = 1; k <= NavigationLog.SIGMA_COUNT; k++) {
                double sigma = (1 - fraction) * sigmas.get(before, k) + fraction * sigmas.get(after, k);
                log.rows.set(i, NavigationLog.SIGMAS + k - 1, sigma);
            }
        }
        if (unknown > 0) {
            options.warnings.accept(path + " does not cover " + Text.count(unknown, "record") + " of " + log.name()
                    + ", which have no sigmas.");
        }
    }

    private static void forEachRecord(InputFile file, int fields, String what, ObjLongConsumer<double[]> action) {
        ByteBuffer bytes = ByteBuffer.allocate(fields * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        double[] record = new double[fields];
        try {
            for (long number = 1; ; number++) {
                int filled = file.stream().readNBytes(bytes.array(), 0, bytes.capacity());
                if (filled == 0) {
                    return;
                }
                if (filled < bytes.capacity()) {
                    throw new LeadlineException(file.path() + " is truncated, or is not " + what + ": record " + number
                            + " has " + filled + " of its " + bytes.capacity() + " bytes. Copy or export it again.");
                }
                bytes.asDoubleBuffer().get(record);
                action.accept(record, number);
            }
        } catch (IOException e) {
            throw FileErrors.reading(file.path(), e);
        }
    }
}
