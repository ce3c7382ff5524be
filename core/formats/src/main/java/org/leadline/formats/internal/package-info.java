/** The formats' entry points, shared between Leadline's modules. Not API. */
@org.jspecify.annotations.NullMarked
package org.leadline.formats.internal;
