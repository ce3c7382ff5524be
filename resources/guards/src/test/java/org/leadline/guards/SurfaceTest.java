package org.leadline.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The guards themselves: that they pass what is compatible, and name what is not. */
class SurfaceTest {
    public static class Released {
        public int count;

        protected void hook() {}

        public List<String> names() {
            return List.of();
        }
    }

    static class Hidden {
        public List<String> names() {
            return List.of();
        }
    }

    public static class Grown extends Hidden implements Runnable {
        public int count;

        public void hook() {}

        @Override
        public void run() {}
    }

    public abstract static class Broken {
        public final int count = 0;

        public List<Object> names() throws IOException {
            return List.of();
        }

        public abstract void added();
    }

    private static Surface of(Class<?> type) {
        Surface surface = new Surface();
        ClassSurface.describe(type, "C", surface);
        return Surface.parse(surface.lines());
    }

    private static Surface of(String json) throws IOException {
        Surface surface = new Surface();
        JsonKeys.describe("run", json, surface);
        return Surface.parse(surface.lines());
    }

    @Test
    void aClassMayGrowOpenUpAndInherit() {
        assertThat(of(Released.class).breaksIn(of(Grown.class))).isEmpty();
    }

    @Test
    void eachBreakOfAClassIsNamed() {
        assertThat(of(Released.class).breaksIn(of(Broken.class)))
                .containsExactly(
                        "C lost [concrete]",
                        "C requires an implementation of added(), which it did not",
                        "C#count lost [assignable]",
                        "C#hook() is gone",
                        "C#names() lost [returns java.util.List<String>, throws nothing]"
                                + " and gained [returns java.util.List<Object>, throws java.io.IOException]");
    }

    @Test
    void aRequirementMayGoButNotCome() {
        Surface strict = Surface.parse(List.of("mesh requires | images | out"));
        Surface lenient = Surface.parse(List.of("mesh requires | out"));

        assertThat(strict.breaksIn(lenient)).isEmpty();
        assertThat(lenient.breaksIn(strict)).containsExactly("mesh requires images, which it did not");
    }

    @Test
    void aKeyKeepsItsPlaceAndType() throws IOException {
        Surface released = of("{\"n\": 1, \"planes\": [{\"rms_m\": 0.1}]}");

        assertThat(released.breaksIn(of("{\"planes\": [{\"rms_m\": null, \"label\": 3}], \"n\": 2.5}")))
                .isEmpty();
        assertThat(released.breaksIn(of("{\"n\": \"1\", \"planes\": [{\"rms\": 0.1}]}")))
                .containsExactly(
                        "run $ lost [n: number] and gained [n: text]",
                        "run $.planes[] lost [rms_m: number] and gained [rms: number]");
    }
}
