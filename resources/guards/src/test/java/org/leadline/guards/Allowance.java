package org.leadline.guards;

import com.tngtech.archunit.core.domain.JavaClass;
import java.util.List;

/**
 * Classes of a front that may use certain internal classes of other modules.
 *
 * @param users a pattern for their names after org.leadline
 * @param used simple names, so that a class may move between internal packages
 */
record Allowance(String users, List<String> used) {
    static final List<Allowance> ALL = List.of(
            // Spark is the one implementation of the tools' cluster, and it borrows the command line.
            of("spark\\.SparkCluster", "Cluster"),
            of("spark\\.Main", "Runner"),
            // Errors, advice and suggestions are worded as the tools word them.
            of("spark\\.internal\\.HadoopPath|geotools\\.PendingPoints", "FileErrors"),
            of("spark\\.SparkCluster|geotools\\.(CloudFile|LeadlineDataStore)", "Advice"),
            of("cli\\.ToolCommand|geotools\\.(CloudFile|Selection)", "Text"),
            // The host needs a .prj beside each LAS file, which is written from the cloud's frame record.
            of(
                    "hortonmachine\\.internal\\.PrjFiles",
                    "Clouds CloudReader CloudHeader CloudFrame ReadOptions Encodings Outputs OutputFile Crs"),
            // The data store streams files without a tool, and the public SurveyFiles has no frames, attributes or
            // writers.
            // It tells a cloud from a track,
            of(
                    "geotools\\.Content",
                    "Clouds ReadOptions InputFile Navigations NavigationOptions SentenceLog Table Column TimeColumn"
                            + " Quantity"),
            // turns its parameters into the readers' and writers' options,
            of("geotools\\.StoreOptions", "ReadOptions WriteOptions NavigationOptions CloudFrame Table Unit Crs"),
            // reads and writes points as features,
            of(
                    "geotools\\.(CloudFile|CloudLayer|FeatureRecords|Footprint|PendingPoints)",
                    "Clouds CloudReader CloudWriter CloudHeader CloudFrame ReadOptions PointBatch RecordLayout"
                            + " Outputs"),
            of(
                    "geotools\\.(CloudLayer|FeatureRecords|PendingPoints)",
                    "Attribute AttributeNames AttributeMisfit ValueType Column"),
            of("geotools\\.PendingPoints", "ScratchFile"),
            // reads tracks as features,
            of("geotools\\.TrackLayers", "Navigations Navigation NavigationOptions PositionKind CloudFrame"),
            // gives each layer a CRS,
            of("geotools\\.LayerFrame", "CloudFrame PointBatch Crs"),
            // and a name that no other has.
            of("geotools\\.ProcessResults", "AttributeNames"));

    private static Allowance of(String users, String used) {
        return new Allowance(users, List.of(used.split(" ")));
    }

    boolean covers(JavaClass user, JavaClass target) {
        String name = Product.outermost(target);
        return Product.outermost(user).matches("org\\.leadline\\.(" + users + ")")
                && used.contains(name.substring(name.lastIndexOf('.') + 1));
    }
}
