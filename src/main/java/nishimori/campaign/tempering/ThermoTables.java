package nishimori.campaign.tempering;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nishimori.analysis.thermo.Doubt;
import nishimori.analysis.thermo.Extrapolation;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.PhaseBoundary;
import nishimori.analysis.thermo.Rung;
import nishimori.analysis.thermo.Signal;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.analysis.thermo.Transition;
import nishimori.campaign.Output;
import nishimori.store.Table;

/** The CSV tables of a tempering run. */
final class ThermoTables {
    /** What a table of observables is about. */
    enum Sectors {
        X("thermo"),
        Z("thermo_z"),
        BOTH("thermo_xz");

        private final String table;

        Sectors(String table) {
            this.table = table;
        }
    }

    private final Map<Sectors, Table> observables = new EnumMap<>(Map.of(Sectors.X, new Table(thermoColumns())));
    private final Table transitions = new Table("model", "size", "p", "signal", "t_c", "t_c_err", "equilibrated");
    private final Table boundary =
            new Table("model", "p", "signal", "t_nishimori", "t_c", "low", "high", "exponent", "equilibrated");

    void addRungs(Sectors sectors, String model, ThermalPoint point) {
        Table table = observables.computeIfAbsent(sectors, unused -> new Table(thermoColumns()));
        for (Rung rung : point.rungs()) {
            List<Object> row = new ArrayList<>(List.of(
                    model,
                    point.size(),
                    point.p(),
                    rung.temperature(),
                    rung.nishimori(),
                    point.samples(),
                    rung.equilibrated()));
            for (Observable observable : Observable.values()) {
                row.add(rung.get(observable).value());
                row.add(rung.get(observable).error());
            }
            row.add(rung.swapRate());
            row.add(point.roundTrips());
            row.add(rung.doubts().stream().map(Doubt::reason).collect(Collectors.joining("; ")));
            table.add(row);
        }
    }

    void addTransitions(String model, List<ThermalPoint> points) {
        for (Signal signal : Signal.values()) {
            String name = signal.observable().column();
            for (ThermalPoint point : points) {
                Transition found = point.transition(signal);
                transitions.add(
                        model,
                        point.size(),
                        point.p(),
                        name,
                        found.temperature().value(),
                        found.temperature().error(),
                        found.equilibrated());
            }
            for (PhaseBoundary.Station station :
                    PhaseBoundary.of(points, signal, true).stations()) {
                boundary.add(
                        model,
                        station.p(),
                        name,
                        station.nishimori(),
                        station.limit().value(),
                        station.limit().low(),
                        station.limit().high(),
                        station.fit().map(Extrapolation::b).orElse(Double.NaN),
                        station.equilibrated());
            }
        }
    }

    void writeTo(Output out) {
        observables.forEach((sectors, table) -> out.table(sectors.table, table));
        out.table("transitions", transitions).table("boundary", boundary);
    }

    private static List<String> thermoColumns() {
        List<String> columns =
                new ArrayList<>(List.of("model", "size", "p", "temperature", "nishimori", "samples", "equilibrated"));
        for (Observable observable : Observable.values()) {
            columns.add(observable.column());
            columns.add(observable.column() + "_err");
        }
        columns.addAll(List.of("swap_rate", "round_trips", "doubts"));
        return columns;
    }
}
