package org.leadline.formats.internal.las;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.laz.LazRecord;
import org.leadline.geometry.LeadlineException;

/** An output's metadata: its frame, its extra bytes, and what is still true of its first source's header. */
final class CarriedRecords {
    // These describe the bytes of the file that they came in.
    private static final List<String> ABOUT_STORAGE = List.of(LazRecord.USER, "copc", "LAStools", "entwine");

    private final List<Vlr> records = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final LasHeader source;
    private final int waveformBit;

    CarriedRecords(Path target, List<CloudHeader> sources, RecordPlan plan, WriteOptions options) {
        source = sources.get(0).details() instanceof LasHeader las
                ? las
                : new LasHeader(new byte[LasHeader.EXTENDED_BYTES], List.of(), List.of());
        List<Vlr> kept = source.records().stream()
                .filter(record -> FrameRecords.describesFrame(record) && isFrameOf(sources.get(0), options))
                .toList();
        FrameRecords.write(options.frame(), options.las12(), kept, warnings::add)
                .forEach(record -> carry(record, options.las12()));
        waveformBit = plan.format().hasWavePacket() ? source.globalEncoding() & LasHeader.EXTERNAL_WAVEFORM_BIT : 0;
        if (waveformBit != 0) {
            warnings.add("the waveform samples are in a .wdp file of the same name as "
                    + sources.get(0).path()
                    + ". Copy it beside this cloud, under this cloud's name"
                    + (sources.size() == 1 ? "." : "; it does not serve the points of the other files."));
        }
        byte[] descriptors = plan.descriptors();
        if (descriptors.length > Vlr.MAX_PLAIN_BYTES) {
            throw new LeadlineException(target + " would have " + descriptors.length / ExtraField.DESCRIPTOR_BYTES
                    + " extra attributes, and LAS can describe " + Vlr.MAX_PLAIN_BYTES / ExtraField.DESCRIPTOR_BYTES
                    + ". Write the cloud as CSV.");
        }
        if (descriptors.length > 0) {
            records.add(new Vlr(Vlr.SPECIFICATION, ExtraField.RECORD_ID, "Extra bytes", descriptors, false));
        }
        for (Vlr record : source.records()) {
            if (FrameRecords.describesFrame(record)
                    || record.is(Vlr.SPECIFICATION, ExtraField.RECORD_ID)
                    || ABOUT_STORAGE.contains(record.user())) {
                continue;
            }
            if (record.is(Vlr.SPECIFICATION, Vlr.WAVEFORM_DATA) && (sources.size() > 1 || options.las12())) {
                warnings.add("the waveform samples were not copied, only the points' references to them.");
            } else {
                carry(record, options.las12());
            }
        }
    }

    private void carry(Vlr record, boolean las12) {
        if (!las12) {
            records.add(record);
        } else if (record.data().length <= Vlr.MAX_PLAIN_BYTES) {
            records.add(new Vlr(record.user(), record.id(), record.description(), record.data(), false));
        } else {
            warnings.add(
                    "the record " + record.user() + " " + record.id() + " is too long for LAS 1.2 and was left out.");
        }
    }

    // The constant stands for points that were moved to a frame with no name, where the source's CRS is no longer true.
    @SuppressWarnings("ReferenceEquality")
    private static boolean isFrameOf(CloudHeader source, WriteOptions options) {
        return options.frame() != CloudFrame.UNSPECIFIED && options.frame().equals(source.frame());
    }

    List<Vlr> beforePoints() {
        return records.stream().filter(record -> !record.extended()).toList();
    }

    List<Vlr> afterPoints() {
        return records.stream().filter(Vlr::extended).toList();
    }

    /** Readers look for GeoTIFF keys only where the header does not announce WKT. */
    boolean hasOnlyGeoKeys() {
        return records.stream().anyMatch(FrameRecords::isGeoKeys)
                && records.stream().noneMatch(FrameRecords::isWkt);
    }

    List<String> warnings() {
        return warnings;
    }

    int inheritedEncoding() {
        return (source.globalEncoding() & LasHeader.SYNTHETIC_RETURNS_BIT) | waveformBit;
    }

    /** Copies the file source ID, the project ID and the system identifier. */
    void putIdentity(ByteBuffer header) {
        header.put(4, source.block(), 4, 2).put(8, source.block(), 8, 16);
        String system = LasBytes.text(source.block(), LasHeader.SYSTEM, 32);
        LasBytes.putText(header, LasHeader.SYSTEM, 32, system.isEmpty() ? "OTHER" : system);
    }
}
