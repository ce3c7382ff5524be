/** Logs of NMEA 0183 sentences and their proprietary relatives. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal.sentences;
