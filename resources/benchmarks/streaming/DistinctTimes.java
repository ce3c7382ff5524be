import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Copies a LAS 1.4 file of under 2 GB, with its points' times spread evenly so that no two are the same. */
public final class DistinctTimes {
    private static final int POINTS_START = 96;
    private static final int POINT_LENGTH = 105;
    private static final int POINT_COUNT = 247;
    private static final int TIME = 22;

    private DistinctTimes() {}

    public static void main(String[] arguments) throws IOException {
        Path copy = Files.copy(Path.of(arguments[0]), Path.of(arguments[1]));
        try (FileChannel file = FileChannel.open(copy, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            ByteBuffer las = file.map(FileChannel.MapMode.READ_WRITE, 0, file.size());
            las.order(ByteOrder.LITTLE_ENDIAN);
            int first = las.getInt(POINTS_START) + TIME;
            int length = las.getShort(POINT_LENGTH);
            int count = (int) las.getLong(POINT_COUNT);
            double start = las.getDouble(first);
            double step = (las.getDouble(first + (count - 1) * length) - start) / count;
            for (int i = 0; i < count; i++) {
                las.putDouble(first + i * length, start + i * step);
            }
        }
    }
}
