package org.leadline.tools;

import java.util.ArrayList;
import java.util.List;
import org.leadline.tools.internal.assess.AssessTool;
import org.leadline.tools.internal.assess.InfoTool;
import org.leadline.tools.internal.batch.DeliverTool;
import org.leadline.tools.internal.batch.RunTool;
import org.leadline.tools.internal.calibrate.AdjustTool;
import org.leadline.tools.internal.calibrate.AlignVehiclesTool;
import org.leadline.tools.internal.calibrate.CalibrateOverlapTool;
import org.leadline.tools.internal.calibrate.CalibratePlanesTool;
import org.leadline.tools.internal.calibrate.CalibratePosesTool;
import org.leadline.tools.internal.calibrate.RefineTrajectoryTool;
import org.leadline.tools.internal.export.ExportTool;
import org.leadline.tools.internal.framework.BadRequest;
import org.leadline.tools.internal.framework.ToolDefinition;
import org.leadline.tools.internal.georeference.GeoreferenceTool;
import org.leadline.tools.internal.optical.GeoreferenceModelTool;
import org.leadline.tools.internal.optical.LocateCameraTool;
import org.leadline.tools.internal.optical.MeshTool;
import org.leadline.tools.internal.optical.ReconstructTool;
import org.leadline.tools.internal.simulate.SimulateTool;
import org.leadline.tools.internal.simulate.StudyCalibrationTool;
import org.leadline.tools.internal.simulate.StudyMiscalibrationTool;

/** Every tool. A front lists these and knows nothing else about them. */
public final class Tools {
    private static final List<Tool> ALL = definitions().stream().map(Tool::new).toList();

    private Tools() {}

    public static List<Tool> all() {
        return ALL;
    }

    /** The tool of this name, or a {@link UsageException} that lists the names. */
    public static Tool named(String name) {
        try {
            return ALL.get(
                    ToolDefinition.indexOf(name, ALL.stream().map(Tool::name).toList()));
        } catch (BadRequest e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static List<ToolDefinition> definitions() {
        List<ToolDefinition> tools = new ArrayList<>(List.of(
                new InfoTool(),
                new GeoreferenceTool(),
                new LocateCameraTool(),
                new AdjustTool(),
                new CalibratePosesTool(),
                new CalibratePlanesTool(),
                new CalibrateOverlapTool(),
                new RefineTrajectoryTool(),
                new AlignVehiclesTool(),
                new ReconstructTool(),
                new GeoreferenceModelTool(),
                new MeshTool(),
                new AssessTool(),
                new ExportTool(),
                new DeliverTool(new InfoTool()),
                new SimulateTool(),
                new StudyCalibrationTool(),
                new StudyMiscalibrationTool()));
        tools.add(new RunTool(List.copyOf(tools)));
        return tools;
    }
}
