/** The tool that puts scans in the world. Not API. */
@NullMarked
package org.leadline.tools.internal.georeference;

import org.jspecify.annotations.NullMarked;
