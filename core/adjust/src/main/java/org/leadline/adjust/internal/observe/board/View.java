package org.leadline.adjust.internal.observe.board;

import org.leadline.geometry.Pose;

/** One camera pose, and what the adjustment has learnt of it. */
public final class View {
    final int index;
    final double time;
    final Pose boardFromCamera;
    final double[] covariance;

    boolean isWrong;

    /** What the fit adds to the logged pose for that pose's own noise, along and about the world's axes. */
    double[] ofNavigation = new double[6];

    /**
     * @param index by which the caller knows it
     * @param time on the camera's clock
     * @param boardFromCamera in metres, with the board's origin moved among the camera's positions
     * @param covariance as stated, 6x6 by rows along and about the board's axes; zero where it is not
     */
    public View(int index, double time, Pose boardFromCamera, double[] covariance) {
        this.index = index;
        this.time = time;
        this.boardFromCamera = boardFromCamera;
        this.covariance = covariance;
    }

    public int index() {
        return index;
    }

    public double time() {
        return time;
    }

    public boolean isWrong() {
        return isWrong;
    }
}
