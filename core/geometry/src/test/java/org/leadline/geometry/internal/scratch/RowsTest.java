package org.leadline.geometry.internal.scratch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RowsTest {
    @Property(seed = "4")
    void sortingIsStable(@ForAll List<@IntRange(max = 20) Integer> keys) {
        Rows rows = new Rows(2);
        IntStream.range(0, keys.size()).forEach(i -> rows.add(keys.get(i), i));
        rows.sort();
        assertThat(IntStream.range(0, keys.size())
                        .mapToObj(i -> (int) rows.get(i, 1))
                        .toList())
                .isEqualTo(IntStream.range(0, keys.size())
                        .boxed()
                        .sorted(Comparator.comparing(keys::get))
                        .toList());
    }
}
