package org.leadline.methods.internal.locate;

import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.leadline.adjust.internal.parameter.Prior;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.camera.Pixel;
import org.leadline.geometry.internal.camera.Port;
import org.leadline.geometry.internal.camera.Projection;
import org.leadline.solver.internal.Block;

/** A port as an unknown, with a component for each {@link PortPart}. The glass stays as given. */
record PortBlock(Port given, Block block) {
    /** Starts at another port, but for the parts that are held as given. */
    static PortBlock startingAt(Port start, Port given, Set<PortPart> held) {
        double[] values = values(start);
        held.forEach(part -> values[part.component] = values(given)[part.component]);
        Block block = Block.of(values);
        held.forEach(part -> block.hold(part.component));
        return new PortBlock(given, block);
    }

    Port port() {
        return new Port(slopes(), block.value(2), given.thickness(), given.glassIndex(), block.value(3));
    }

    /** How far a part has moved from the given port. */
    double change(PortPart part) {
        return block.value(part.component) - values(given)[part.component];
    }

    Pixel derivative(Projection projection, PortPart part) {
        return switch (part) {
            case NORMAL_X -> projection.byPort(normalRate(new Vector3(1, 0, 0)), 0, 0);
            case NORMAL_Y -> projection.byPort(normalRate(new Vector3(0, 1, 0)), 0, 0);
            case DISTANCE -> projection.byPort(Vector3.ZERO, 1, 0);
            case WATER_INDEX -> projection.byPort(Vector3.ZERO, 0, 1);
        };
    }

    /** Draws each part towards the given port. */
    Prior prior(ToDoubleFunction<PortPart> sigma) {
        double[] sigmas = new double[block.size()];
        for (PortPart part : PortPart.values()) {
            sigmas[part.component] = sigma.applyAsDouble(part);
        }
        return new Prior(List.of(block), values(given), sigmas);
    }

    private Vector3 slopes() {
        return new Vector3(block.value(0), block.value(1), 1);
    }

    private Vector3 normalRate(Vector3 ofSlopes) {
        Vector3 normal = slopes().normalized();
        return ofSlopes.minus(normal.times(normal.dot(ofSlopes))).times(normal.z());
    }

    private static double[] values(Port port) {
        Vector3 normal = port.normal();
        return new double[] {normal.x() / normal.z(), normal.y() / normal.z(), port.distance(), port.waterIndex()};
    }
}
