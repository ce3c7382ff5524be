package org.leadline.tools.internal.input;

import java.util.List;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.formats.internal.nav.PositionKind;
import org.leadline.geometry.LeadlineException;
import org.leadline.methods.internal.odometry.DvlTrack;
import org.leadline.methods.internal.overlap.Reckoning;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;

/** The parameters that calibrate dead reckoning, and apply what was found. */
public final class Odometry {
    public static final Option<double[]> DVL = Option.text(
                    "dvl",
                    "SCALE,HEADING",
                    "Reckon the navigation again, with its Doppler log's velocity scaled and turned clockwise.",
                    Odometry::parseDvl)
            .in("factor, deg");

    private static final Option<String> SOLVE = Option.choice(
            "solve-odometry",
            "Also find the wheels' circumference and axle length, starting from --wheels, or a Doppler log's scale"
                    + " and heading.",
            "wheels",
            "dvl");

    public static final List<Option<?>> OPTIONS = List.of(SOLVE);

    private Odometry() {}

    /** What is to be solved for. */
    public static Reckoning of(Arguments arguments, Navigation navigation) {
        if (!arguments.has(SOLVE)) {
            return Reckoning.NOT_ASKED;
        }
        if (arguments.get(SOLVE).equals("dvl")) {
            requireLevel(navigation);
            return Reckoning.DVL;
        }
        if (!arguments.has(NavigationFlags.WHEELS)) {
            throw new BadRequest("--solve-odometry wheels needs a wheel log as --nav, and first values as --wheels"
                    + " CIRCUMFERENCE,AXLE.");
        }
        return Reckoning.of(arguments.get(NavigationFlags.WHEELS));
    }

    /** The navigation as {@link #DVL} corrects it. */
    public static Navigation corrected(Arguments arguments, Navigation navigation) {
        return arguments.has(DVL)
                ? navigation.withTrack(new DvlTrack(requireLevel(navigation).track()).at(arguments.get(DVL)))
                : navigation;
    }

    private static Navigation requireLevel(Navigation navigation) {
        if (navigation.kind() == PositionKind.FREE) {
            throw new LeadlineException(navigation.name() + " is in a frame of its own, and a Doppler log's correction"
                    + " needs to know which way is down. Name the columns north,east,down with --columns.");
        }
        return navigation;
    }

    private static double[] parseDvl(String text) {
        double[] values = Option.parseNumbers(text, 2);
        if (values[0] < 0.5 || values[0] > 2) {
            throw new IllegalArgumentException("a scale near 1, then a heading");
        }
        return values;
    }
}
