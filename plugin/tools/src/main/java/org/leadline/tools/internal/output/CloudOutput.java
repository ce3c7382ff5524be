package org.leadline.tools.internal.output;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.leadline.formats.internal.Formats;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.Columns;
import org.leadline.formats.internal.cloud.Flavour;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.formats.internal.io.Outputs;
import org.leadline.pdal.internal.PdalOutput;
import org.leadline.tools.internal.framework.Arguments;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.Option;

/** The parameters with which every tool writes clouds, and the second try that an ill-fitting attribute needs. */
public final class CloudOutput {
    public static final Option<String> LAS_VERSION =
            Option.firstOf("las-version", "The version of LAS output.", "1.4", "1.2");
    private static final Option<Double> LAS_STEP =
            Option.positive("las-step", "m", "The coordinate step of LAS output.", "0.0001");

    private static final Option<String> FLAVOUR = Option.firstOf(
            "flavour",
            "Suits PLY and PCD output to a program: pcl has 32-bit coordinates, and cloudcompare puts scalar_ before"
                    + " the attributes' names.",
            "plain",
            "pcl",
            "cloudcompare");

    public static final List<Option<?>> OPTIONS = List.of(LAS_VERSION, LAS_STEP, FLAVOUR);

    private final Outputs outputs;
    private final boolean isLas12;
    private final double step;
    private final boolean isStepGiven;
    private final Flavour flavour;
    private final List<CloudHeader> sources;
    private final Set<String> widened = new HashSet<>();
    private Columns columns = Columns.PLAIN;

    public CloudOutput(Arguments arguments, Outputs outputs, List<CloudHeader> sources) {
        isLas12 = arguments.get(LAS_VERSION).equals("1.2");
        step = arguments.get(LAS_STEP);
        isStepGiven = arguments.has(LAS_STEP);
        flavour = Flavour.valueOf(arguments.get(FLAVOUR).toUpperCase(Locale.ROOT));
        this.outputs = outputs;
        this.sources = sources;
    }

    /** The attributes that have needed more room so far. */
    public Set<String> widened() {
        return Set.copyOf(widened);
    }

    /** Starts from what another output has found. */
    public CloudOutput widening(Set<String> attributes) {
        widened.addAll(attributes);
        return this;
    }

    /** For the tables among its clouds. */
    public CloudOutput headed(Columns naming) {
        columns = naming;
        return this;
    }

    public static void requireCloudName(Arguments arguments, Option<Path> parameter) {
        Path path = arguments.find(parameter);
        if (path != null && !Formats.canWrite(path)) {
            throw new BadRequest(parameter.flag() + " " + path + ": the extension names the format, and must be "
                    + Formats.writableExtensions() + ". For other formats there is export --writer pdal.");
        }
    }

    public CloudWriter create(Path path, CloudFrame frame) {
        return Formats.createCloud(outputs, path, sources, options(frame, step));
    }

    /** For points that have not moved: those from LAS keep their own step, unless the user gave one. */
    public CloudWriter createCopy(Path path, CloudFrame frame) {
        return Formats.createCloud(outputs, path, sources, options(frame, isStepGiven ? step : Double.NaN));
    }

    public CloudWriter create(PdalOutput output, CloudFrame frame) {
        return output.create(sources, options(frame, step));
    }

    private WriteOptions options(CloudFrame frame, double lasStep) {
        return new WriteOptions(frame, isLas12, lasStep, Set.copyOf(widened), columns, flavour);
    }

    /** Runs a job that {@link #create}s and fills clouds, and again from its start if an attribute needs more room. */
    public <T> T write(Supplier<T> job) {
        return AttributeMisfit.widening(widened, attributes -> job.get());
    }
}
