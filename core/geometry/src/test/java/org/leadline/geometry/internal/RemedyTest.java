package org.leadline.geometry.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.leadline.geometry.LeadlineException;

class RemedyTest {
    @Test
    void plainWordsNameNoFlag() {
        for (Remedy remedy : Remedy.values()) {
            assertThat(remedy.words("buoy")).isNotBlank().doesNotContain("--", "%");
        }
        assertThat(Remedy.VEHICLE_OR_BEACON.words("50%")).endsWith("called 50%");
    }

    @Test
    void workersSpeakAsTheirCaller() {
        String words = Remedy.worded(
                remedy -> "the dial",
                () -> CompletableFuture.supplyAsync(Remedy.MAX_GAP::words, job -> new Thread(job).start())
                        .join());
        assertThat(words).isEqualTo("the dial");
    }

    @Test
    void wordsAreLentForOneCallEvenIfItFails() {
        String afterwards = Remedy.worded(remedy -> "outer", () -> {
            assertThatThrownBy(() -> Remedy.worded(remedy -> "inner", () -> {
                        throw new LeadlineException(Remedy.MAX_GAP.words());
                    }))
                    .hasMessage("inner");
            return Remedy.MAX_GAP.words();
        });
        assertThat(afterwards).isEqualTo("outer");
        assertThat(Remedy.MAX_GAP.words()).isEqualTo("the longest gap allowed");
    }
}
