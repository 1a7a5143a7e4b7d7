package org.bctsat.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.bctsat.Bctsat;
import org.bctsat.Solver;
import org.junit.jupiter.api.Test;

class SymbolsTest {
    private final Symbols colours = new Symbols();
    private final Model model = new Model();
    private final Variable roof = model.newVariable("roof", colours.domain("red", "green", "blue, dark"));
    private final Variable door = model.newVariable("door", colours.domain("white", "red"));
    private final Variable floors = model.newVariable("floors", Domain.range(1, 9));

    @Test
    void solutionsAndAssumptionsSpeakInSymbols() {
        Table.Builder rows = Table.builder()
                .row(colours.setOf("red", "green"), colours.setOf("white"), Domain.of(2))
                .row(colours.setOf("blue, dark"), Domain.all(), Domain.of(3));
        model.add(rows.allowed(), roof, door, floors);
        try (Solver solver = Bctsat.compile(model).solver()) {
            assertEquals(
                    "roof=blue, dark door=red floors=3",
                    solver.solve(door.is("red")).orElseThrow().toString());
            assertEquals(
                    "green",
                    solver.solve(floors.is(2), roof.isNot("red")).orElseThrow().text(roof));
        }
    }

    @Test
    void aNameOutsideTheDomainIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> door.is("green"));
        assertThrows(IllegalArgumentException.class, () -> floors.isNot("red"));
        assertThrows(IllegalArgumentException.class, () -> colours.setOf("pink"));
        assertTrue(floors.symbols().isEmpty());
    }

    @Test
    void anAssumptionIsShownByItsShorterSide() {
        assertEquals("roof=red", roof.is("red").toString());
        assertEquals("roof≠\"blue, dark\"", roof.isNot("blue, dark").toString());
        assertEquals("floors=1..3", floors.isIn(Operator.LESS.than(4)).toString());
        assertEquals("floors≠1..9", floors.is(0).toString());
    }
}
