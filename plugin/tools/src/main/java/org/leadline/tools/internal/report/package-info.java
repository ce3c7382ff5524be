/** Reports as single HTML files that work offline. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.report;
