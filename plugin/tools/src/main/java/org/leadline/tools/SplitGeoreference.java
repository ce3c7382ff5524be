package org.leadline.tools;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.leadline.formats.internal.MountFile;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Mount;
import org.leadline.geometry.internal.Extent;
import org.leadline.methods.internal.georeference.Uncovered;

/** Georeferences on a cluster: one pass finds the seconds of each split, and the next brings it their navigation. */
final class SplitGeoreference {
    private record Written(
            Georeferencing.Outcome outcome, long invalid, List<CloudParts.Part> parts, List<String> warnings)
            implements Serializable {}

    private SplitGeoreference() {}

    static Georeferencing.Outcome write(Run run, Georeferencing whole) {
        Errand.warnOfPictures(run);
        List<CloudParts> outputs =
                targets(run).stream().map(target -> new CloudParts(run, target)).toList();
        List<Staging.Address> stagings =
                outputs.stream().map(CloudParts::address).toList();
        // A rigid scan's pose depends on all of its points.
        List<Split> splits = whole.scans()
                .splits(
                        run.get(GeoreferenceTool.RIGID)
                                ? Long.MAX_VALUE
                                : run.cluster().splitPoints());

        NavigationSlice ends = NavigationSlice.of(whole.navigation(), new long[0]);
        List<long[]> seconds = new ArrayList<>();
        run.cluster()
                .<long[]>run(
                        "finding the times",
                        splits.size(),
                        i -> Errand.onSplit(
                                run, CloudInput.SCAN, whole.scans(), splits.get(i), task -> seconds(task, ends)),
                        (found, i) -> seconds.add(found));

        List<Written> written = whole.output().write(() -> {
            Set<String> widened = whole.output().widened();
            List<Written> all = new ArrayList<>();
            run.cluster()
                    .<Written>run(
                            "georeferencing",
                            splits.size(),
                            i -> {
                                NavigationSlice slice = NavigationSlice.of(whole.navigation(), seconds.get(i));
                                return Errand.onSplit(
                                        run,
                                        CloudInput.SCAN,
                                        whole.scans(),
                                        splits.get(i),
                                        task -> writePart(task, slice, widened, stagings, i));
                            },
                            (part, i) -> all.add(part));
            return all;
        });
        whole.scans().countDropped(written.stream().mapToLong(Written::invalid).sum());
        written.forEach(part -> part.warnings().forEach(run::warn));
        for (int i = 0; i < outputs.size(); i++) {
            int output = i;
            outputs.get(i)
                    .commitWhenFinished(written.stream()
                            .map(part -> part.parts().get(output))
                            .toList());
        }
        return sum(written.stream().map(Written::outcome).toList());
    }

    /** The cloud, and its rejects if they are wanted. */
    private static List<Path> targets(Run run) {
        return Stream.of(GeoreferenceTool.OUT, GeoreferenceTool.REJECTS)
                .filter(run::has)
                .map(run::get)
                .toList();
    }

    private static Mount mount(Run task) {
        return MountFile.read(task.get(GeoreferenceTool.MOUNT), task::warn);
    }

    private static long[] seconds(Run task, NavigationSlice ends) {
        Navigation navigation = ends.navigation();
        Mount mount = mount(task);
        CloudInput scan = CloudInput.scans(task);
        ScanTimes times = new ScanTimes(task, scan, navigation, mount);
        double start = navigation.track().startTime();
        double end = navigation.track().endTime();
        Set<Long> found = new HashSet<>();
        scan.forEach("finding the times", batch -> {
            double[] own = times.onNavigation(0, batch);
            double last = Double.NaN;
            for (int i = 0; i < batch.size; i++) {
                double time = own[i] + mount.timeOffset();
                if (!(time >= last && time < last + 1)) {
                    last = Math.floor(Math.max(start, Math.min(end, time)));
                    found.add((long) last);
                }
            }
        });
        return task.get(GeoreferenceTool.RIGID) && !found.isEmpty()
                ? LongStream.rangeClosed(Collections.min(found), Collections.max(found))
                        .toArray()
                : found.stream().mapToLong(Long::longValue).toArray();
    }

    private static Written writePart(
            Run task, NavigationSlice slice, Set<String> widened, List<Staging.Address> stagings, int number) {
        Georeferencing setup = Georeferencing.of(task, slice.navigation(), mount(task));
        GeoreferenceJob job = setup.job(task);
        List<Path> targets = targets(task);
        List<Path> files = IntStream.range(0, targets.size())
                .mapToObj(i -> stagings.get(i).attempt(task).resolve(CloudParts.nameOf(targets.get(i), number)))
                .toList();
        // What was said so far, the driver has said of the whole survey.
        int known = task.warnings().size();
        GeoreferenceJob.Tally tally =
                job.write(task, setup.output().widening(widened), files.get(0), files.size() > 1 ? files.get(1) : null);

        List<String> warnings =
                new ArrayList<>(task.warnings().subList(known, task.warnings().size()));
        List<CloudParts.Part> parts = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            String target = targets.get(i).toString();
            warnings.replaceAll(warning -> warning.replace(file.toString(), target));
            parts.add(new CloudParts.Part(
                    String.valueOf(file.getParent()),
                    i == 0 ? tally.written().count() : tally.uncovered().points()));
        }
        return new Written(
                new Georeferencing.Outcome(
                        tally.written(),
                        tally.uncovered().renumbered(slice.samples()),
                        tally.scanTimes(),
                        job.rigidScanCount()),
                setup.scans().dropped(),
                parts,
                warnings);
    }

    private static Georeferencing.Outcome sum(List<Georeferencing.Outcome> parts) {
        Extent written = new Extent();
        Uncovered uncovered = new Uncovered();
        double[] times = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
        int rigidScans = 0;
        for (Georeferencing.Outcome part : parts) {
            written.add(part.written());
            uncovered.add(part.uncovered());
            times[0] = Math.min(times[0], part.scanTimes()[0]);
            times[1] = Math.max(times[1], part.scanTimes()[1]);
            rigidScans += part.rigidScans();
        }
        return new Georeferencing.Outcome(written, uncovered, times, rigidScans);
    }
}
