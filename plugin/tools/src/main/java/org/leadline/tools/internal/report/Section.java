package org.leadline.tools.internal.report;

import java.util.List;
import java.util.Map;
import org.leadline.geometry.internal.Text;
import org.leadline.geometry.internal.Verdict;

/**
 * What a report says of one run of a tool.
 *
 * @param method what the tool does
 * @param pictures as {@link Picture#toJson} gives them
 */
public record Section(
        String name,
        String tool,
        String method,
        Map<String, Object> parameters,
        Map<String, Object> figures,
        List<String> summary,
        List<String> warnings,
        boolean isTrusted,
        List<Map<?, ?>> pictures) {
    /** A calibration's own verdict; otherwise poor if it is not to be trusted, and fair if it warns. */
    Verdict.Grade grade() {
        if (!isTrusted) {
            return Verdict.Grade.POOR;
        }
        return warnings.isEmpty() && !calibration().equals(Verdict.Grade.FAIR.key())
                ? Verdict.Grade.GOOD
                : Verdict.Grade.FAIR;
    }

    String verdict() {
        String warned = warnings.isEmpty() ? "no warnings" : Text.count(warnings.size(), "warning");
        if (!isTrusted) {
            return "Not fit for use";
        }
        return (calibration().isEmpty() ? "Done" : "The calibration is " + calibration()) + ", with " + warned;
    }

    private String calibration() {
        return figures.get("estimate") instanceof Map<?, ?> estimate
                        && estimate.get("verdict") instanceof String verdict
                ? verdict
                : "";
    }
}
