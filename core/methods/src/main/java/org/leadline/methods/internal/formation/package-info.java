/** Puts vehicles in one frame from acoustic fixes, after Campos, Gracias and Ridao (2016, section 4). */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.formation;
