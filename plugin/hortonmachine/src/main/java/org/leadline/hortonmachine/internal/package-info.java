/** What the generated modules share, and their generator. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.hortonmachine.internal;
