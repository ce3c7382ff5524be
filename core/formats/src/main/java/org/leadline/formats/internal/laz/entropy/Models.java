package org.leadline.formats.internal.laz.entropy;

import org.jspecify.annotations.Nullable;

/** A model for each context, made on first use because most contexts never occur. */
public final class Models {
    private final @Nullable SymbolModel[] models;
    private final int symbols;

    public Models(int contexts, int symbols) {
        models = new SymbolModel[contexts];
        this.symbols = symbols;
    }

    public SymbolModel of(int context) {
        SymbolModel model = models[context];
        if (model == null) {
            model = new SymbolModel(symbols);
            models[context] = model;
        }
        return model;
    }
}
