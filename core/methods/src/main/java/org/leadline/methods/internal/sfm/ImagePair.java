package org.leadline.methods.internal.sfm;

import org.leadline.geometry.Pose;

/**
 * Two images whose matches agree with one motion.
 *
 * @param matches a feature of the first, its partner in the second, and so on
 * @param secondFromFirst with a baseline of one
 * @param strength how well it could start a model: its matches, each weighted by its parallax
 */
public record ImagePair(int first, int second, int[] matches, Pose secondFromFirst, double strength) {
    public int size() {
        return matches.length / 2;
    }
}
