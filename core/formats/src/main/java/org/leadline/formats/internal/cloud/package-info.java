/** What every cloud format has in common, and clouds as text. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.cloud;
