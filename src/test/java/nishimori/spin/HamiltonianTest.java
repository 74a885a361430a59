package nishimori.spin;

import static nishimori.testing.SpinModels.named;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import nishimori.input.InputException;
import nishimori.model.Pauli;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HamiltonianTest {
    private static final PauliNoise UNEVEN =
            new PauliNoise(new PauliChannel(0.11, 0.05, 0.2), new PauliChannel(0.07, 0.15, 0.03), 0.12);

    /** Eqs. B1–B3 of arXiv:2412.14004 on explicit spins, with the two shifts in B3 the right way round. */
    private static final class Paper {
        private static final int T = 0;
        private static final int X = 1;
        private static final int Y = 2;

        private final Lattice lattice;
        private final byte[] error;
        private final int[][][] spins;

        Paper(Lattice lattice, byte[] error, int[][][] spins) {
            this.lattice = lattice;
            this.error = error;
            this.spins = spins;
        }

        double energy(int i, int j, int k) {
            int site = lattice.site(i, j, k);
            double jq = Math.log((1 - UNEVEN.q()) / UNEVEN.q()) / 2;
            int flipped = error[lattice.cell(Cell.MEASUREMENTS, site)];
            return qubit(UNEVEN.h(), error[lattice.cell(Cell.H, site)], alongY(0, i, j, k), alongX(1, i, j + 1, k))
                    + qubit(UNEVEN.v(), error[lattice.cell(Cell.V, site)], alongX(0, i, j, k), alongY(1, i + 1, j, k))
                    - jq * (1 - 2 * (flipped & 1)) * spatial(0, i, j, k)
                    - jq * (1 - (flipped & 2)) * spatial(1, i, j, k);
        }

        private static double qubit(PauliChannel c, int state, int sigma, int tau) {
            Pauli drawn = Pauli.of((state & 1) != 0, (state & 2) != 0);
            return -signed(c, Pauli.Z, drawn) * sigma
                    - signed(c, Pauli.X, drawn) * tau
                    - signed(c, Pauli.Y, drawn) * sigma * tau;
        }

        private static double signed(PauliChannel c, Pauli w, Pauli drawn) {
            double j = Math.log(c.probability(Pauli.I) * Math.pow(c.probability(w), 2) / (c.x() * c.y() * c.z())) / 4;
            return drawn.anticommutesWith(w) ? -j : j;
        }

        private int alongY(int s, int i, int j, int k) {
            return at(s, Y, i, j, k) * at(s, T, i, j + 1, k) * at(s, Y, i, j, k + 1) * at(s, T, i, j, k);
        }

        private int alongX(int s, int i, int j, int k) {
            return at(s, T, i, j, k) * at(s, X, i, j, k + 1) * at(s, T, i + 1, j, k) * at(s, X, i, j, k);
        }

        private int spatial(int s, int i, int j, int k) {
            return at(s, X, i, j, k) * at(s, Y, i + 1, j, k) * at(s, X, i, j + 1, k) * at(s, Y, i, j, k);
        }

        private int at(int sector, int direction, int i, int j, int k) {
            return spins[sector][direction][lattice.site(i, j, k)];
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5})
    void energyEqualsThePapersHamiltonianWrittenOut(int size) {
        Hamiltonian hamiltonian = Hamiltonian.of(UNEVEN);
        Lattice lattice = hamiltonian.lattice(size);
        UniformRandomProvider random = Seed.of(size).stream();
        byte[] drawn = hamiltonian.drawError(lattice, random);
        byte[] changed = drawn.clone();
        int[][][] spins = new int[2][3][lattice.sites()];
        for (int kind = 0; kind < lattice.spins().size(); kind++) {
            Lattice.Spin spin = lattice.spins().get(kind);
            for (int site = 0; site < lattice.sites(); site++) {
                boolean down = random.nextBoolean();
                spins[kind / 3][kind % 3][site] = down ? -1 : 1;
                for (int cell : down ? lattice.toggled(spin, site) : new int[0]) {
                    changed[cell] ^= (byte) (1 << spin.sector());
                }
            }
        }
        Paper paper = new Paper(lattice, drawn, spins);
        double expected = 0;
        for (int site = 0; site < lattice.sites(); site++) {
            expected += paper.energy(site % size, site / size % size, site / size / size);
        }
        assertEquals(expected, hamiltonian.energy(lattice, changed) / hamiltonian.nishimoriTemperature(), 1e-9);
    }

    @Test
    void stabilizersOfTheTwoSectorsCommute() {
        Lattice lattice = new Lattice(5, false, 2);
        int overlapping = 0;
        for (int site = 0; site < lattice.sites(); site++) {
            int[] z = lattice.toggled(lattice.spins().get(1), site);
            long shared = Arrays.stream(lattice.toggled(lattice.spins().get(0), 7))
                    .filter(cell -> Arrays.stream(z).anyMatch(other -> other == cell))
                    .count();
            assertEquals(0, shared % 2);
            overlapping += shared > 0 ? 1 : 0;
        }
        assertEquals(4, overlapping);
    }

    @Test
    void nishimoriTemperatureIsTheInverseOfJz() {
        assertEquals(2 / Math.log(9), named("rbim", 0.1).nishimoriTemperature(), 1e-12);
        assertEquals(4 / Math.log(57), named("rcpgm", 0.05).nishimoriTemperature(), 1e-12);
        assertEquals(1, named("rcpgm-circuit", 0.007).coupling(Cell.H, Pauli.Z), 1e-12);
    }

    @Test
    void jyVanishesForIndependentFlipsAndCanBeNegative() {
        assertEquals(0, named("independent", 0.07).coupling(Cell.H, Pauli.Y), 1e-12);
        assertTrue(Hamiltonian.of(PauliNoise.isotropic(new PauliChannel(0.1, 0.001, 0.1), 0))
                        .coupling(Cell.H, Pauli.Y)
                < 0);
    }

    @Test
    void theHamiltonianFollowsFromTheNoise() {
        assertEquals("RBIM", named("rbim-depolarizing", 0.1).name());
        assertEquals("R8VM", named("r8vm", 0).name());
        assertEquals("RPGM", named("rpgm-circuit", 0).name());
        Hamiltonian phaseFlips = Hamiltonian.of(PauliNoise.isotropic(new PauliChannel(0, 0, 0.1), 0));
        assertEquals("RBIM", phaseFlips.name());
        assertEquals(2 / Math.log(9), phaseFlips.nishimoriTemperature(), 1e-12);
    }

    @Test
    void couplingsWithoutDisorderAreTheLimitingRatios() {
        Hamiltonian clean = named("rcpgm-circuit", 0);
        assertEquals(0, clean.nishimoriTemperature());
        assertEquals(1, clean.coupling(Cell.V, Pauli.Y), 1e-12);
        assertEquals(4, clean.cost(Cell.MEASUREMENTS, 0, 0), 1e-12);
    }

    @Test
    void equalCouplingsLeaveTheNishimoriLineOnlyWhereTheyChangeSomething() {
        Hamiltonian equal = named("rcpgm", 0.06).withEqualCouplings();
        assertEquals(2, equal.cost(Cell.MEASUREMENTS, 0, 1));
        assertEquals(1, equal.coupling(Cell.V, Pauli.X));
        assertFalse(equal.hasNishimoriCouplings());
        assertTrue(named("r8vm", 0.1).withEqualCouplings().hasNishimoriCouplings());
    }

    @Test
    void anOutcomeWithoutProbabilityIsForbidden() {
        Hamiltonian noY = named("no-y", 0.1);
        assertEquals(Hamiltonian.FORBIDDEN, noY.energy(Cell.H, 3));
        assertEquals(2 / Math.log(19), noY.nishimoriTemperature(), 1e-12);
        assertTrue(noY.isJammed());
        assertFalse(named("independent", 0.1).isJammed());
        assertTrue(Hamiltonian.of(PauliNoise.isotropic(new PauliChannel(0, 0.1, 0), 0))
                .isJammed());
    }

    @Test
    void noiseOfOneHalfIsRefused() {
        assertThrows(InputException.class, () -> named("rbim", 0.5));
    }

    /** X errors are the more frequent, but lie on one kind of qubit, and Z errors have more entropy. */
    @Test
    void theWeakerSectorIsThatOfMoreEntropy() {
        Hamiltonian hamiltonian = Hamiltonian.of(
                new PauliNoise(new PauliChannel(0.2, 0.001, 0.09), new PauliChannel(0.002, 0.001, 0.09), 0));
        assertEquals(List.of(0, 1), List.of(hamiltonian.busierSector(), hamiltonian.weakerSector()));
    }
}
