package nishimori.campaign.tempering;

import java.util.ArrayList;
import java.util.List;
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
    private final List<Table> bySector = List.of(new Table(thermoColumns()), new Table(thermoColumns()));
    private final Table transitions = new Table("model", "size", "p", "signal", "t_c", "t_c_err", "equilibrated");
    private final Table boundary =
            new Table("model", "p", "signal", "t_nishimori", "t_c", "low", "high", "exponent", "equilibrated");

    void addRungs(String model, ThermalPoint point, int sector) {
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
            bySector.get(sector).add(row);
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
        out.table("thermo", bySector.get(0)).table("transitions", transitions).table("boundary", boundary);
        if (bySector.get(1).size() > 0) {
            out.table("thermo_z", bySector.get(1));
        }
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
