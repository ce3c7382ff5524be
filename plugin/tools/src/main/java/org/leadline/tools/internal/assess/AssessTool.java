package org.leadline.tools.internal.assess;

import static org.leadline.tools.internal.assess.SurfaceFigures.millimetres;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.ValueType;
import org.leadline.geometry.LeadlineException;
import org.leadline.geometry.Vector3;
import org.leadline.geometry.internal.SphereFit;
import org.leadline.geometry.internal.Text;
import org.leadline.methods.internal.assess.CloudSample;
import org.leadline.methods.internal.assess.NoSphereException;
import org.leadline.methods.internal.assess.OverlapAssessment;
import org.leadline.methods.internal.assess.PlaneAssessment;
import org.leadline.methods.internal.assess.SphereAssessment;
import org.leadline.tools.internal.crs.GroundScale;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;
import org.leadline.tools.internal.framework.Run;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.input.CloudCrs;
import org.leadline.tools.internal.input.CloudFlags;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.Inputs;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.report.Figures;

/** Measures a cloud against a sphere, against its own planes, or pass against pass. */
public final class AssessTool extends ToolDefinition {
    private static final Option<Path> CLOUD = Option.inputFile(
                    "cloud", "The cloud. Whatever its units, it is measured in metres on the ground.")
            .required();
    private static final Option<Double> SPHERE = Option.positive(
                    "sphere", "m", "The true radius (not the diameter) of a sphere in the cloud.")
            .shownAs("RADIUS");
    private static final Option<Boolean> PLANES =
            Option.flag("planes", "Find the flat surfaces, and give the thickness of each.");
    private static final Option<Boolean> OVERLAP =
            Option.flag("overlap", "Give the distance between passes. The points must have times.");
    private static final Option<Path> OUT = Option.outputFile(
            "out", "With --planes or --overlap: a copy of the cloud with each point's distance as an attribute.");
    private static final Option<Long> SAMPLE = Option.integer(
            "sample",
            1000,
            100_000_000,
            "With --planes or --overlap: the most points to measure. A larger cloud is thinned at random.",
            "500000");
    private static final Option<Vector3> NEAR = Option.text(
                    "near",
                    "X,Y,Z",
                    "A place within three radii of the sphere's centre, in the cloud's axes and units. Without it the"
                            + " whole cloud is searched.",
                    AssessTool::parsePlace)
            .in("m");
    private static final Option<Path> CHECKPOINTS = Option.inputFile(
            "checkpoints",
            "Surveyed places, as a name and coordinates in the cloud's frame. With --sphere they are the centres of"
                    + " spheres.");
    private static final Option<List<String>> COLUMNS = Option.names(
            "columns",
            "A text cloud's columns, where its header is missing or unusual, as in x,y,z. A - leaves one out.");

    public AssessTool() {
        super(
                "assess",
                "Measure how true and how sharp a cloud is: on a sphere or its planes, between passes, or at"
                        + " checkpoints.",
                "--sphere finds a sphere among floors, pipes and strays, and gives its radius error and the RMS"
                        + " distance of its points from the fit, which a smear counts towards. --planes and"
                        + " --overlap need no target: they give the thickness of each flat surface, or the distance"
                        + " between passes, and with --out a value for every point. --checkpoints gives the"
                        + " horizontal, vertical and 3D RMSE at surveyed places. --order and --tolerance give the"
                        + " share of the points whose uncertainty is small enough.",
                "leadline assess --cloud cloud.las --sphere 0.1",
                List.of(
                        CLOUD,
                        SPHERE,
                        NEAR,
                        PLANES,
                        OVERLAP,
                        OUT,
                        SAMPLE,
                        CHECKPOINTS,
                        ToleranceCheck.ORDER,
                        ToleranceCheck.OWN),
                List.of(COLUMNS, CloudCrs.OPTION, CloudFlags.DROP_INVALID, CloudFlags.READER),
                CloudOutput.OPTIONS);
    }

    @Override
    protected void validate(Arguments arguments) {
        boolean checkpoints = arguments.has(CHECKPOINTS);
        boolean sphere = arguments.has(SPHERE) && !checkpoints;
        boolean surfaces = arguments.get(PLANES) || arguments.get(OVERLAP);
        boolean order = arguments.has(ToleranceCheck.ORDER);
        boolean own = arguments.has(ToleranceCheck.OWN);
        if ((order && own)
                || Stream.of(sphere, arguments.get(PLANES), arguments.get(OVERLAP), checkpoints || order || own)
                                .filter(given -> given)
                                .count()
                        != 1) {
            throw new BadRequest("assess needs exactly one of --sphere RADIUS, --planes and --overlap; or"
                    + " --checkpoints, or one of --order and --tolerance, or both.");
        }
        if (!sphere && arguments.has(NEAR)) {
            throw new BadRequest(NEAR.flag() + " belongs to " + SPHERE.flag() + ". Leave it out.");
        }
        for (Option<?> parameter : List.of(OUT, SAMPLE)) {
            if (!surfaces && arguments.has(parameter)) {
                throw new BadRequest(parameter.flag() + " belongs to --planes and --overlap. Leave it out.");
            }
        }
        CloudOutput.requireCloudName(arguments, OUT);
    }

    @Override
    protected void execute(Run run) {
        CloudInput input =
                new Inputs(run.arguments, run.workspace, run.report).clouds(List.of(run.get(CLOUD)), COLUMNS);
        CloudFrame frame = CloudCrs.frameOf(run.arguments, input.headers().get(0), run::warn);
        GroundCloud cloud = GroundCloud.of(input, frame, run::warn);
        ToleranceCheck tolerance =
                ToleranceCheck.isWanted(run.arguments) ? new ToleranceCheck(run.arguments, frame, run.report) : null;
        if (run.has(CHECKPOINTS)) {
            new CheckpointCheck(run.get(CHECKPOINTS), cloud, run.report).measure(run.find(SPHERE), tolerance);
        } else if (tolerance != null) {
            tolerance.ofPoints(cloud);
        } else if (run.get(PLANES)) {
            assessPlanes(run, cloud);
        } else if (run.get(OVERLAP)) {
            assessOverlap(run, cloud);
        } else {
            assessSphere(run, cloud);
        }
    }

    private static void assessPlanes(Run run, GroundCloud cloud) {
        PlaneAssessment assessment = PlaneAssessment.of(sample(run, cloud));
        if (assessment.segmentation().planes().isEmpty()) {
            throw new LeadlineException(cloud.name() + ": no flat surface was found. Check that the cloud is"
                    + " georeferenced; where the ground is rough, use " + OVERLAP.flag() + ".");
        }
        SurfaceFigures.add(run.report, assessment);
        run.report.show(() -> AssessPictures.ofMeasure(
                "Distance from the planes", assessment.sample(), cloud, assessment.planeAndDistance()));
        if (run.has(OUT)) {
            new MeasuredCopy(cloud, assessment.planeAndDistance())
                    .with("plane", ValueType.I32)
                    .with("plane_distance", ValueType.F32)
                    .write(headers -> new CloudOutput(run.arguments, run.outputs(), headers), run.get(OUT), run.report);
        }
    }

    private static void assessOverlap(Run run, GroundCloud cloud) {
        if (!cloud.headers().get(0).hasTime()) {
            throw new LeadlineException(cloud.name() + " has no time for its points, so its passes cannot be told"
                    + " apart. Export it with its times, or name its time column with " + COLUMNS.flag() + ".");
        }
        OverlapAssessment assessment = OverlapAssessment.of(sample(run, cloud));
        if (assessment.gaps().overlapping() == 0) {
            throw new LeadlineException(cloud.name() + ": no surface was seen twice. Merge the passes into one cloud"
                    + " with export; for a single pass, use " + PLANES.flag() + ".");
        }
        SurfaceFigures.add(run.report, assessment);
        run.report.show(() ->
                AssessPictures.ofMeasure("Distance between passes", assessment.sample(), cloud, assessment.distance()));
        if (run.has(OUT)) {
            new MeasuredCopy(cloud, assessment.distance())
                    .with("pass_distance", ValueType.F32)
                    .write(headers -> new CloudOutput(run.arguments, run.outputs(), headers), run.get(OUT), run.report);
        }
    }

    private static CloudSample sample(Run run, GroundCloud cloud) {
        CloudSample sample = CloudSample.of(
                action -> cloud.forEach("reading the cloud", action),
                run.get(SAMPLE).intValue());
        if (sample.size() == 0) {
            throw new LeadlineException(cloud.name() + " holds no points. Check that it is the right file.");
        }
        return sample;
    }

    private static void assessSphere(Run run, GroundCloud cloud) {
        try {
            Vector3 near = run.has(NEAR) ? cloud.scale().apply(run.get(NEAR)) : null;
            SphereAssessment assessment =
                    SphereAssessment.of(action -> cloud.forEach("finding the sphere", action), run.get(SPHERE), near);
            report(run, assessment, cloud);
            run.report.show(
                    () -> AssessPictures.ofSphere(cloud, assessment.fit().sphere(), run.get(SPHERE)));
        } catch (NoSphereException e) {
            throw new LeadlineException(cloud.name() + ": " + e.getMessage(), e);
        }
    }

    private static void report(Run run, SphereAssessment assessment, GroundCloud cloud) {
        SphereFit fit = assessment.fit();
        Vector3 centre = cloud.scale().inverse().apply(fit.sphere().centre());
        double error = fit.sphere().radius() - run.get(SPHERE);
        run.figure("radius_m", fit.sphere().radius());
        run.figure("radius_error_m", error);
        run.figure("sigma_radius_m", fit.sigmaRadius());
        run.figure("rms_m", fit.rms());
        GroundScale units = GroundScale.ofUnits(cloud.frame());
        run.figure("centre_m", Figures.list(units.apply(centre).toArray()));
        if (!units.isOne()) {
            run.figure("centre", Figures.list(centre.toArray()));
        }
        run.figure("points", fit.kept());
        run.figure("left_out", assessment.leftOut());
        run.figure("gate_m", fit.gate());
        run.figure("sampled", assessment.sampled());
        run.say("sphere: radius error " + (error > 0 ? "+" : "") + millimetres(error) + ", RMS "
                + millimetres(fit.rms()));
        run.say("radius " + millimetres(fit.sphere().radius()) + ", centre " + Figures.fixed(4, centre.toArray()));
        run.say(Text.count(fit.kept(), "point") + " within " + millimetres(fit.gate()) + " of the surface, "
                + Text.count(assessment.leftOut(), "other") + " nearby left out"
                + (assessment.sampled() ? " (of a random sample)" : ""));
        assessment.warnings().forEach(run::warn);
    }

    private static Vector3 parsePlace(String text) {
        double[] place = Option.parseNumbers(text, 3);
        return new Vector3(place[0], place[1], place[2]);
    }
}
