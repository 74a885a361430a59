package nishimori.tempering;

import java.util.ArrayList;
import java.util.List;
import nishimori.spin.Cell;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;

/** Exact thermal means of one sample on a lattice of at most 18 qubits, by summing over every configuration. */
final class Enumeration {
    /** A product of spins: the qubits and the measurements that it toggles, and the Polyakov lines that it reverses. */
    private record Move(int qubits, int measurements, int lines) {
        Move times(Move other) {
            return new Move(qubits ^ other.qubits, measurements ^ other.measurements, lines ^ other.lines);
        }

        long cells() {
            return (long) qubits << 32 | measurements;
        }
    }

    private final Hamiltonian hamiltonian;
    private final Lattice lattice;
    private final byte[] error;
    private final List<List<Move>> moves = new ArrayList<>();

    Enumeration(Hamiltonian hamiltonian, Lattice lattice, byte[] error) {
        this.hamiltonian = hamiltonian;
        this.lattice = lattice;
        this.error = error;
        for (int sector = 0; sector < lattice.sectors(); sector++) {
            moves.add(allMoves(sector));
        }
    }

    /** The energy per site, as a derivative of ln Z. */
    double energy(double temperature) {
        double beta = 1 / temperature;
        return Math.log(sums(beta - 1e-5)[0] / sums(beta + 1e-5)[0]) / 2e-5 / lattice.sites();
    }

    /** ⟨|m|^power⟩ of the first sector, for a power up to 4. */
    double[] moments(double temperature) {
        double[] sums = sums(1 / temperature);
        return new double[] {1, sums[1] / sums[0], sums[2] / sums[0], sums[3] / sums[0], sums[4] / sums[0]};
    }

    // The second sector is summed out first, a qubit at a time, into a weight for each pattern of the first.
    private double[] sums(double beta) {
        int qubits = 2 * lattice.sites();
        double[] weights = new double[1 << qubits];
        if (lattice.sectors() == 1) {
            weights[0] = 1;
        } else {
            Move drawn = drawn(1);
            moves.get(1)
                    .forEach(move -> weights[move.qubits ^ drawn.qubits] += measurementWeight(move.times(drawn), beta));
        }
        for (int qubit = 0; qubit < qubits; qubit++) {
            double[] w = new double[4];
            for (int state = 0; state < hamiltonian.states(); state++) {
                w[state] = Math.exp(-beta * hamiltonian.energy(qubit % 2 == 0 ? Cell.H : Cell.V, state));
            }
            for (int clear = 0; clear < weights.length; clear++) {
                int set = clear | 1 << qubit;
                if (set != clear) {
                    double withoutZ = weights[clear];
                    weights[clear] = withoutZ * w[0] + weights[set] * w[2];
                    weights[set] = withoutZ * w[1] + weights[set] * w[3];
                }
            }
        }
        double[] sums = new double[5];
        Move drawn = drawn(0);
        for (Move move : moves.get(0)) {
            double term = weights[move.qubits ^ drawn.qubits] * measurementWeight(move.times(drawn), beta);
            for (int power = 0; power < sums.length; power++) {
                sums[power] += term;
                term *= Math.abs(1 - 2.0 * Integer.bitCount(move.lines) / lattice.area());
            }
        }
        return sums;
    }

    private double measurementWeight(Move errors, double beta) {
        double coupling = lattice.gauge() ? hamiltonian.cost(Cell.MEASUREMENTS, 0, 0) / 2 : 0;
        return Math.exp(beta * coupling * (lattice.sites() - 2 * Integer.bitCount(errors.measurements)));
    }

    private Move drawn(int sector) {
        Move drawn = new Move(0, 0, 0);
        for (int cell = 0; cell < error.length; cell++) {
            drawn = (error[cell] >> sector & 1) == 0 ? drawn : drawn.times(toggle(cell));
        }
        return drawn;
    }

    /** One product of spins for each error that they can make. The rest differ by a gauge transformation. */
    private List<Move> allMoves(int sector) {
        List<Move> all = new ArrayList<>(List.of(new Move(0, 0, 0)));
        for (Lattice.Spin spin : lattice.spins()) {
            for (int site = 0; site < lattice.sites() && spin.sector() == sector; site++) {
                Move move = new Move(
                        0, 0, spin.generator() == Lattice.Generator.STABILIZER ? 1 << site % lattice.area() : 0);
                for (int cell : lattice.toggled(spin, site)) {
                    move = move.times(toggle(cell));
                }
                long cells = move.cells();
                if (all.stream().noneMatch(known -> known.cells() == cells)) {
                    all.addAll(all.stream().map(move::times).toList());
                }
            }
        }
        return all;
    }

    private Move toggle(int cell) {
        int site = cell / lattice.cellsPerSite();
        return switch (lattice.kindOf(cell)) {
            case H -> new Move(1 << (2 * site), 0, 0);
            case V -> new Move(2 << (2 * site), 0, 0);
            case MEASUREMENTS -> new Move(0, 1 << site, 0);
        };
    }
}
