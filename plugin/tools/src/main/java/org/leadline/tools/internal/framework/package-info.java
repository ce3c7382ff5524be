/** What every tool is built on. Not API. */
@NullMarked
package org.leadline.tools.internal.framework;

import org.jspecify.annotations.NullMarked;
