package org.leadline.vision.internal;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.leadline.geometry.LeadlineException;

/** Loads OpenCV on first use, and says what to do where it cannot be loaded. */
final class OpenCv {
    static final String PACKAGE = "org.leadline.vision.internal.opencv.";

    private static @Nullable Recogniser recogniser;
    private static String failure = "";

    private OpenCv() {}

    static synchronized Recogniser recogniser() {
        if (recogniser == null && failure.isEmpty()) {
            try {
                recogniser = Class.forName(PACKAGE + "OpenCvRecogniser", true, NestedJars.loaderBeside(OpenCv.class))
                        .asSubclass(Recogniser.class)
                        .getConstructor()
                        .newInstance();
            } catch (IOException | ReflectiveOperationException | LinkageError e) {
                failure = advice(e);
            }
        }
        if (recogniser == null) {
            throw new LeadlineException(failure);
        }
        return recogniser;
    }

    private static String advice(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String system = System.getProperty("os.name");
        String needs = system.startsWith("Windows")
                ? "the Microsoft Visual C++ Redistributable"
                : system.startsWith("Linux")
                        ? "glibc and the C++ runtime (apt install libstdc++6, or dnf install libstdc++)"
                        : "a recent system";
        return "OpenCV, which finds boards and features in photos, could not be loaded (" + cause + "). It needs "
                + needs
                + ", the opencv, openblas and javacpp jars for " + system + " on " + System.getProperty("os.arch")
                + " (build with -Dnative.platform, as docs/architecture.md says), and a folder to unpack into from which"
                + " programs may run (~/.javacpp, or give Java -Dorg.bytedeco.javacpp.cachedir=FOLDER).";
    }
}
