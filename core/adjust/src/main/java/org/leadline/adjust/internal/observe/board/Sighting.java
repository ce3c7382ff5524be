package org.leadline.adjust.internal.observe.board;

import org.leadline.adjust.internal.trajectory.Instant;
import org.leadline.geometry.Pose;
import org.leadline.geometry.Vector3;

/**
 * A view beside the navigation, at the unknowns' values of one moment. Vectors and covariances are along and about the
 * world's axes.
 *
 * @param time on the navigation's clock
 * @param arm from the body's origin to the camera
 * @param residual the camera by the navigation, less the camera by the board
 * @param ofCamera the stated covariance
 * @param ofNavigation the same at the body's origin, as far as the trajectory does not model it
 */
public record Sighting(
        View view,
        double time,
        Instant instant,
        Pose logged,
        Vector3 arm,
        double[] residual,
        double[] ofCamera,
        double[] ofNavigation) {}
