package org.leadline.solver.internal;

import edu.emory.mathcs.csparsej.tdouble.Dcs_amd;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Numbers the free blocks in an order that keeps the Cholesky factor sparse: approximate minimum degree. */
final class Ordering {
    static final int FIXED = -1;

    /** The free blocks, in elimination order. */
    final Block[] blocks;

    /** For each term, its blocks' places in that order, or {@link #FIXED}. */
    final int[][] places;

    /** The free blocks, numbered as the terms first name them. */
    private final IdentityHashMap<Block, Integer> numbers = new IdentityHashMap<>();

    private final int[] placeOfNumber;

    Ordering(List<Term> terms) {
        List<Block> found = new ArrayList<>();
        places = new int[terms.size()][];
        for (int t = 0; t < places.length; t++) {
            List<Block> named = terms.get(t).factor().blocks();
            places[t] = new int[named.size()];
            for (int b = 0; b < named.size(); b++) {
                Block block = named.get(b);
                if (named.indexOf(block) != b) {
                    throw new IllegalArgumentException("a factor names the same block twice");
                }
                places[t][b] = block.isFixed() ? FIXED : number(block, found);
            }
        }
        blocks = new Block[found.size()];
        int[] order = minimumDegree(lowerPattern());
        placeOfNumber = new int[blocks.length];
        for (int place = 0; place < blocks.length; place++) {
            blocks[place] = found.get(order[place]);
            placeOfNumber[order[place]] = place;
        }
        for (int[] ofTerm : places) {
            Arrays.setAll(ofTerm, b -> ofTerm[b] == FIXED ? FIXED : placeOfNumber[ofTerm[b]]);
        }
    }

    int place(Block block) {
        Integer number = numbers.get(block);
        return number == null ? FIXED : placeOfNumber[number];
    }

    /** For each block, itself and the later blocks that share a factor with it, in rising order. */
    int[][] lowerPattern() {
        int[][] pattern = new int[blocks.length][4];
        int[] counts = new int[blocks.length];
        for (int[] ofTerm : places) {
            for (int column : ofTerm) {
                for (int row : ofTerm) {
                    if (column != FIXED && row >= column) {
                        if (counts[column] == pattern[column].length) {
                            pattern[column] = Arrays.copyOf(pattern[column], 2 * counts[column]);
                        }
                        pattern[column][counts[column]++] = row;
                    }
                }
            }
        }
        Arrays.setAll(pattern, column -> sortedDistinct(pattern[column], counts[column]));
        return pattern;
    }

    private int number(Block block, List<Block> found) {
        Integer known = numbers.get(block);
        if (known != null) {
            return known;
        }
        numbers.put(block, found.size());
        found.add(block);
        return found.size() - 1;
    }

    private static int[] sortedDistinct(int[] values, int count) {
        Arrays.sort(values, 0, count);
        int kept = 0;
        for (int i = 0; i < count; i++) {
            if (kept == 0 || values[i] != values[kept - 1]) {
                values[kept++] = values[i];
            }
        }
        return Arrays.copyOf(values, kept);
    }

    private static int[] minimumDegree(int[][] pattern) {
        if (pattern.length <= 2) {
            return new int[] {0, 1};
        }
        Dcs graph = new Dcs();
        graph.m = pattern.length;
        graph.n = pattern.length;
        graph.nz = -1; // compressed columns
        graph.p = new int[pattern.length + 1];
        for (int column = 0; column < pattern.length; column++) {
            graph.p[column + 1] = graph.p[column] + pattern[column].length;
        }
        graph.nzmax = graph.p[pattern.length];
        graph.i = new int[graph.nzmax];
        for (int column = 0; column < pattern.length; column++) {
            System.arraycopy(pattern[column], 0, graph.i, graph.p[column], pattern[column].length);
        }
        return Dcs_amd.cs_amd(1, graph); // 1: for the Cholesky factor of A + A'
    }
}
