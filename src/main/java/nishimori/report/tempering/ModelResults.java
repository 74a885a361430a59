package nishimori.report.tempering;

import java.util.Comparator;
import java.util.List;
import nishimori.analysis.Threshold;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.spin.Hamiltonian;

/**
 * What tempering found for one model.
 *
 * @param variable the name of the noise strength
 * @param hamiltonian at the strongest noise
 * @param points in the sector that loses its order first, or in twin sectors together
 * @param threshold the default estimate
 */
public record ModelResults(
        String name, String variable, Hamiltonian hamiltonian, List<ThermalPoint> points, Threshold threshold) {
    List<Integer> sizes() {
        return points.stream().map(ThermalPoint::size).distinct().sorted().toList();
    }

    List<Double> values() {
        return points.stream().map(ThermalPoint::p).distinct().sorted().toList();
    }

    List<ThermalPoint> ofSize(int size) {
        return points.stream()
                .filter(point -> point.size() == size)
                .sorted(Comparator.comparingDouble(ThermalPoint::p))
                .toList();
    }

    List<ThermalPoint> at(double p) {
        return points.stream().filter(point -> point.p() == p).toList();
    }
}
