package nishimori.tempering;

import java.util.ArrayList;
import java.util.List;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.spin.SpinLattice;

/**
 * Chooses temperatures for a model: from T_N, which the threshold needs, up to where order has melted. The rungs come in
 * fours, so that two starts fill whole rows of the kernel.
 */
public final class Ladders {
    /** The most rungs of any ladder. */
    public static final int MOST_RUNGS = 512;

    /** The step in 1/T times the spread of the energy at which about 40% of swaps succeed. */
    private static final double STEP = 1.2;

    /** A typical specific heat per spin between T_N and the transition. */
    private static final double TYPICAL_HEAT = 0.2;

    /** The top of a short ladder, over T_N. Near their thresholds, all four models equilibrate fastest with about this. */
    private static final double SHORT_SPAN = 1.55;

    /** The spins of a gauge model for which the three steps of the shortest ladder still swap a quarter of the time. */
    private static final double SHORT_SPINS = 3100;

    /** A planar spin carries about as much heat near T_N as this many gauge spins. */
    private static final int PLANAR_WEIGHT = 5;

    private static final int PILOT_RUNGS = 24;

    private Ladders() {}

    /** T_N, or without disorder a temperature well inside the ordered phase. */
    public static double coldest(Hamiltonian hamiltonian) {
        double nishimori = hamiltonian.nishimoriTemperature();
        return nishimori > 0 ? nishimori : 0.6 * cleanTransition(hamiltonian);
    }

    /** A temperature above the transition, whatever the disorder. */
    public static double hottest(Hamiltonian hamiltonian) {
        return Math.min(Ladder.HOTTEST, Math.max(1.15 * cleanTransition(hamiltonian), 1.25 * coldest(hamiltonian)));
    }

    /** Enough rungs for a geometric ladder to swap often. */
    public static int rungs(Lattice lattice, double min, double max) {
        return rungs((SpinLattice) lattice, min, max);
    }

    /** The same on any lattice. */
    public static int rungs(SpinLattice lattice, double min, double max) {
        double spins = (double) lattice.sites() * lattice.spinsPerSite();
        return inFours(Math.sqrt(TYPICAL_HEAT * spins) * StrictMath.log(max / min) / STEP, 8);
    }

    /** The few rungs that equilibrate T_N at the least cost near a threshold. They need not reach the transition. */
    public static Ladder shortest(Hamiltonian hamiltonian, int size) {
        SpinLattice lattice = hamiltonian.spinLattice(size);
        double spins = (double) lattice.sites()
                * lattice.spinsPerSite()
                * (lattice.hasPolyakovLines(hamiltonian.busierSector()) ? 1 : PLANAR_WEIGHT);
        double coldest = coldest(hamiltonian);
        return Ladder.geometric(
                coldest,
                Math.min(Ladder.HOTTEST, SHORT_SPAN * coldest),
                inFours(3 * Math.sqrt(spins / SHORT_SPINS), 4));
    }

    /**
     * A ladder with about the same swap rate between all neighbours, which ends just above the transition. Both are
     * read from a short run of a small lattice, which has a seed of its own and so depends on the model alone.
     */
    public static Ladder automatic(Hamiltonian hamiltonian, int size) {
        Ladder wide = Ladder.geometric(coldest(hamiltonian), hottest(hamiltonian), PILOT_RUNGS);
        SpinLattice lattice = hamiltonian.spinLattice(size);
        int small =
                hamiltonian.smallestLattice(lattice.dimensions() == 3 ? 4 : 8).size();
        Block pilot =
                new Block(hamiltonian, small, wide, new Schedule(50, 150, 2, Start.PLANTED), Engine.SLICED, Seed.of(0));
        SectorMoments moments = Simulation.run(pilot).sectors().get(hamiltonian.busierSector());
        double scale = (double) pilot.spinLattice().sites() * lattice.sites();

        int top = meltedRung(moments, wide);
        double[] length = new double[top + 1];
        for (int rung = 1; rung <= top; rung++) {
            double variance = (mean(moments, rung - 1, Statistic.ENERGY_VARIANCE)
                            + mean(moments, rung, Statistic.ENERGY_VARIANCE))
                    / 2;
            double step = 1 / wide.temperature(rung - 1) - 1 / wide.temperature(rung);
            // Frozen stretches need no rungs to swap, but curves need some there.
            length[rung] = length[rung - 1] + Math.max(step * Math.sqrt(scale * Math.max(variance, 0)), 0.1);
        }
        return evenlySpaced(wide, length, inFours(length[top] / STEP, 8));
    }

    private static Ladder evenlySpaced(Ladder wide, double[] length, int count) {
        List<Double> temperatures = new ArrayList<>();
        int top = length.length - 1;
        for (int k = 0, below = 0; k < count; k++) {
            double target = length[top] * k / (count - 1);
            while (below < top - 1 && length[below + 1] < target) {
                below++;
            }
            double share = (target - length[below]) / (length[below + 1] - length[below]);
            temperatures.add(wide.temperature(below) + share * (wide.temperature(below + 1) - wide.temperature(below)));
        }
        return new Ladder(temperatures);
    }

    /** The first rung that is 15% above both the peak of χ and the coldest rung. */
    private static int meltedRung(SectorMoments moments, Ladder wide) {
        int peak = 0;
        for (int rung = 1; rung < wide.size(); rung++) {
            peak = mean(moments, rung, Statistic.D2) >= mean(moments, peak, Statistic.D2) ? rung : peak;
        }
        int top = peak;
        while (top < wide.size() - 1 && wide.temperature(top) < 1.15 * wide.temperature(peak)) {
            top++;
        }
        return top;
    }

    private static double mean(SectorMoments moments, int rung, Statistic statistic) {
        double sum = 0;
        for (int sample = 0; sample < Block.SAMPLES; sample++) {
            sum += moments.statistics(rung, sample)[statistic.index()];
        }
        return sum / Block.SAMPLES;
    }

    private static int inFours(double steps, int fewest) {
        return (int) Math.min(MOST_RUNGS, Math.max(fewest, 4 * Math.ceil((steps + 1) / 4)));
    }

    /**
     * Roughly T_c without disorder, as the temperature at which strings of errors, with the weight w for each term of
     * a site, make Π(1 + w) critical. In the plane the critical value is 2 for each bit of syndrome, which is exact for
     * one sector of the square lattice. In space it is matched to the isotropic gauge model, or to the cubic Ising model.
     * Coupling the sectors only lowers T_c.
     */
    private static double cleanTransition(Hamiltonian hamiltonian) {
        SpinLattice lattice = hamiltonian.smallestLattice(2);
        int sector = hamiltonian.busierSector();
        double perBit = lattice.dimensions() == 2 ? 2 : lattice.hasPolyakovLines(sector) ? 1.807 : 2.1;
        double critical = StrictMath.pow(perBit, hamiltonian.constraints(sector));
        double temperature = 0.01;
        for (double product = 1; product < critical && temperature < 100; temperature *= 1.01) {
            product = 1;
            for (int cell = 0; cell < lattice.cellsPerSite(); cell++) {
                for (int bit = 0; bit < lattice.sectors(); bit++) {
                    if (lattice.isTerm(sector, cell, bit)) {
                        product *= 1
                                + StrictMath.exp(
                                        -Math.abs(hamiltonian.cost(lattice.kindOf(cell), 0, bit)) / temperature);
                    }
                }
            }
        }
        return temperature;
    }
}
