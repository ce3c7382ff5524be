/** The tools that describe and judge data. Not API. */
@NullMarked
package org.leadline.tools.internal.assess;

import org.jspecify.annotations.NullMarked;
