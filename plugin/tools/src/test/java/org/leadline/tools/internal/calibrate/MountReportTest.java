package org.leadline.tools.internal.calibrate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MountReportTest {
    @Test
    void aSmallSigmaKeepsADigit() {
        assertThat(MountReport.sigmas("mm along", 1, 12.34, 0.04, 0.0007))
                .isEqualTo(" (sigma 12.3, 0.04, 0.0007 mm along x, y, z)");
        assertThat(MountReport.sigmas("ms", 1, 0.012)).isEqualTo(" (sigma 0.01 ms)");
    }

    @Test
    void whatIsUndeterminedHasNoUnit() {
        assertThat(MountReport.sigmas("mm along", 1, 0.4, Double.NaN, 2))
                .isEqualTo(" (sigma 0.4, 2.0 mm along x, z; y undetermined)");
        assertThat(MountReport.sigmas("ms", 1, Double.NaN)).isEqualTo(" (undetermined)");
    }
}
