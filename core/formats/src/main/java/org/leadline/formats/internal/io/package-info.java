/** Opening files, and writing them whole or not at all. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.io;
