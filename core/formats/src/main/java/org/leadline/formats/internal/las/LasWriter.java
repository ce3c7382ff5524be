package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.cloud.CloudFrame.Axes;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.InputFile;
import org.leadline.formats.internal.io.JsonText;
import org.leadline.formats.internal.io.OutputFile;
import org.leadline.formats.internal.laz.LazEncoder;
import org.leadline.formats.internal.laz.LazLayout;
import org.leadline.formats.internal.laz.LazRecord;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.internal.Extent;
import org.leadline.geometry.internal.PointBatch;
import org.leadline.geometry.internal.Remedy;
import org.leadline.geometry.internal.Text;

/**
 * Points to a LAS 1.4 or 1.2 file, compressed if it is named .laz, and COPC if .copc.laz. The header is written last,
 * with the counts.
 */
final class LasWriter implements CloudWriter {
    private static final double DEGREES_PER_METRE = 1e-5;
    private static final double TWO_WEEKS = 2 * 604_800;
    private static final int RETURN_NUMBER_AT = 14;

    private final OutputFile file;
    private final boolean las12;
    private final boolean inDegrees;
    private final RecordPlan plan;
    private final CarriedRecords records;
    private final List<RecordCopier> copiers;
    private final int recordCount;
    private final long pointsStart;
    private final @Nullable LazEncoder compressed;
    private final @Nullable CopcOctree octree;
    private final double[] scale;
    private final double[] offset = new double[3];
    private final Extent extent = new Extent();
    private final long[] returnCounts = new long[16];
    private volatile boolean settled;

    LasWriter(OutputFile file, List<CloudHeader> sources, WriteOptions options) {
        this.file = file;
        las12 = options.las12();
        inDegrees = options.frame().axes() == Axes.GEOGRAPHIC;
        plan = new RecordPlan(sources, options);
        copiers = sources.stream().map(plan::copierFrom).toList();
        records = new CarriedRecords(file.target(), sources, plan, options);
        if (Double.isNaN(options.step())
                && sources.get(0).details() instanceof LasHeader first
                && sources.stream()
                        .allMatch(source -> source.details() instanceof LasHeader las && las.sharesGrid(first))) {
            scale = new double[] {first.scale(0), first.scale(1), first.scale(2)};
            Arrays.setAll(offset, first::offset);
            settled = true;
        } else {
            double step = Double.isNaN(options.step()) ? WriteOptions.DEFAULT_STEP : options.step();
            double planStep =
                    options.frame().axes() == Axes.GEOGRAPHIC ? Text.round(step * DEGREES_PER_METRE, 18) : step;
            scale = new double[] {planStep, planStep, step};
        }
        file.append(new byte[headerSize()]);
        List<Vlr> leading = new ArrayList<>(records.beforePoints());
        LazLayout layout = plan.format().compressedLayout(plan.length());
        LazRecord compression = InputFile.extension(file.target()).equals("laz") ? LazRecord.forWriting(layout) : null;
        if (CopcOctree.isNamedBy(file.target())) {
            if (las12 || plan.format().hasWavePacket()) {
                throw new LeadlineException(file.target() + ": COPC is LAS 1.4 with no waveforms. "
                        + (las12 ? "Leave out " + Remedy.LAS_VERSION.words() + "." : "Write plain .laz."));
            }
            compression = LazRecord.forVariableChunks(layout);
            leading.add(0, CopcOctree.infoRecord(new byte[CopcOctree.INFO_BYTES]));
            octree = new CopcOctree(file.target(), plan.length(), scale, offset);
        } else {
            octree = null;
        }
        if (compression != null) {
            leading.add(new Vlr(LazRecord.USER, LazRecord.ID, "Compression", compression.toBytes(), false));
        }
        leading.forEach(record -> file.append(record.toBytes()));
        recordCount = leading.size();
        pointsStart = file.size();
        compressed = compression == null
                ? null
                : new LazEncoder(file, compression, Runtime.getRuntime().availableProcessors());
    }

    /** Removes what an unfinished writer has on the disk. It does not keep the writer in memory. */
    Runnable scratchRemover() {
        return octree == null ? () -> {} : octree::close;
    }

    @Override
    public boolean isSettled() {
        return settled;
    }

    @Override
    public Runnable encode(int source, PointBatch batch) {
        return encode(source, batch, Extent.of(batch));
    }

    @Override
    public Runnable encode(int source, PointBatch batch, Extent batchExtent) {
        double[][] coordinates = {batch.x, batch.y, batch.z};
        if (!settled && batch.size > 0) {
            for (int axis = 0; axis < 3; axis++) {
                double round = scale[axis] * 1e6;
                offset[axis] = Text.round(Math.rint(coordinates[axis][0] / round) * round, 9);
            }
            settled = true;
        }
        if (inDegrees
                && batch.size > 0
                && !(isInReach(0, batchExtent.min(0)) && isInReach(0, batchExtent.max(0)))
                && unwrap(batch)) {
            return encode(source, batch);
        }
        byte[] bytes = copiers.get(source).apply(batch);
        for (int axis = 0; axis < 3 && batch.size > 0; axis++) {
            requireInReach(axis, batchExtent.min(axis));
            requireInReach(axis, batchExtent.max(axis));
        }
        int[] returns = put(batch, bytes);
        return () -> {
            if (octree != null) {
                octree.add(bytes);
            } else if (compressed == null) {
                file.append(bytes);
            } else {
                compressed.append(bytes);
            }
            extent.add(batchExtent);
            Arrays.setAll(returnCounts, number -> returnCounts[number] + returns[number]);
        };
    }

    /** Fills in places and times, in one pass over the records, and counts the returns by number. */
    private int[] put(PointBatch batch, byte[] bytes) {
        int length = plan.length();
        int timeAt = plan.format().hasTime() ? plan.format().timeOffset() : -1;
        int returnMask = plan.format().isExtended() ? 0xf : 0x7;
        int[] returns = new int[returnCounts.length];
        double perX = 1 / scale[0];
        double perY = 1 / scale[1];
        double perZ = 1 / scale[2];
        double fromX = offset[0];
        double fromY = offset[1];
        double fromZ = offset[2];
        double sum = 0;
        for (int i = 0, at = 0; i < batch.size; i++, at += length) {
            double x = (batch.x[i] - fromX) * perX;
            double y = (batch.y[i] - fromY) * perY;
            double z = (batch.z[i] - fromZ) * perZ;
            sum += x + y + z;
            ValueType.putInt(bytes, at, nearest(x));
            ValueType.putInt(bytes, at + Integer.BYTES, nearest(y));
            ValueType.putInt(bytes, at + 2 * Integer.BYTES, nearest(z));
            returns[bytes[at + RETURN_NUMBER_AT] & returnMask]++;
            if (timeAt >= 0) {
                ValueType.putDouble(bytes, at + timeAt, batch.time[i]);
            }
        }
        if (Double.isNaN(sum)) {
            throw new LeadlineException(file.target()
                    + " cannot hold a coordinate that is not a number. Check the navigation and the mount.");
        }
        return returns;
    }

    /** As {@code (int) Math.rint}, at a fraction of the cost: the sum keeps the rounded value in its lowest bits. */
    private static int nearest(double value) {
        return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
    }

    /** Lets longitudes run on past 180 degrees, as LAS cannot reach round the Earth. Returns whether any changed. */
    private boolean unwrap(PointBatch batch) {
        boolean changed = false;
        for (int i = 0; i < batch.size; i++) {
            double near = batch.x[i] - 360 * Math.rint((batch.x[i] - offset[0]) / 360);
            if (!isInReach(0, batch.x[i]) && isInReach(0, near)) {
                batch.x[i] = near;
                changed = true;
            }
        }
        return changed;
    }

    private boolean isInReach(int axis, double value) {
        double steps = steps(axis, value);
        return steps >= Integer.MIN_VALUE && steps <= Integer.MAX_VALUE;
    }

    private void requireInReach(int axis, double value) {
        if (!isInReach(axis, value)) {
            throw new LeadlineException(file.target() + " cannot hold " + "XYZ".charAt(axis) + " = "
                    + Text.trimmed(value, 4) + ": with a step of " + JsonText.shortest(scale[axis]) + ", LAS reaches "
                    + Text.trimmed(scale[axis] * Integer.MAX_VALUE, 1) + " either way from "
                    + Text.trimmed(offset[axis], 4) + ", near the first point. Check for stray points, split the"
                    + " survey, or give a larger " + Remedy.LAS_STEP.words() + ".");
        }
    }

    private double steps(int axis, double value) {
        return Math.rint((value - offset[axis]) * (1 / scale[axis]));
    }

    @Override
    public List<String> finish() {
        if (compressed != null) {
            if (octree != null) {
                octree.write(extent, compressed);
                octree.close();
            }
            compressed.finish();
        }
        byte[] block = new byte[headerSize()];
        ByteBuffer header = LasBytes.wrap(block);
        LasBytes.putText(header, 0, 4, "LASF");
        records.putIdentity(header);
        header.put(LasHeader.VERSION, (byte) 1).put(LasHeader.VERSION + 1, (byte) (las12 ? 2 : 4));
        LasBytes.putText(header, LasHeader.SOFTWARE, 32, "Leadline");
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        header.putShort(LasHeader.CREATION_DAY, (short) today.getDayOfYear())
                .putShort(LasHeader.CREATION_DAY + 2, (short) today.getYear())
                .putShort(LasHeader.HEADER_SIZE, (short) headerSize())
                .putInt(LasHeader.POINTS_START, (int) pointsStart)
                .putInt(LasHeader.RECORD_COUNT, recordCount)
                .put(LasHeader.POINT_FORMAT, (byte)
                        (plan.format().id() | (compressed == null ? 0 : LasHeader.COMPRESSED_BIT)))
                .putShort(LasHeader.POINT_LENGTH, (short) plan.length());
        for (int axis = 0; axis < 3; axis++) {
            header.putDouble(LasHeader.SCALES + 8 * axis, scale[axis])
                    .putDouble(LasHeader.OFFSETS + 8 * axis, offset[axis]);
            if (extent.count() > 0) {
                header.putDouble(
                        LasHeader.BOUNDS + 16 * axis, steps(axis, extent.max(axis)) * scale[axis] + offset[axis]);
                header.putDouble(
                        LasHeader.BOUNDS + 16 * axis + 8, steps(axis, extent.min(axis)) * scale[axis] + offset[axis]);
            }
        }
        // From the times themselves, since many sources set the bit wrongly. Some loggers count on past a week's end.
        boolean adjusted = extent.endTime() > TWO_WEEKS || extent.startTime() < -TWO_WEEKS;
        int encoding = records.inheritedEncoding() | (adjusted ? LasHeader.ADJUSTED_TIME_BIT : 0);
        if (las12) {
            putLegacyCounts(header);
            encoding &= LasHeader.ADJUSTED_TIME_BIT;
        } else {
            putExtendedCounts(header);
            encoding |= (records.hasOnlyGeoKeys() ? 0 : LasHeader.WKT_BIT) | appendExtendedRecords(header);
        }
        header.putShort(LasHeader.GLOBAL_ENCODING, (short) encoding);
        file.writeAt(0, block);
        List<String> warnings = new ArrayList<>(plan.warnings());
        warnings.addAll(records.warnings());
        return warnings.stream().map(warning -> file.target() + ": " + warning).toList();
    }

    private void putLegacyCounts(ByteBuffer header) {
        if (extent.count() > 0xffffffffL) {
            throw new LeadlineException(file.target() + " would hold " + Text.count(extent.count(), "point")
                    + ", more than LAS 1.2 can count. Write LAS 1.4.");
        }
        header.putInt(LasHeader.LEGACY_POINT_COUNT, (int) extent.count());
        for (int number = 1; number <= 5; number++) {
            header.putInt(LasHeader.LEGACY_RETURN_COUNTS + 4 * (number - 1), (int) returnCounts[number]);
        }
    }

    private void putExtendedCounts(ByteBuffer header) {
        header.putLong(LasHeader.POINT_COUNT, extent.count());
        for (int number = 1; number < returnCounts.length; number++) {
            header.putLong(LasHeader.RETURN_COUNTS + 8 * (number - 1), returnCounts[number]);
        }
    }

    /** Returns the global encoding bits that the records call for. */
    private int appendExtendedRecords(ByteBuffer header) {
        int encoding = 0;
        List<Vlr> extended = new ArrayList<>(records.afterPoints());
        if (octree != null && compressed != null) {
            Vlr hierarchy = octree.hierarchy(compressed, pointsStart + Long.BYTES);
            extended.add(0, hierarchy);
            Vlr info = octree.info(extent, file.size() + Vlr.headerLength(true), hierarchy.data().length);
            file.writeAt(headerSize(), info.toBytes());
        }
        header.putLong(LasHeader.EXTENDED_RECORDS_START, extended.isEmpty() ? 0 : file.size());
        header.putInt(LasHeader.EXTENDED_RECORD_COUNT, extended.size());
        for (Vlr record : extended) {
            if (record.is(Vlr.SPECIFICATION, Vlr.WAVEFORM_DATA)) {
                header.putLong(LasHeader.WAVEFORM_START, file.size());
                encoding = LasHeader.INTERNAL_WAVEFORM_BIT;
            }
            file.append(record.toBytes());
        }
        return encoding;
    }

    private int headerSize() {
        return las12 ? LasHeader.LEGACY_BYTES : LasHeader.EXTENDED_BYTES;
    }
}
