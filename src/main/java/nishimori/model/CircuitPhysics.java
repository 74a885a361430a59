package nishimori.model;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import nishimori.input.Setting;
import nishimori.stim.Circuit;

/** The toric or the rotated code, measured by a noisy circuit. The schedule is the toric code's alone. */
record CircuitPhysics(Code code, Schedule schedule, Location.Rates rates) implements Physics {
    /** Distinct faults per data qubit and round, in the bulk. */
    private static final double FAULTS_PER_QUBIT = 25;

    static CircuitPhysics read(Setting table, Code code) {
        switch (code) {
            case TORIC -> ModelFile.allow(table, "code", "noise", "rates", "order", "z_order");
            case ROTATED -> ModelFile.allow(table, "code", "noise", "rates");
            default ->
                throw table.get("code", "\"toric\"")
                        .error("has no built-in circuit. Use \"toric\" or \"rotated\", or give Stim circuits with the"
                                + " key files.");
        }
        return new CircuitPhysics(code, Schedule.read(table), Location.Rates.read(table));
    }

    @Override
    public Definition definition() {
        Definition keys = new Definition().choice("code", code).choice("noise", ModelFile.Noise.CIRCUIT);
        if (code == Code.TORIC) {
            keys.choices("order", schedule.xOrder()).choices("z_order", schedule.zOrder());
        }
        Definition table = new Definition();
        for (Location location : Location.values()) {
            table.rate(Definition.word(location), rates.of(location));
        }
        return keys.table("rates", table);
    }

    @Override
    public Optional<String> valueProblem(double p) {
        return Arrays.stream(Location.values())
                .flatMap(
                        location -> rates.of(location).excess("the " + Definition.word(location) + " rate", p).stream())
                .findFirst();
    }

    @Override
    public Optional<String> whyNoSpinModel() {
        return Optional.of("an unreduced circuit has faults that no plaquette model holds");
    }

    @Override
    public boolean repeats() {
        return true;
    }

    @Override
    public double estimatedFaults(int size, int rounds, double p) {
        return FAULTS_PER_QUBIT * (double) code.qubitCount(size) * rounds;
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double p) {
        return Experiment.of(Circuit.parse(name, text(size, rounds, p)).faultModel());
    }

    String text(int size, int rounds, double p) {
        ToDoubleFunction<Location> rate =
                location -> Math.min(1, rates.of(location).at(p));
        return code == Code.TORIC
                ? ToricCircuit.text(schedule, size, rounds, rate)
                : RotatedCircuit.text(size, rounds, rate);
    }
}
