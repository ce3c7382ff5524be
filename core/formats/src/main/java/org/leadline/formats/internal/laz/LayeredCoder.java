package org.leadline.formats.internal.laz;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.laz.entropy.Coder;
import org.leadline.formats.internal.laz.entropy.RangeEncoder;
import org.leadline.formats.internal.laz.entropy.Undecodable;

/** Point formats 6 to 10: a stream, or layer, for each field, and separate statistics for each scanner channel. */
final class LayeredCoder implements RecordCoder {
    private static final int CHANNELS = 4;

    private final LazLayout layout;
    private final boolean version4;
    private final @Nullable Coder[] layers;
    private final @Nullable Coder[] tailLayers;
    private final Coder main;
    private final @Nullable ChannelCoder[] channels = new ChannelCoder[CHANNELS];
    private final @Nullable Tail[] tails = new Tail[CHANNELS];
    private ChannelCoder channel;
    private Tail tail;

    private record Tail(TailCoder coder, byte[] last) {}

    /** A layer is null where its field is the same throughout the chunk. */
    LayeredCoder(LazLayout layout, boolean version4, @Nullable Coder[] layers, byte[] first) {
        this.layout = layout;
        this.version4 = version4;
        this.layers = layers;
        Coder firstLayer = layers[0];
        if (firstLayer == null) {
            throw new Undecodable();
        }
        main = firstLayer;
        tailLayers = Arrays.copyOfRange(layers, ChannelCoder.LAYERS, layers.length);
        int number = ChannelCoder.channelOf(first, 0);
        channel = new ChannelCoder(number, main, layers, first);
        tail = new Tail(new TailCoder(layout, tailLayers), first.clone());
        channels[number] = channel;
        tails[number] = tail;
    }

    @Override
    public void code(byte[] records, int at) {
        int wanted = 0;
        int number = ChannelCoder.channelOf(records, at);
        if (main instanceof RangeEncoder) {
            ChannelCoder known = channels[number];
            wanted = (known == null ? channel : known).changesOf(records, at)
                    | (known == channel ? 0 : ChannelCoder.NEW_CHANNEL);
        }
        int changed = channel.codeChanges(wanted);
        boolean switches = (changed & ChannelCoder.NEW_CHANNEL) != 0;
        if (switches) {
            switchTo(channel.codeNextChannel(number));
        }
        channel.code(changed, records, at);
        if (tailLayers.length > 0) {
            codeTail(switches || version4 ? channel.number() : 0, records, at);
        }
    }

    private void switchTo(int number) {
        ChannelCoder next = channels[number];
        if (next == null) {
            next = new ChannelCoder(number, main, layers, channel.last());
            channels[number] = next;
        }
        channel = next;
    }

    /*
     * Version 3, which nearly all files have, froze two slips into the format. The tail learns the channel only at a
     * point that switches, and takes it for 0 otherwise. And on returning to a channel, it predicts from, and
     * overwrites, the last values of the one that it leaves.
     */
    private void codeTail(int number, byte[] records, int at) {
        Tail next = tails[number];
        byte[] last;
        if (next == null) {
            last = tail.last().clone();
            next = new Tail(new TailCoder(layout, tailLayers), last);
            tails[number] = next;
        } else {
            last = version4 ? next.last() : tail.last();
        }
        tail = next;
        tail.coder().code(last, records, at);
    }
}
