package org.leadline.methods.internal.sfm;

import java.util.Arrays;
import java.util.List;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Distortion;
import org.leadline.geometry.internal.camera.Lens;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.methods.internal.bundle.ReprojectionFactor;
import org.leadline.solver.internal.Block;
import org.leadline.solver.internal.Evaluation;
import org.leadline.solver.internal.Factor;

/** A lens in air whose focal length and k1 are unknowns: a factor on the first, and an addition to the second. */
final class FreeLens {
    final Block block;

    private final Lens start;
    private final double[] coefficients;
    private Lens current;
    private double currentFactor;
    private double currentAddition;

    /** The unknowns count from {@code start}, and begin at {@code now}. */
    FreeLens(Lens start, Lens now) {
        this.start = start;
        current = now;
        currentFactor = now.fx() / start.fx();
        currentAddition = k1(now) - k1(start);
        block = Block.of(currentFactor, currentAddition);
        double[] given = start.distortion().coefficients().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        coefficients = Arrays.copyOf(given, Math.max(4, given.length));
    }

    Lens lens() {
        if (block.value(0) != currentFactor || block.value(1) != currentAddition) {
            currentFactor = block.value(0);
            currentAddition = block.value(1);
            double[] changed = coefficients.clone();
            changed[0] += currentAddition;
            double fx = start.fx() * currentFactor;
            double fy = start.fy() * currentFactor;
            current = new Lens(
                    start.width(), start.height(), fx, fy, start.cx(), start.cy(), new Distortion(changed), null);
        }
        return current;
    }

    Factor reprojection(Block camera, Block point, Pixel found) {
        return new Factor() {
            @Override
            public int size() {
                return 2;
            }

            @Override
            public List<Block> blocks() {
                return List.of(camera, point, block);
            }

            @Override
            public void evaluate(Evaluation out) {
                new ReprojectionFactor(camera, point, lens(), found).evaluate(out);
                if (out.wantsJacobians()) {
                    differentiate(out, camera.pose().inverse().apply(point.vector(0)));
                }
            }
        };
    }

    private static double k1(Lens lens) {
        return lens.distortion().coefficients().stream().findFirst().orElse(0.0);
    }

    private void differentiate(Evaluation out, Vector3 inCamera) {
        Pixel pixel = current.project(inCamera);
        if (pixel == null) {
            return;
        }
        double x = inCamera.x() / inCamera.z();
        double y = inCamera.y() / inCamera.z();
        double r2 = x * x + y * y;
        double[] k = coefficients;
        double gain = k.length < 8 ? r2 : r2 / (1 + r2 * (k[5] + r2 * (k[6] + r2 * k[7])));
        out.jacobian(2, 0, 0, (pixel.u() - current.cx()) / currentFactor);
        out.jacobian(2, 1, 0, (pixel.v() - current.cy()) / currentFactor);
        out.jacobian(2, 0, 1, current.fx() * x * gain);
        out.jacobian(2, 1, 1, current.fy() * y * gain);
    }
}
