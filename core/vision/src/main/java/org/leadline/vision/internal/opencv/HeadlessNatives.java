package org.leadline.vision.internal.opencv;

import java.util.List;
import org.bytedeco.javacpp.ClassProperties;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.presets.openblas_nolapack;
import org.bytedeco.opencv.global.opencv_calib3d;
import org.bytedeco.opencv.global.opencv_features2d;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.global.opencv_objdetect;
import org.bytedeco.opencv.opencv_features2d.Feature2D;
import org.bytedeco.opencv.opencv_features2d.SIFT;
import org.bytedeco.opencv.opencv_objdetect.ArucoDetector;
import org.bytedeco.opencv.opencv_objdetect.DetectorParameters;
import org.bytedeco.opencv.opencv_objdetect.Dictionary;
import org.bytedeco.opencv.opencv_objdetect.RefineParameters;

/**
 * Loads the detectors without OpenCV's windowing module, which on Linux needs GTK. The native detectors do not link
 * to it, but their Java bindings declare that they do, so each binding class would load it when first used.
 */
final class HeadlessNatives {
    private static final String LOADING = "org.bytedeco.javacpp.loadLibraries";
    private static final List<String> MODULES_IN_LINK_ORDER =
            List.of("opencv_flann", "opencv_features2d", "opencv_calib3d", "opencv_dnn", "opencv_objdetect");
    /** Every class of features2d, calib3d and objdetect that is used must be here. */
    private static final List<Class<?>> BINDINGS = List.of(
            opencv_features2d.class,
            Feature2D.class,
            SIFT.class,
            opencv_calib3d.class,
            opencv_objdetect.class,
            ArucoDetector.class,
            DetectorParameters.class,
            Dictionary.class,
            RefineParameters.class);

    private HeadlessNatives() {}

    static void load() throws ClassNotFoundException {
        // Otherwise this warns on the console that OpenBLAS's natives are of an earlier release, which they are on
        // purpose.
        initialiseWithoutLoading(List.of(openblas_nolapack.class));
        Loader.load(opencv_imgproc.class);
        // Pairs of images are matched on all cores already, and idle OpenBLAS threads spin.
        openblas_nolapack.blas_set_num_threads(1);
        if (!Loader.getPlatform().startsWith("linux")) {
            Loader.load(opencv_objdetect.class);
            return;
        }
        ClassProperties properties = Loader.loadProperties(opencv_objdetect.class, Loader.loadProperties(), true);
        for (String module : MODULES_IN_LINK_ORDER) {
            properties.get("platform.link").stream()
                    .filter(link -> link.startsWith(module + "@"))
                    .findFirst()
                    .ifPresent(link -> loadLibrary(properties, link));
        }
        loadLibrary(properties, "jniopencv_features2d");
        loadLibrary(properties, "jniopencv_calib3d");
        loadLibrary(properties, "jniopencv_objdetect");
        initialiseWithoutLoading(BINDINGS);
    }

    private static void loadLibrary(ClassProperties properties, String name) {
        Loader.loadLibrary(opencv_objdetect.class, Loader.findLibrary(opencv_objdetect.class, properties, name), name);
    }

    private static void initialiseWithoutLoading(List<Class<?>> bindings) throws ClassNotFoundException {
        String before = System.setProperty(LOADING, "false");
        try {
            for (Class<?> binding : bindings) {
                Class.forName(binding.getName(), true, binding.getClassLoader());
            }
        } finally {
            if (before == null) {
                System.clearProperty(LOADING);
            } else {
                System.setProperty(LOADING, before);
            }
        }
    }
}
