package org.leadline.tools.internal.georeference;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.methods.internal.georeference.Uncovered;
import org.leadline.tools.internal.cluster.CloudParts;
import org.leadline.tools.internal.cluster.Errands;
import org.leadline.tools.internal.cluster.NavigationSlice;
import org.leadline.tools.internal.cluster.Staging;
import org.leadline.tools.internal.georeference.GeoreferenceJob.Tally;
import org.leadline.tools.internal.input.Split;

/** Georeferences on a cluster: one pass finds the seconds of each split, and the next brings it their navigation. */
@SuppressWarnings("serial") // Its tasks are sent only to the user's own cluster.
final class SplitGeoreference {
    private record Written(Tally tally, long invalid, List<CloudParts.Part> parts, List<String> warnings)
            implements Serializable {}

    private SplitGeoreference() {}

    static Tally write(Georeferencing whole, Errands<Function<Navigation, Georeferencing>> errands) {
        Errands.warnOfPictures(whole.report());
        List<CloudParts> outputs = whole.targets().stream()
                .map(target -> new CloudParts(whole.workspace(), target))
                .toList();
        List<Staging.Address> stagings =
                outputs.stream().map(CloudParts::address).toList();
        // A rigid scan's pose depends on all of its points.
        List<Split> splits = whole.scans()
                .splits(whole.isRigid() ? Long.MAX_VALUE : errands.cluster().splitPoints());
        NavigationSlice ends = NavigationSlice.of(whole.navigation(), new long[0]);
        List<long[]> seconds = new ArrayList<>();
        Errands.Work<Function<Navigation, Georeferencing>, long[]> find =
                task -> seconds(task.apply(ends.navigation()));
        errands.onSplits("finding the times", whole.scans(), splits, i -> find, (found, i) -> seconds.add(found));
        List<Written> written = whole.output().write(() -> {
            Set<String> widened = whole.output().widened();
            List<Written> all = new ArrayList<>();
            IntFunction<Errands.Work<Function<Navigation, Georeferencing>, Written>> work = i -> {
                NavigationSlice slice = NavigationSlice.of(whole.navigation(), seconds.get(i));
                return task -> writePart(task.apply(slice.navigation()), slice, widened, stagings, i);
            };
            errands.onSplits("georeferencing", whole.scans(), splits, work, (part, i) -> all.add(part));
            return all;
        });
        whole.scans().countDropped(written.stream().mapToLong(Written::invalid).sum());
        written.forEach(part -> part.warnings().forEach(whole.report()::warn));
        for (int i = 0; i < outputs.size(); i++) {
            int output = i;
            List<CloudParts.Part> parts =
                    written.stream().map(part -> part.parts().get(output)).toList();
            outputs.get(i).commitWhenFinished(parts, whole.report());
        }
        Tally sum = Tally.empty(
                written.stream().mapToInt(part -> part.tally().rigidScans()).sum());
        written.forEach(part -> sum.add(part.tally.written(), part.tally.uncovered(), part.tally.scanTimes()));
        return sum;
    }

    private static long[] seconds(Georeferencing task) {
        double start = task.navigation().track().startTime();
        double end = task.navigation().track().endTime();
        Set<Long> found = new HashSet<>();
        task.scans().forEach("finding the times", batch -> {
            double[] own = task.times().onNavigation(0, batch);
            double last = Double.NaN;
            for (int i = 0; i < batch.size; i++) {
                double time = own[i] + task.mount().timeOffset();
                if (!(time >= last && time < last + 1)) {
                    last = Math.floor(Math.max(start, Math.min(end, time)));
                    found.add((long) last);
                }
            }
        });
        return task.isRigid() && !found.isEmpty()
                ? LongStream.rangeClosed(Collections.min(found), Collections.max(found))
                        .toArray()
                : found.stream().mapToLong(Long::longValue).toArray();
    }

    private static Written writePart(
            Georeferencing task,
            NavigationSlice slice,
            Set<String> widened,
            List<Staging.Address> stagings,
            int number) {
        GeoreferenceJob job = new GeoreferenceJob(task);
        List<Path> targets = task.targets();
        List<Path> files = IntStream.range(0, targets.size())
                .mapToObj(i ->
                        stagings.get(i).attempt(task.workspace()).resolve(CloudParts.nameOf(targets.get(i), number)))
                .toList();
        // What was said so far, the driver has said of the whole survey.
        List<String> known = task.report().warnings();
        task.output().widening(widened);
        Tally tally = job.write(files);
        List<String> warnings = new ArrayList<>(task.report().warnings());
        warnings.removeAll(known);
        List<CloudParts.Part> parts = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            Path file = files.get(i);
            String target = targets.get(i).toString();
            warnings.replaceAll(warning -> warning.replace(file.toString(), target));
            parts.add(new CloudParts.Part(
                    String.valueOf(file.getParent()),
                    i == 0 ? tally.written().count() : tally.uncovered().points()));
        }
        Uncovered uncovered = tally.uncovered().renumbered(slice.samples());
        Tally inWhole = new Tally(tally.written(), uncovered, tally.scanTimes(), tally.rigidScans());
        return new Written(inWhole, task.scans().dropped(), parts, warnings);
    }
}
