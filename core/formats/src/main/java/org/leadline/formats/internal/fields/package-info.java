/** What PLY and PCD share: a text header that lists typed fields, above rows of their values. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.fields;
