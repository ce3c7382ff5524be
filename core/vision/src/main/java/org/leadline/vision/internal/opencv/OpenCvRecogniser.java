package org.leadline.vision.internal.opencv;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_calib3d;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_objdetect;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.MatVector;
import org.bytedeco.opencv.opencv_core.Size;
import org.bytedeco.opencv.opencv_objdetect.ArucoDetector;
import org.bytedeco.opencv.opencv_objdetect.DetectorParameters;
import org.bytedeco.opencv.opencv_objdetect.Dictionary;
import org.bytedeco.opencv.opencv_objdetect.RefineParameters;
import org.leadline.vision.internal.Features;
import org.leadline.vision.internal.GreyImage;
import org.leadline.vision.internal.Marker;
import org.leadline.vision.internal.Point;
import org.leadline.vision.internal.Recogniser;

/** Holds no native memory between calls: each runs in a scope that frees whatever it allocated. */
@SuppressWarnings("try") // A PointerScope works by being open.
public final class OpenCvRecogniser implements Recogniser {
    public OpenCvRecogniser() throws ClassNotFoundException {
        HeadlessNatives.load();
    }

    @Override
    public List<Marker> markers(GreyImage image, View view, String dictionary) {
        try (PointerScope scope = new PointerScope()) {
            Mat prepared = prepare(image, view);
            DetectorParameters parameters = new DetectorParameters()
                    .minMarkerPerimeterRate(32.0 / Math.max(prepared.cols(), prepared.rows()))
                    .cornerRefinementMethod(opencv_objdetect.CORNER_REFINE_SUBPIX);
            if (view.levelled()) {
                // Blur rounds a marker's corners and bleeds each cell into the next.
                parameters
                        .polygonalApproxAccuracyRate(0.05)
                        .perspectiveRemovePixelPerCell(8)
                        .perspectiveRemoveIgnoredMarginPerCell(0.25);
            }
            MatVector corners = new MatVector();
            Mat ids = new Mat();
            new ArucoDetector(dictionary(dictionary), parameters, new RefineParameters())
                    .detectMarkers(prepared, corners, ids);
            List<Marker> markers = new ArrayList<>();
            for (int i = 0; i < corners.size(); i++) {
                markers.add(new Marker(new IntPointer(ids.data()).get(i), points(corners.get(i), prepared, image)));
            }
            return markers;
        }
    }

    @Override
    public List<Point> chessboard(
            GreyImage image, View view, ChessboardMethod method, int cornersAcross, int cornersDown) {
        try (PointerScope scope = new PointerScope()) {
            Mat prepared = prepare(image, view);
            Size size = new Size(cornersAcross, cornersDown);
            Mat corners = new Mat();
            int quickly = opencv_calib3d.CALIB_CB_ADAPTIVE_THRESH | opencv_calib3d.CALIB_CB_FAST_CHECK;
            boolean found = method == ChessboardMethod.SECTORS
                    ? opencv_calib3d.findChessboardCornersSB(prepared, size, corners, 0)
                    : opencv_calib3d.findChessboardCorners(prepared, size, corners, quickly);
            return found ? points(corners, prepared, image) : List.of();
        }
    }

    @Override
    public Features features(GreyImage image, double shrink) {
        try (PointerScope scope = new PointerScope()) {
            return Sift.find(prepare(image, new View(shrink, false)), image.width(), image.height());
        }
    }

    @Override
    public int[] match(Features first, Features second) {
        try (PointerScope scope = new PointerScope()) {
            return Sift.match(first, second);
        }
    }

    @Override
    public GreyImage markerCells(String dictionary, int id) {
        try (PointerScope scope = new PointerScope()) {
            Dictionary markers = dictionary(dictionary);
            int side = markers.markerSize() + 2;
            Mat cells = new Mat();
            markers.generateImageMarker(id, side, cells, 1);
            byte[] pixels = new byte[side * side];
            cells.data().get(pixels);
            return new GreyImage(side, side, pixels);
        }
    }

    @Override
    public int markerCount(String dictionary) {
        try (PointerScope scope = new PointerScope()) {
            return code(dictionary) < 0 ? 0 : dictionary(dictionary).bytesList().rows();
        }
    }

    private static Dictionary dictionary(String name) {
        return opencv_objdetect.getPredefinedDictionary(code(name));
    }

    private static int code(String dictionary) {
        try {
            for (Field field : opencv_objdetect.class.getFields()) {
                if (field.getName().startsWith("DICT_") && field.getName().equalsIgnoreCase(dictionary)) {
                    return field.getInt(null);
                }
            }
            return -1;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Mat prepare(GreyImage image, View view) {
        Mat grey = new Mat(image.height(), image.width(), opencv_core.CV_8UC1);
        grey.data().put(image.pixels());
        if (view.shrink() != 1) {
            Size size = new Size(
                    (int) Math.ceil(image.width() / view.shrink()), (int) Math.ceil(image.height() / view.shrink()));
            opencv_imgproc.resize(
                    grey, grey, size, 0, 0, view.shrink() > 1 ? opencv_imgproc.INTER_AREA : opencv_imgproc.INTER_CUBIC);
        }
        return view.levelled() ? levelled(grey) : grey;
    }

    /** Takes away the local mean, which is the veil of backscatter, and divides by the local contrast. */
    private static Mat levelled(Mat grey) {
        int reach = Math.max(15, Math.max(grey.cols(), grey.rows()) / 16) | 1;
        Size window = new Size(reach, reach);
        Mat detail = new Mat();
        Mat local = new Mat();
        grey.convertTo(detail, opencv_core.CV_32F);
        opencv_imgproc.GaussianBlur(detail, detail, new Size(5, 5), 0.9);
        opencv_imgproc.blur(detail, local, window);
        opencv_core.subtract(detail, local, detail);
        opencv_core.multiply(detail, detail, local);
        opencv_imgproc.blur(local, local, window);
        local.convertTo(local, opencv_core.CV_32F, 1, 0.25);
        opencv_core.sqrt(local, local);
        opencv_core.divide(detail, local, detail);
        detail.convertTo(grey, opencv_core.CV_8U, 64, 128);
        return grey;
    }

    private static List<Point> points(Mat found, Mat prepared, GreyImage image) {
        float[] values = new float[2 * (int) found.total()];
        new FloatPointer(found.data()).get(values);
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < values.length; i += 2) {
            points.add(new Point(
                    (values[i] + 0.5) * image.width() / prepared.cols() - 0.5,
                    (values[i + 1] + 0.5) * image.height() / prepared.rows() - 0.5));
        }
        return points;
    }
}
