package org.leadline.tools;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.leadline.formats.internal.Clouds;
import org.leadline.formats.internal.cloud.AttributeMisfit;
import org.leadline.formats.internal.cloud.CloudFrame;
import org.leadline.formats.internal.cloud.CloudHeader;
import org.leadline.formats.internal.cloud.CloudWriter;
import org.leadline.formats.internal.cloud.WriteOptions;
import org.leadline.pdal.internal.PdalOutput;

/** The parameters with which every tool writes clouds, and the second try that an ill-fitting attribute needs. */
final class CloudOutput {
    static final Parameter<String> LAS_VERSION = Parameter.choice(
                    "las-version", "The version of LAS output.", "1.4", "1.2")
            .orElse("1.4");
    private static final Parameter<Double> LAS_STEP = Parameter.positive(
                    "las-step", "m", "The coordinate step of LAS output.")
            .orElse("0.0001");

    static final List<Parameter<?>> OPTIONS = List.of(LAS_VERSION, LAS_STEP);

    private final Run run;
    private final List<CloudHeader> sources;
    private final Set<String> widened = new HashSet<>();

    CloudOutput(Run run, List<CloudHeader> sources) {
        this.run = run;
        this.sources = sources;
    }

    /** The attributes that have needed more room so far. */
    Set<String> widened() {
        return Set.copyOf(widened);
    }

    /** Starts from what another output has found. */
    CloudOutput widening(Set<String> attributes) {
        widened.addAll(attributes);
        return this;
    }

    static void requireCloudName(Arguments arguments, Parameter<Path> parameter) {
        Path path = arguments.find(parameter);
        if (path != null && !Clouds.canWrite(path)) {
            throw new UsageException(parameter.flag() + " " + path + ": the extension names the format, and must be "
                    + Clouds.writableExtensions() + ". For other formats there is export --writer pdal.");
        }
    }

    CloudWriter create(Path path, CloudFrame frame) {
        return create(path, frame, run.get(LAS_STEP));
    }

    /** For points that have not moved: those from LAS keep their own step, unless the user gave one. */
    CloudWriter createCopy(Path path, CloudFrame frame) {
        return create(path, frame, run.has(LAS_STEP) ? run.get(LAS_STEP) : Double.NaN);
    }

    private CloudWriter create(Path path, CloudFrame frame, double step) {
        return Clouds.create(run.outputs(), path, sources, options(frame, step));
    }

    CloudWriter create(PdalOutput output, CloudFrame frame) {
        return output.create(sources, options(frame, run.get(LAS_STEP)));
    }

    private WriteOptions options(CloudFrame frame, double step) {
        return new WriteOptions(frame, run.get(LAS_VERSION).equals("1.2"), step, Set.copyOf(widened));
    }

    /** Runs a job that {@link #create}s and fills clouds, and again from its start if an attribute needs more room. */
    <T> T write(Supplier<T> job) {
        while (true) {
            try {
                return job.get();
            } catch (AttributeMisfit misfit) {
                if (!widened.add(misfit.attribute())) {
                    throw misfit;
                }
            }
        }
    }
}
