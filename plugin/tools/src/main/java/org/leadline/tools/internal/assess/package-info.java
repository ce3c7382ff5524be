/** The tools that describe and judge data. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.assess;
