/** What every tool is built on. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.tools.internal.framework;
