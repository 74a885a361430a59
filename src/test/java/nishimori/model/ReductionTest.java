package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.model.Reduction.Edge;
import nishimori.model.internal.circuit.NoiseLocation;
import nishimori.model.internal.circuit.ToricSchedule;
import nishimori.model.internal.circuit.ToricSchedule.Direction;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected values are those of arXiv:2412.14004. */
class ReductionTest {
    @Test
    void theCircuitModelsHaveTheRatesOfEquations32To41() {
        assertArrayEquals(new double[] {88, 0, 0, 72, 0, 0, 88}, fifteenths(Models.builtIn("rpgm-circuit")), 1e-12);
        assertArrayEquals(
                new double[] {52, 36, 36, 36, 36, 52, 88}, fifteenths(Models.builtIn("rcpgm-circuit")), 1e-12);
    }

    @Test
    void theFirstCnotOfTheXCheckHasTheFirstTableOfAppendixA() {
        Reduction.Table table = Reduction.standard().tables().get(2);
        List<Edge> papersColumns = List.of(Edge.X_H, Edge.X_V, Edge.X_T, Edge.Z_V, Edge.Z_H, Edge.Z_T);
        assertEquals("X check, step 3: CNOT 1, west", table.title());
        assertEquals(
                "IX100000 IY100001 IZ000001 XI100000 XX000000 XY000001 XZ100001 YI100011 YX000011 YY000010 YZ100010"
                        + " ZI000011 ZX100011 ZY100010 ZZ000010",
                table.rows().stream()
                        .map(row -> row.fault()
                                + papersColumns.stream()
                                        .map(edge -> row.marks().contains(edge) ? "1" : "0")
                                        .collect(Collectors.joining()))
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "cnot, 32, 16, 16, 48",
        "idle, 20, 20, 20, 0",
        "prepare, 0, 0, 0, 10",
        "hadamard, 0, 0, 0, 20",
        "measure, 0, 0, 0, 10"
    })
    void eachKindOfLocationAddsItsShare(String location, double x, double y, double z, double q) {
        double[] base = fifteenths(Models.builtIn("rcpgm-circuit"));
        double[] added = fifteenths(Models.parse("noise = 'reduced-circuit'\nrates." + location + " = '2p'"));
        for (int i = 0; i < base.length; i++) {
            added[i] -= base[i];
        }
        assertArrayEquals(new double[] {x, y, z, z, y, x, q}, added, 1e-12);
    }

    @Test
    void turningTheOrderExchangesHorizontalAndVertical() {
        Model turned = Models.parse("noise = 'reduced-circuit'\norder = ['north', 'east', 'west', 'south']");
        assertArrayEquals(new double[] {36, 36, 52, 52, 36, 36, 88}, fifteenths(turned), 1e-12);
    }

    @Test
    void everyValidScheduleHasOneMeasurementErrorRateInBothSectors() {
        List<ToricSchedule> valid =
                schedules().filter(schedule -> schedule.problem().isEmpty()).toList();
        assertTrue(valid.size() > 1);
        for (ToricSchedule schedule : valid) {
            Reduction reduction = new Reduction(schedule, NoiseLocation.LocationRates.UNIFORM);
            assertEquals(count(reduction, Edge.X_T), count(reduction, Edge.Z_T), schedule::toString);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    order = ['west', 'north', 'east', 'south']   | opposite orders
                    z_order = ['north', 'west', 'east', 'south'] | two CNOTs would act on one data qubit
                    order = ['west', 'west', 'east', 'south']    | each direction once
                    rates = { cnots = 'p' }                      | Did you mean "cnot"?
                    """)
    void aBadCircuitIsRefusedAtItsLine(String key, String expected) {
        String message = assertThrows(InputException.class, () -> Models.parse("noise = 'reduced-circuit'\n" + key))
                .getMessage();
        assertTrue(message.startsWith("model:2:") && message.contains(expected), message);
    }

    /** All 576 pairs of orders. */
    static Stream<ToricSchedule> schedules() {
        List<List<Direction>> orders = new ArrayList<>();
        for (int code = 0; code < CombinatoricsUtils.factorial(4); code++) {
            List<Direction> order = new ArrayList<>();
            for (int rest = code; order.size() < 4; rest /= order.size()) {
                order.add(
                        rest % (order.size() + 1),
                        ToricSchedule.STANDARD.xOrder().get(order.size()));
            }
            orders.add(order);
        }
        return orders.stream().flatMap(x -> orders.stream().map(z -> new ToricSchedule(x, z)));
    }

    private static long count(Reduction reduction, Edge edge) {
        return reduction.tables().stream()
                .flatMap(table -> table.rows().stream())
                .filter(row -> row.marks().contains(edge))
                .count();
    }

    private static double[] fifteenths(Model model) {
        PauliNoise noise = model.noise(0.015).orElseThrow();
        PauliChannel h = noise.h();
        PauliChannel v = noise.v();
        return Stream.of(h.x(), h.y(), h.z(), v.x(), v.y(), v.z(), noise.q())
                .mapToDouble(rate -> 1000 * rate)
                .toArray();
    }
}
