package org.leadline.formats.internal.sentences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Hands on position, tilt and heading from one device each, with that device's sigmas. */
final class Selection {
    private final Overview overview;
    private final Notices notices;
    private final Consumer<SentenceSample> samples;
    private final Choice position;
    private final Choice tilt;
    private final Choice heading;
    private boolean gavePose;

    private record Choice(String quantity, String device, Notices.Tally passedOver) {}

    Selection(Overview overview, Notices notices, Consumer<SentenceSample> samples) {
        this.overview = overview;
        this.notices = notices;
        this.samples = samples;
        position = new Choice("position", overview.bestDevice(channel -> channel.positions), new Notices.Tally());
        tilt = new Choice("roll and pitch", overview.bestDevice(channel -> channel.tilts), new Notices.Tally());
        heading = new Choice("heading", overview.bestDevice(channel -> channel.headings), new Notices.Tally());
    }

    /** Returns whether anything of the reading was used. */
    boolean offer(Reading r, double time, boolean leapSecond) {
        if (r.imuFlag == 0) {
            boolean invalid = overview.imuFlagZeroIsInvalid();
            notices.add(invalid ? Notice.INVALID : Notice.IMU_FLAG_ZERO, r.line);
            if (invalid) {
                return false;
            }
        }
        Channel channel = overview.channels.get(r.name());
        String device = channel == null ? r.device() : channel.device();
        if (rejects(position, device, r.latitude, r.line)) {
            r.latitude = Double.NaN;
            r.longitude = Double.NaN;
            r.height = Double.NaN;
            Arrays.fill(r.sigmas, 0, 3, Double.NaN);
        }
        if (rejects(tilt, device, r.roll, r.line)) {
            r.roll = Double.NaN;
            r.pitch = Double.NaN;
            Arrays.fill(r.sigmas, 3, 5, Double.NaN);
        }
        if (rejects(heading, device, r.heading, r.line)) {
            r.heading = Double.NaN;
            r.sigmas[5] = Double.NaN;
        }
        if (!r.hasValues()) {
            return false;
        }
        if (r.heightNotice != null && !Double.isNaN(r.height)) {
            notices.add(r.heightNotice, r.line);
        }
        gavePose |= r.hasPose();
        samples.accept(new SentenceSample(
                r.line,
                time,
                overview.isDated(),
                leapSecond,
                r.latitude,
                r.longitude,
                r.height,
                r.heightNotice == Notice.NO_SEPARATION,
                r.roll,
                r.pitch,
                r.heading,
                r.sigmas));
        return true;
    }

    boolean gavePose() {
        return gavePose;
    }

    List<String> messages() {
        List<String> messages = new ArrayList<>();
        for (Choice choice : List.of(position, tilt, heading)) {
            if (choice.passedOver().count > 0) {
                messages.add("took " + choice.quantity() + " from the " + choice.device() + " sentences alone, and not"
                        + " from " + choice.passedOver().describe() + " of another source. To use that one, remove the"
                        + " first from the log.");
            }
        }
        return messages;
    }

    private static boolean rejects(Choice choice, String device, double value, long line) {
        boolean other = !choice.device().isEmpty() && !choice.device().equals(device);
        if (other && !Double.isNaN(value)) {
            choice.passedOver().add(line);
        }
        return other;
    }
}
