package org.leadline.formats.internal.sentences;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.leadline.formats.internal.sentences.Channel.Timing;
import org.leadline.geometry.internal.Text;

/** The second pass: gives each sentence its time, or skips it. */
final class Timeline implements SentenceScanner.Listener {
    private final Overview overview;
    private final Notices notices;
    private final Selection selection;
    private final Days days = new Days();
    private final Notices.Tally byLogger = new Notices.Tally();
    private final Notices.Tally byOrder = new Notices.Tally();
    private final DoubleSummaryStatistics loggerCorrections = new DoubleSummaryStatistics();

    private double latest = Double.NaN;
    private boolean latestIsLeap;
    private boolean latestHolds;
    private final Set<String> seenSinceLatest = new HashSet<>();

    /** The sentences of a PHINS frame that wait for its time. */
    private final List<Reading> waiting = new ArrayList<>();

    private final Set<Kind> seenInFrame = new HashSet<>();
    private double frameTime = Double.NaN;
    private boolean frameIsLeap;

    Timeline(Overview overview, Notices notices, Selection selection) {
        this.overview = overview;
        this.notices = notices;
        this.selection = selection;
    }

    @Override
    public void accept(Reading reading) {
        Channel channel = overview.channels.get(reading.name());
        if (reading.fault != null || channel == null) {
            // The clock of a receiver with no fix is not trusted, but it shows that the last epoch is over.
            latestHolds &= !reading.hasClock() && reading.fault != Notice.NO_FIX;
            return;
        }
        if (reading.hasClock()) {
            advance(reading);
        }
        if (channel.timing == Timing.PHINS_FRAME) {
            placeInFrame(reading);
        } else if (reading.hasValues()) {
            place(reading, channel.timing);
        }
    }

    @Override
    public void interrupted() {
        latestHolds = false;
        abandonFrame();
    }

    /** Ends the log, and tells which times were not the device's own. */
    List<String> finish() {
        List<String> messages = new ArrayList<>();
        if (!waiting.isEmpty() && overview.beginsWithPhinsTime()) {
            messages.add("the log begins with TIME__ and ends with values that lack one. A PHINS sends the time after"
                    + " its values; if this device sends it first, every time is one frame late.");
        }
        abandonFrame();
        if (byLogger.count > 0) {
            String clock = loggerCorrections.getCount() == 0
                    ? "taken as UTC unless it names a zone"
                    : "moved onto the device's clock by " + Text.fixed(loggerCorrections.getMin(), 3) + " to "
                            + Text.fixed(loggerCorrections.getMax(), 3) + " s";
            messages.add("the time of " + byLogger.describe() + " is the logger's, " + clock
                    + ". Their delay on the way to the logger is unknown.");
        }
        if (byOrder.count > 0) {
            messages.add("the time of " + byOrder.describe() + " is assumed to be that of the timed sentence before"
                    + " each. It is up to one interval early if the device sends them first, or if they come from"
                    + " another device.");
        }
        return messages;
    }

    private void advance(Reading reading) {
        double time = overview.dates().origin(reading.line) + days.elapsed(reading.clock);
        boolean leap = reading.clock >= Days.DAY;
        if (time < latest - 60) {
            notices.add(Notice.CLOCK_WENT_BACK, reading.line);
        }
        if (time != latest || leap != latestIsLeap) {
            seenSinceLatest.clear();
        }
        latest = time;
        latestIsLeap = leap;
        latestHolds = true;
    }

    private void place(Reading reading, Timing timing) {
        LoggerStamps.Stamp stamp = reading.stamp;
        if (reading.hasClock()) {
            selection.offer(reading, latest, latestIsLeap);
        } else if (timing == Timing.LOGGER && stamp != null) {
            placeByLogger(reading, stamp);
        } else if (timing == Timing.PRECEDING_SENTENCE && latestHolds && seenSinceLatest.add(reading.name())) {
            if (selection.offer(reading, latest, latestIsLeap)) {
                byOrder.add(reading.line);
            }
        } else {
            notices.add(Notice.NO_TIME, reading.line);
        }
    }

    private void placeByLogger(Reading reading, LoggerStamps.Stamp stamp) {
        boolean corrected = overview.loggerOffsets.isKnown();
        double correction =
                corrected ? overview.dates().origin(reading.line) + overview.loggerOffsets.at(reading.line) : 0;
        if (Double.isNaN(correction)) {
            notices.add(Notice.NO_TIME, reading.line);
        } else if (selection.offer(reading, stamp.seconds() + correction, stamp.leapSecond())) {
            byLogger.add(reading.line);
            if (corrected) {
                loggerCorrections.accept(stamp.dated() ? correction : Math.IEEEremainder(correction, Days.DAY));
            }
        }
    }

    /** A frame runs: heading, attitude, position, time, sigmas. */
    private void placeInFrame(Reading reading) {
        if (reading.kind == Kind.PHINS_TIME && reading.hasClock()) {
            frameTime = latest;
            frameIsLeap = latestIsLeap;
            waiting.forEach(member -> selection.offer(member, frameTime, frameIsLeap));
            waiting.clear();
            seenInFrame.clear();
        } else if (reading.hasPose()) {
            if (!Double.isNaN(frameTime) || seenInFrame.contains(reading.kind)) {
                abandonFrame();
            }
            seenInFrame.add(reading.kind);
            waiting.add(reading);
        } else if (reading.hasValues()) {
            if (!Double.isNaN(frameTime) && seenInFrame.add(reading.kind)) {
                selection.offer(reading, frameTime, frameIsLeap);
            } else {
                abandonFrame();
                notices.add(Notice.NO_TIME, reading.line);
            }
        }
    }

    private void abandonFrame() {
        waiting.forEach(member -> notices.add(Notice.NO_TIME, member.line));
        waiting.clear();
        seenInFrame.clear();
        frameTime = Double.NaN;
    }
}
