package org.leadline.methods.internal.sfm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.leadline.geometry.internal.camera.SparseModel;

/** Matches joined into tracks, none of which holds two features of one image. */
final class FeatureTracks {
    private final List<List<SparseModel.Observation>> tracks = new ArrayList<>();
    private final int[][] trackOf;

    FeatureTracks(List<Photo> photos, List<ImagePair> pairs) {
        trackOf = photos.stream().map(photo -> new int[photo.features().size()]).toArray(int[][]::new);
        Arrays.stream(trackOf).forEach(row -> Arrays.fill(row, -1));
        // The best pairs come first, so that in a conflict it is the weaker match that is dropped.
        for (ImagePair pair : pairs.stream()
                .sorted(Comparator.comparingInt(pair -> -pair.size()))
                .toList()) {
            for (int i = 0; i < pair.matches().length; i += 2) {
                join(start(pair.first(), pair.matches()[i]), start(pair.second(), pair.matches()[i + 1]));
            }
        }
    }

    List<SparseModel.Observation> get(int track) {
        return tracks.get(track);
    }

    /** The track of a feature, or -1. */
    int of(int image, int feature) {
        return trackOf[image][feature];
    }

    IntStream in(int image) {
        return Arrays.stream(trackOf[image]).filter(track -> track >= 0);
    }

    private int start(int image, int feature) {
        if (trackOf[image][feature] < 0) {
            trackOf[image][feature] = tracks.size();
            tracks.add(new ArrayList<>(List.of(new SparseModel.Observation(image, feature))));
        }
        return trackOf[image][feature];
    }

    private void join(int kept, int other) {
        for (SparseModel.Observation here : tracks.get(kept)) {
            for (SparseModel.Observation there : tracks.get(other)) {
                if (here.view() == there.view()) {
                    return;
                }
            }
        }
        tracks.get(other).forEach(seen -> trackOf[seen.view()][seen.feature()] = kept);
        tracks.get(kept).addAll(tracks.set(other, List.of()));
    }
}
