package org.bctsat.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DomainTest {
    @Test
    void agreesWithASortedSet() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            TreeSet<Integer> expected = new TreeSet<>();
            Domain.Builder builder = Domain.builder();
            for (int i = random.nextInt(5); i > 0; i--) {
                int low = random.nextInt(30) - 15;
                int high = low + random.nextInt(5);
                builder.add(low, high);
                IntStream.rangeClosed(low, high).forEach(expected::add);
            }
            Domain domain = builder.build();
            Domain other = Domain.of(random.ints(12, -15, 15).toArray());
            assertEquals(List.copyOf(expected), domain.values().boxed().toList());
            assertEquals(Domain.of(domain.values().toArray()), domain);
            for (int value = -17; value < 22; value++) {
                boolean inside = expected.contains(value);
                assertEquals(inside ? expected.headSet(value).size() : -1, domain.indexOf(value));
                assertEquals(!inside, domain.complement().contains(value));
                assertEquals(
                        inside && other.contains(value),
                        domain.intersection(other).contains(value));
            }
        }
    }

    @Test
    void reachesBothEndsOfTheInts() {
        assertEquals(1L << 32, Domain.all().size());
        assertEquals(Integer.MAX_VALUE, Domain.all().valueAt((1L << 32) - 1));
        assertEquals((1L << 32) - 1, Domain.all().indexOf(Integer.MAX_VALUE));
        assertTrue(Domain.all().complement().isEmpty());
        assertEquals(
                "-2147483647..2147483646",
                Domain.of(Integer.MAX_VALUE, Integer.MIN_VALUE).complement().toString());
    }
}
