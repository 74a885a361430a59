package nishimori.tempering;

import java.util.Arrays;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.spin.SpinLattice;
import nishimori.tempering.internal.Replicas;
import nishimori.tempering.internal.sliced.Kernel;

/**
 * The unit of work: 64 disorder samples of one model and size, at every temperature of a ladder.
 *
 * @param seed names this block among all others. It alone fixes the disorder, whatever the ladder and the schedule.
 */
public record Block(Hamiltonian hamiltonian, int size, Ladder ladder, Schedule schedule, Engine engine, Seed seed) {
    public static final int SAMPLES = Replicas.SAMPLES;

    /** The most sites of a lattice, which keeps a checkpoint of a few replicas within one array. */
    public static final int MOST_SITES = 1 << 22;

    /** The lattice of a toric model. {@link #spinLattice} serves every model. */
    public Lattice lattice() {
        return hamiltonian.lattice(size);
    }

    public SpinLattice spinLattice() {
        return hamiltonian.spinLattice(size);
    }

    /** The temperatures of all starts together. */
    public int replicas() {
        return ladder.size() * schedule.start().ladders();
    }

    /** The flips attempted in one sweep of one sample. */
    public double flipsPerSweep() {
        return (double) spinLattice().sites() * spinLattice().spinsPerSite() * replicas() * schedule.metropolis();
    }

    /** An upper estimate of the bytes that a simulation holds. */
    public long memory() {
        SpinLattice lattice = spinLattice();
        // Other lattices than the toric code's store their order parameters, and may have longer lists of terms.
        long spinRows = hamiltonian.isToric() ? 0 : 2L * lattice.spinsPerSite();
        long bits = lattice.sites() * ((long) lattice.cellsPerSite() * hamiltonian.sectors() + spinRows);
        long configurations = engine == Engine.PLAIN
                ? 2L * bits * replicas() * SAMPLES + 48 * bits
                : bits * Long.BYTES * (replicas() + 3L * Kernel.LANES) + 16 * bits;
        long sums = (long) replicas()
                * SAMPLES
                * Double.BYTES
                * Moment.values().length
                * (TimeBins.BINS + 2)
                * hamiltonian.sectors();
        // A checkpoint is built in memory, in a buffer that doubles as it grows.
        return 4 * (configurations + sums) + (long) lattice.sites() * lattice.cellsPerSite() * SAMPLES;
    }

    /** The bytes of the stored result. */
    public long resultBytes() {
        long perSector = (long) replicas() * SAMPLES * Moment.values().length
                + 2L * ladder.size() * TimeBins.BINS * Statistic.COUNT;
        return Double.BYTES * (hamiltonian.sectors() * perSector + SAMPLES + 2L * ladder.size());
    }

    /** The error that each sample draws. */
    byte[][] errors() {
        SpinLattice lattice = spinLattice();
        byte[][] errors = new byte[SAMPLES][];
        Arrays.setAll(errors, sample -> hamiltonian.drawError(lattice, seed.with("disorder").with(sample).stream()));
        return errors;
    }
}
