/** The tool that puts scans in the world. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.georeference;
