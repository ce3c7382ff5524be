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
            // The rest goes through tools.internal.front.
            of("(cli|geotools|spark)\\..*", "Wording"),
            of("hortonmachine\\..*", "PrjFiles"),
            of("geotools\\..*", "StoreFile FileKind CloudFile FeatureSpool LayerFrame"));

    private static Allowance of(String users, String used) {
        return new Allowance(users, List.of(used.split(" ")));
    }

    boolean covers(JavaClass user, JavaClass target) {
        String name = Product.outermost(target);
        return Product.outermost(user).matches("org\\.leadline\\.(" + users + ")")
                && used.contains(name.substring(name.lastIndexOf('.') + 1));
    }
}
