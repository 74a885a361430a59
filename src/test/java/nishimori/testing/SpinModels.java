package nishimori.testing;

import java.util.Arrays;
import nishimori.analysis.thermo.ThermalAverage;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.model.Models;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.tempering.Block;
import nishimori.tempering.Engine;
import nishimori.tempering.Ladder;
import nishimori.tempering.Schedule;
import nishimori.tempering.Simulation;

/** Hamiltonians and small simulations for tests. */
public final class SpinModels {
    private SpinModels() {}

    /** A built-in model, or one of the awkward ones: "lopsided", "lopsided-gauge", "independent" and "no-y". */
    public static Hamiltonian named(String name, double p) {
        PauliChannel h = new PauliChannel(0.2 * p, 0.7 * p, 0.1 * p);
        PauliChannel v = new PauliChannel(0.5 * p, 0.1 * p, 0.9 * p);
        return switch (name) {
            case "lopsided" -> Hamiltonian.of(new PauliNoise(h, v, 0));
            case "lopsided-gauge" -> Hamiltonian.of(new PauliNoise(h, v, 0.6 * p));
            case "independent" -> Hamiltonian.of(PauliNoise.isotropic(PauliChannel.independent(p, p), p));
            case "no-y" -> Hamiltonian.of(PauliNoise.isotropic(new PauliChannel(p / 2, 0, p / 2), 0));
            default -> Hamiltonian.family(Models.builtIn(name)).apply(p);
        };
    }

    public static Ladder ladder(double... temperatures) {
        return new Ladder(Arrays.stream(temperatures).boxed().toList());
    }

    /** The X sector of this many samples, from the sliced engine. */
    public static ThermalPoint simulate(
            Hamiltonian hamiltonian, int size, Ladder ladder, Schedule schedule, int samples, long seed) {
        int blocks = (samples + Block.SAMPLES - 1) / Block.SAMPLES;
        ThermalAverage average = new ThermalAverage(
                new Block(hamiltonian, size, ladder, schedule, Engine.SLICED, Seed.of(seed)), 0, blocks);
        for (int index = 0; index < blocks; index++) {
            Block block = new Block(
                    hamiltonian,
                    size,
                    ladder,
                    schedule,
                    Engine.SLICED,
                    Seed.of(seed).with(index));
            average.add(Simulation.run(block), Math.min(Block.SAMPLES, samples - index * Block.SAMPLES));
        }
        return average.point(0);
    }
}
