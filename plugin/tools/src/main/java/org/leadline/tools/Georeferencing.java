package org.leadline.tools;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Extent;
import org.leadline.methods.internal.georeference.Georeferencer;
import org.leadline.methods.internal.georeference.Uncovered;

/** All that georeference works with, for a whole survey or for a cluster's split of it. */
record Georeferencing(
        Navigation navigation,
        Mount mount,
        CloudInput scans,
        OutputFrame frame,
        ScanTimes times,
        @Nullable PointSigmas sigmas,
        CloudOutput output) {
    /**
     * What was written and left out.
     *
     * @param scanTimes the scans' earliest and latest time, as their files have them
     */
    record Outcome(Extent written, Uncovered uncovered, double[] scanTimes, int rigidScans) implements Serializable {}

    static Georeferencing of(Run run, Navigation navigation, Mount mount) {
        CloudInput scans = CloudInput.scans(run);
        OutputFrame frame = OutputFrame.of(run, navigation);
        ScanTimes times = new ScanTimes(run, scans, navigation, mount);
        PointSigmas sigmas = PointSigmas.of(run, navigation, run.get(GeoreferenceTool.MOUNT), mount, scans.headers());
        CloudOutput output = new CloudOutput(run, sigmas == null ? scans.headers() : sigmas.headers());
        return new Georeferencing(navigation, mount, scans, frame, times, sigmas, output);
    }

    GeoreferenceJob job(Run run) {
        return new GeoreferenceJob(
                scans,
                times,
                new Georeferencer(navigation.track(), mount),
                frame,
                run.get(GeoreferenceTool.RIGID),
                sigmas);
    }

    /** On this machine. */
    Outcome write(Run run) {
        GeoreferenceJob job = job(run);
        GeoreferenceJob.Tally tally = output.write(
                () -> job.write(run, output, run.get(GeoreferenceTool.OUT), run.find(GeoreferenceTool.REJECTS)));
        return new Outcome(tally.written(), tally.uncovered(), tally.scanTimes(), job.rigidScanCount());
    }
}
