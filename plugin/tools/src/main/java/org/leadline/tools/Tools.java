package org.leadline.tools;

import java.util.ArrayList;
import java.util.List;
import org.leadline.geometry.internal.Text;

/** Every tool. A front lists these and knows nothing else about them. */
public final class Tools {
    private static final List<Tool> ALL = list();

    private Tools() {}

    public static List<Tool> all() {
        return ALL;
    }

    /** The tool of this name, or a {@link UsageException} that lists the names. */
    public static Tool named(String name) {
        List<String> names = ALL.stream().map(Tool::name).toList();
        if (!names.contains(name)) {
            throw new UsageException("there is no tool called " + name + "." + Text.didYouMean(name, names)
                    + " The tools are " + String.join(", ", names) + ".");
        }
        return ALL.get(names.indexOf(name));
    }

    private static List<Tool> list() {
        List<Tool> tools = new ArrayList<>();
        tools.add(new InfoTool());
        tools.add(new GeoreferenceTool());
        tools.add(new LocateCameraTool());
        tools.add(new CalibratePosesTool());
        tools.add(new CalibratePlanesTool());
        tools.add(new CalibrateOverlapTool());
        tools.add(new RefineTrajectoryTool());
        tools.add(new AlignVehiclesTool());
        tools.add(new ReconstructTool());
        tools.add(new GeoreferenceModelTool());
        tools.add(new MeshTool());
        tools.add(new AssessTool());
        tools.add(new ExportTool());
        tools.add(new DeliverTool());
        tools.add(new SimulateTool());
        tools.add(new StudyCalibrationTool());
        tools.add(new StudyMiscalibrationTool());
        tools.add(new RunTool());
        return List.copyOf(tools);
    }
}
