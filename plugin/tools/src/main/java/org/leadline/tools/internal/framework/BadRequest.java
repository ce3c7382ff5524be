package org.leadline.tools.internal.framework;

import org.leadline.geometry.LeadlineException;

/** The request is wrong, whatever the data. Callers get it as the public {@code UsageException}. */
public final class BadRequest extends LeadlineException {
    private static final long serialVersionUID = 1L;

    public BadRequest(String message) {
        super(message);
    }
}
