package nishimori.tempering.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import org.apache.commons.rng.UniformRandomProvider;

/** The plain engine: one configuration at a time, with explicit spins, and a random number of its own for each flip. */
public final class PlainReplicas implements Replicas {
    /** Ising spins, true for −1, and the error that they make of the drawn one. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Configuration(boolean[] spins, byte[] error) {}

    private final Hamiltonian hamiltonian;
    private final Lattice lattice;
    private final List<Lattice.Spin> kinds;
    private final int[][] toggled;
    private final byte[][] drawn;
    private final double[] temperatures;
    private final Configuration[] configurations;
    private final Seed seed;
    private long calls;

    public PlainReplicas(Hamiltonian hamiltonian, Lattice lattice, byte[][] errors, double[] temperatures, Seed seed) {
        this.hamiltonian = hamiltonian;
        this.lattice = lattice;
        this.temperatures = temperatures;
        this.seed = seed;
        drawn = errors;
        kinds = lattice.spins();
        toggled = new int[lattice.sites() * kinds.size()][];
        for (int spin = 0; spin < toggled.length; spin++) {
            toggled[spin] = lattice.toggled(kinds.get(spin % kinds.size()), spin / kinds.size());
        }
        configurations = new Configuration[temperatures.length * SAMPLES];
        for (int k = 0; k < configurations.length; k++) {
            configurations[k] = new Configuration(new boolean[toggled.length], errors[k % SAMPLES].clone());
        }
    }

    @Override
    public void metropolis(int passes) {
        UniformRandomProvider random = seed.with(calls++).stream();
        for (int k = 0; k < configurations.length; k++) {
            for (int pass = 0; pass < passes; pass++) {
                pass(configurations[k], temperatures[k / SAMPLES], EAGERNESS, random);
            }
        }
    }

    @Override
    public void scramble(int first) {
        UniformRandomProvider random = seed.with("scramble").stream();
        for (int k = first * SAMPLES; k < configurations.length; k++) {
            for (int pass = 0; pass < SCRAMBLING_PASSES; pass++) {
                pass(configurations[k], SCRAMBLING_TEMPERATURE, 0.5, random);
            }
        }
    }

    private void pass(Configuration configuration, double temperature, double eagerness, UniformRandomProvider random) {
        byte[] error = configuration.error();
        for (int spin = 0; spin < toggled.length; spin++) {
            int sector = kinds.get(spin % kinds.size()).sector();
            double cost = 0;
            for (int cell : toggled[spin]) {
                cost += hamiltonian.cost(lattice.kindOf(cell), error[cell], sector);
            }
            if (random.nextDouble() < eagerness * Math.min(1, Math.exp(-cost / temperature))) {
                configuration.spins()[spin] ^= true;
                for (int cell : toggled[spin]) {
                    error[cell] ^= (byte) (1 << sector);
                }
            }
        }
    }

    @Override
    public void swap(long[] masks, int rungs) {
        for (int parity = 0; parity < 2; parity++) {
            for (int k = 0; k < configurations.length; k++) {
                int replica = k / SAMPLES;
                if (replica % rungs % 2 == parity && ((masks[replica] >>> (k % SAMPLES)) & 1) != 0) {
                    Configuration cold = configurations[k];
                    configurations[k] = configurations[k + SAMPLES];
                    configurations[k + SAMPLES] = cold;
                }
            }
        }
    }

    @Override
    public void readEnergies(double[] energies) {
        for (int k = 0; k < configurations.length; k++) {
            energies[k] = hamiltonian.energy(lattice, configurations[k].error());
        }
    }

    @Override
    public void readOrder(int sector, OrderParameters order) {
        double[] cosines = new double[lattice.size()];
        double[] sines = new double[lattice.size()];
        for (int i = 0; i < lattice.size(); i++) {
            cosines[i] = StrictMath.cos(2 * Math.PI * i / lattice.size());
            sines[i] = StrictMath.sin(2 * Math.PI * i / lattice.size());
        }
        int stabilizer = kinds.indexOf(new Lattice.Spin(sector, Lattice.Generator.STABILIZER));
        for (int k = 0; k < configurations.length; k++) {
            double m = 0;
            double[] wave = new double[4];
            for (int site = 0; site < lattice.area(); site++) {
                double line = polyakovLine(configurations[k].spins(), stabilizer, site) / lattice.area();
                m += line;
                wave[0] += line * cosines[site % lattice.size()];
                wave[1] += line * sines[site % lattice.size()];
                wave[2] += line * cosines[site / lattice.size()];
                wave[3] += line * sines[site / lattice.size()];
            }
            order.magnitude[k] = Math.abs(m);
            order.wave[k] = (wave[0] * wave[0] + wave[1] * wave[1] + wave[2] * wave[2] + wave[3] * wave[3]) / 2;
            order.plaquette[k] = meanPlaquette(configurations[k].error(), drawn[k % SAMPLES], sector);
        }
    }

    private double polyakovLine(boolean[] spins, int stabilizer, int site) {
        double product = 1;
        for (int t = 0; t < lattice.layers(); t++) {
            product *= spins[(site + t * lattice.area()) * kinds.size() + stabilizer] ? -1 : 1;
        }
        return product;
    }

    // The spins around a cell multiply to −1 exactly where they have changed its error.
    private static double meanPlaquette(byte[] error, byte[] drawn, int sector) {
        int sum = 0;
        for (int cell = 0; cell < error.length; cell++) {
            sum += 1 - 2 * (((error[cell] ^ drawn[cell]) >> sector) & 1);
        }
        return (double) sum / error.length;
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeLong(calls);
        for (Configuration configuration : configurations) {
            out.write(configuration.error());
            for (boolean spin : configuration.spins()) {
                out.writeBoolean(spin);
            }
        }
    }

    @Override
    public void restore(DataInput in) throws IOException {
        calls = in.readLong();
        for (Configuration configuration : configurations) {
            in.readFully(configuration.error());
            for (int spin = 0; spin < toggled.length; spin++) {
                configuration.spins()[spin] = in.readBoolean();
            }
        }
    }
}
