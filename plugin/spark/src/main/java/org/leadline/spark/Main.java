package org.leadline.spark;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.leadline.cli.internal.Runner;
import org.leadline.tools.Monitor;
import org.leadline.tools.Result;
import org.leadline.tools.Tool;

/** The class for spark-submit. It takes the words of the command line. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Runner.use(new Runner() {
            @Override
            public Result run(Tool tool, Map<String, ?> values, Monitor monitor) {
                try (SparkCluster cluster = new SparkCluster(new SparkConf())) {
                    return cluster.run(tool, values, monitor);
                }
            }
        });
        org.leadline.cli.Main.main(arguments);
    }
}
