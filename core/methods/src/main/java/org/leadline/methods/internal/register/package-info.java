/** Places an optical model on its navigation, after Campos, Gracias and Ridao (2016, section 5.2). */
@org.jspecify.annotations.NullMarked
package org.leadline.methods.internal.register;
