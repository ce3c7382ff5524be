package org.leadline.formats.internal.laz;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.formats.internal.io.FileErrors;
import org.leadline.geometry.LeadlineException;

/**
 * The variable length record that says how a file is compressed.
 *
 * @param chunkPoints the points in every chunk but the last, or {@link #VARIABLE}
 * @param version4 whether layers follow the scanner channel as version 4 of the format has it
 */
public record LazRecord(LazLayout layout, long chunkPoints, boolean version4) {
    public static final String USER = "laszip encoded";
    public static final int ID = 22_204;

    static final long VARIABLE = 0xffffffffL;

    private static final int UNCHUNKED = 1;
    private static final int POINTWISE = 2;
    private static final int LAYERED = 3;
    private static final int CHUNK_POINTS_AT = 12;
    private static final int ITEMS_AT = 34;
    private static final int ITEM_BYTES = 6;
    private static final int LEGACY_WAVE_ITEM = 9;
    private static final int USUAL_CHUNK_POINTS = 50_000;
    private static final int MAX_CHUNK_BYTES = 5 << 20;

    private record Item(int type, int bytes) {}

    /** The chunks that every other writer makes, or shorter ones where those would crowd a small heap. */
    public static LazRecord forWriting(LazLayout layout) {
        return new LazRecord(layout, Math.min(USUAL_CHUNK_POINTS, MAX_CHUNK_BYTES / layout.length()), false);
    }

    /** Chunks of any length, as COPC has. */
    public static LazRecord forVariableChunks(LazLayout layout) {
        return new LazRecord(layout, VARIABLE, false);
    }

    /** Checks the record against the layout that the file's header gives. */
    public static LazRecord parse(byte[] data, LazLayout layout, Path path) {
        ByteBuffer bytes = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        if (data.length < ITEMS_AT) {
            throw FileErrors.damaged(path, "the record that describes its compression is missing or cut short");
        }
        int compressor = bytes.getChar(0);
        if (compressor == UNCHUNKED) {
            throw unread(path, "the unchunked compression of LASzip from before 2011");
        }
        if (compressor != (layout.layered() ? LAYERED : POINTWISE) || bytes.getChar(2) != 0) {
            throw unread(path, "compressor " + compressor + " with coder " + (int) bytes.getChar(2));
        }
        List<Item> items = itemsOf(layout);
        if (bytes.getChar(ITEMS_AT - 2) != items.size() || data.length < ITEMS_AT + ITEM_BYTES * items.size()) {
            throw mismatch(path);
        }
        boolean version4 = bytes.getChar(ITEMS_AT + 4) == 4;
        bytes.position(ITEMS_AT);
        for (Item item : items) {
            if (!item.equals(new Item(bytes.getChar(), bytes.getChar()))) {
                throw mismatch(path);
            }
            int version = bytes.getChar();
            // Writers label the same coding of wave packets 1 or 2, and early ones labelled layers 2.
            if (version != versionOf(item, layout, version4) && (version != 2 || version4)) {
                throw unread(path, "version " + version + " of LASzip's point coding");
            }
        }
        long chunkPoints = Integer.toUnsignedLong(bytes.getInt(CHUNK_POINTS_AT));
        return new LazRecord(layout, chunkPoints == 0 ? VARIABLE : chunkPoints, version4 && layout.layered());
    }

    public byte[] toBytes() {
        List<Item> items = itemsOf(layout);
        ByteBuffer bytes =
                ByteBuffer.allocate(ITEMS_AT + ITEM_BYTES * items.size()).order(ByteOrder.LITTLE_ENDIAN);
        bytes.putShort((short) (layout.layered() ? LAYERED : POINTWISE)).putShort((short) 0);
        // The release of LASzip whose format this is, 3.4r3; no options; no records of LASzip's own after the points.
        bytes.put((byte) 3).put((byte) 4).putShort((short) 3).putInt(0);
        bytes.putInt((int) chunkPoints).putLong(-1).putLong(-1).putShort((short) items.size());
        for (Item item : items) {
            bytes.putShort((short) item.type()).putShort((short) item.bytes()).putShort((short)
                    versionOf(item, layout, version4));
        }
        return bytes.array();
    }

    boolean hasVariableChunks() {
        return chunkPoints == VARIABLE;
    }

    private static int versionOf(Item item, LazLayout layout, boolean version4) {
        if (layout.layered()) {
            return version4 ? 4 : 3;
        }
        return item.type() == LEGACY_WAVE_ITEM ? 1 : 2;
    }

    private static List<Item> itemsOf(LazLayout layout) {
        int colour = layout.waveAt() - layout.tailAt();
        int wave = layout.extraAt() - layout.waveAt();
        Stream<Item> items = layout.layered()
                ? Stream.of(
                        new Item(10, ChannelCoder.BYTES),
                        new Item(layout.infrared() ? 12 : 11, colour),
                        new Item(13, wave),
                        new Item(14, layout.extraBytes()))
                : Stream.of(
                        new Item(6, LazLayout.LEGACY_CORE_BYTES),
                        new Item(7, layout.time() ? Double.BYTES : 0),
                        new Item(8, colour),
                        new Item(LEGACY_WAVE_ITEM, wave),
                        new Item(0, layout.extraBytes()));
        return items.filter(item -> item.bytes() > 0).toList();
    }

    private static LeadlineException mismatch(Path path) {
        return FileErrors.damaged(path, "its compressed fields are not those of its header's point format and length");
    }

    private static LeadlineException unread(Path path, String what) {
        return new LeadlineException(path + " is LAZ with " + what
                + ", which is not read. Unpack it with LASzip's own laszip program first.");
    }
}
