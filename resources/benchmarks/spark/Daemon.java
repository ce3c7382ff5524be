import java.lang.reflect.Field;
import org.apache.spark.SecurityManager;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.master.Master;
import org.apache.spark.deploy.worker.Worker;
import org.apache.spark.rpc.RpcAddress;
import org.apache.spark.rpc.RpcEnv;
import org.apache.spark.ui.WebUI;
import scala.Option;

/**
 * Spark's standalone master, or with a master's port and a folder a worker, on loopback. Spark has no setting that
 * turns their web pages off, so those are stopped as soon as they have started.
 */
public final class Daemon {
    private static final String HOST = "127.0.0.1";

    public static void main(String[] arguments) {
        SparkConf settings = new SparkConf().set("spark.master.rest.enabled", "false");
        SecurityManager security =
                new SecurityManager(settings, Option.empty(), SecurityManager.$lessinit$greater$default$3());
        RpcEnv rpc = RpcEnv.create("spark", HOST, 0, settings, security, false);
        if (arguments.length == 0) {
            rpc.setupEndpoint("Master", new Master(rpc, rpc.address(), 0, security, settings) {
                @Override
                public void onStart() {
                    super.onStart();
                    stopPages(Master.class, this);
                    System.out.println(rpc.address().port());
                }
            });
        } else {
            RpcAddress[] master = {new RpcAddress(HOST, Integer.parseInt(arguments[0]))};
            rpc.setupEndpoint(
                    "Worker",
                    new Worker(
                            rpc, 0, 1, 1024, master, "Worker", arguments[1], settings, security, Option.empty(), null) {
                        @Override
                        public void onStart() {
                            super.onStart();
                            stopPages(Worker.class, this);
                        }
                    });
        }
        rpc.awaitTermination();
    }

    private static void stopPages(Class<?> type, Object daemon) {
        try {
            for (Field field : type.getDeclaredFields()) {
                if (WebUI.class.isAssignableFrom(field.getType())) {
                    field.setAccessible(true);
                    ((WebUI) field.get(daemon)).stop();
                }
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
