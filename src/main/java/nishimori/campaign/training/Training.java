package nishimori.campaign.training;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nishimori.campaign.Product;
import nishimori.campaign.RunFile;
import nishimori.decode.Guidance;
import nishimori.decode.GuidanceFile;
import nishimori.decode.HeldOut;
import nishimori.decode.Trainer;
import nishimori.decode.TrainingRecord;
import nishimori.input.Setting;
import nishimori.internal.WorkerPool;
import nishimori.model.Model;
import nishimori.random.Seed;
import nishimori.store.Csv;

/** Trains one guidance model on all the models, sizes and noise strengths of a run file. */
public final class Training {
    /** All points are held in memory at once. */
    private static final int MAX_POINTS = 200;

    private static final long MAX_SHOTS = 10_000_000;

    private final RunFile run;
    private final long shots;
    private final long heldOutShots;
    private final int generations;
    private final Trainer trainer = new Trainer();

    /**
     * Checks the run file, and builds its experiments.
     *
     * @throws nishimori.input.InputException if it cannot be trained on
     */
    public Training(RunFile run) {
        this.run = run;
        Optional<Setting> section =
                run.setting().find("training").map(table -> table.allowing("shots", "held_out", "generations"));
        shots = whole(section, "shots", MAX_SHOTS).orElse(4000L);
        heldOutShots = whole(section, "held_out", MAX_SHOTS).orElse(20_000L);
        generations = whole(section, "generations", 1000).orElse(8L).intValue();
        long points =
                (long) run.models().size() * run.sizes().size() * run.values().size();
        if (points > MAX_POINTS) {
            throw run.setting()
                    .error("has " + points + " points to train on, and the limit is " + MAX_POINTS
                            + ". List fewer sizes or values.");
        }
        for (Model model : run.models()) {
            for (int size : run.sizes()) {
                run.values().forEach(value -> addPoint(model, size, value, points));
            }
        }
    }

    /** Fits and judges the model, telling {@code progress} a line about each step. */
    public GuidanceFile train(int threads, Consumer<String> progress) {
        try (WorkerPool pool = new WorkerPool(threads)) {
            return pool.call(() -> train(progress));
        }
    }

    private GuidanceFile train(Consumer<String> progress) {
        Guidance guidance = trainer.fit(
                shots,
                generations,
                Seed.of(run.seed()).with("candidates"),
                generation -> progress.accept("Generation " + generation + " of " + generations + " is done."));
        HeldOut heldOut = trainer.judge(guidance, heldOutShots);
        return new GuidanceFile(
                guidance, Optional.of(new TrainingRecord(Product.version(), trainedOn(), settings(), heldOut)));
    }

    private void addPoint(Model model, int size, double value, long points) {
        model.checkSize(size, value, run.sizeSetting(size));
        run.requireMemory(size, (double) points * model.estimatedBytes(size, run.rounds(size), value));
        Seed seed = Seed.of(run.seed())
                .with(model.identity(size, value))
                .with(size)
                .with(model.rounds(run.rounds(size)))
                .with(value);
        trainer.add(model.experiment(size, run.rounds(size), value), seed);
    }

    private String trainedOn() {
        return run.models().stream().map(Model::name).collect(Collectors.joining(", ")) + " at sizes " + run.sizes()
                + " and " + run.variable().key() + " = " + values();
    }

    private String settings() {
        StringBuilder text = new StringBuilder("seed = " + run.seed() + "\nsizes = " + run.sizes() + "\n");
        text.append(run.variable().key() + " = " + values() + "\n");
        run.writtenRounds()
                .ifPresent(rounds ->
                        text.append("rounds = " + (rounds instanceof String ? "\"" + rounds + "\"" : rounds) + "\n"));
        text.append("[training]\nshots = " + shots + "\nheld_out = " + heldOutShots + "\n");
        text.append("generations = " + generations + "\n");
        run.models()
                .forEach(model -> text.append("[[model]]\n" + model.definition().strip() + "\n"));
        return text.toString();
    }

    private List<String> values() {
        return run.values().stream().map(Csv::number).toList();
    }

    private static Optional<Long> whole(Optional<Setting> section, String key, long max) {
        return section.flatMap(table -> table.find(key)).map(value -> value.whole(1, max));
    }
}
