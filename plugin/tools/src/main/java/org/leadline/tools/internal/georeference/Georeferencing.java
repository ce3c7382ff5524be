package org.leadline.tools.internal.georeference;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.leadline.formats.internal.nav.Navigation;
import org.leadline.geometry.Mount;
import org.leadline.tools.internal.framework.Workspace;
import org.leadline.tools.internal.input.CloudInput;
import org.leadline.tools.internal.input.ScanTimes;
import org.leadline.tools.internal.output.CloudOutput;
import org.leadline.tools.internal.output.OutputFrame;
import org.leadline.tools.internal.output.PointSigmas;
import org.leadline.tools.internal.report.Report;

/**
 * All that georeference works with, for a whole survey or for a cluster's split of it.
 *
 * @param targets the cloud, and its rejects if they are wanted
 */
record Georeferencing(
        Navigation navigation,
        Mount mount,
        CloudInput scans,
        OutputFrame frame,
        ScanTimes times,
        @Nullable PointSigmas sigmas,
        boolean isRigid,
        CloudOutput output,
        List<Path> targets,
        Workspace workspace,
        Report report) {}
