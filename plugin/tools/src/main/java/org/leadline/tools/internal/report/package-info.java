/** Reports as single HTML files that work offline. */
@NullMarked
package org.leadline.tools.internal.report;

import org.jspecify.annotations.NullMarked;
